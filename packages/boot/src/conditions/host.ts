import { type ConditionContext, token } from '@adzuki/core';
import { installedVersion } from '../discovery/packages.js';
import { fail } from '../problems.js';
import { defaultRoot, entryScript } from '../root.js';

/** Where the app is installed and runs. A starter's copy of boot may read what another copy wrote, so it only grows. */
export interface Host {
  readonly root: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** `undefined` if the package is not installed. */
  readonly versionOf: (name: string) => string | undefined;
}

export const Host = token.for<Host>('adzuki.boot.Host.v1');

/** A container that was made without boot is taken to belong to the entry script. */
export function hostOf(context: ConditionContext): Host {
  const given = context.fact(Host);
  if (given) return given;
  const root = defaultRoot([entryScript(), process.cwd()]);
  return { root, env: process.env, versionOf: (name) => installedVersion(name, root, []) };
}

export function refuse(name: string, given: unknown, expected: string): never {
  const shown = typeof given === 'string' ? `'${given}'` : given === undefined ? 'nothing' : `a ${typeof given}`;
  return fail({ code: 'invalid-condition', message: `${name} was given ${shown}.`, cure: `Give it ${expected}.` });
}
