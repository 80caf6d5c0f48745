import type { Outcome } from '@adzuki/core';
import { isText } from '@adzuki/core/internal';
import { refuseArgument } from './arguments.js';
// oxlint-disable-next-line import/default -- The rule does not know `export =`.
import loadSemver from './load-semver.cjs';

export function checkRange(condition: string, range: string | undefined): void {
  if (range === undefined || (isText(range) && loadSemver().validRange(range) !== null)) return;
  refuseArgument(condition, range, "a range of versions, such as '>=8.2'");
}

/** Whether a version is in the range, if there is one. `finding` says what is there, such as "the runtime is node 22". */
export function matchVersion(finding: string, version: string, range: string | undefined, cure: string): Outcome {
  if (range === undefined) return { matched: true, message: finding };
  const matched = loadSemver().satisfies(version, range, { includePrerelease: true });
  return { matched, message: `${finding}, which is ${matched ? 'in' : 'outside'} ${range}`, cure };
}
