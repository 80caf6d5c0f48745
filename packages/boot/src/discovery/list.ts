import { type DiscoveredAutoConfiguration, refuse, type Source } from '@adzuki/core';
import { isRecord } from '@adzuki/core/internal';
import type { DiscoveryList } from '../app/discovery-options.js';
import type { AppOptions } from '../app/options.js';
import { globsOf, sourceFor } from './scan.js';

export const LIST_VERSION = 1;

/** What an app gets besides what it lists itself. */
export interface Found {
  readonly autoConfigurations: readonly DiscoveredAutoConfiguration[];
  readonly beans: readonly Source[];
  readonly versionOf: (name: string) => string | undefined;
}

const GENERATE_AGAIN = 'Run `adzuki generate` again, with the app.';

export function openList(list: DiscoveryList, { scan, absentPackages = [] }: AppOptions): Found {
  checkFormat(list);
  const globs = globsOf(scan);
  if (JSON.stringify(globs) !== JSON.stringify(list.scan)) {
    refuse({
      code: 'stale-list',
      message: "The generated list was not made with the app's option scan.",
      details: { App: [globs.join(', ') || 'no globs'], List: [list.scan.join(', ') || 'no globs'] },
      cure: GENERATE_AGAIN,
    });
  }
  const beans = list.scanned.map(({ value, name }) => {
    // Bean names derive from class names, so the same beans as from source need the same class names.
    if (name && typeof value === 'function') Reflect.defineProperty(value, 'name', { value: name });
    const message = `The generated list has ${name ?? 'an export'}, which scanning would no longer take.`;
    return sourceFor(value, scan) ?? refuse({ code: 'stale-list', message, cure: GENERATE_AGAIN });
  });
  return {
    autoConfigurations: list.autoConfigurations.filter((auto) => !absentPackages.includes(auto.package ?? '')),
    beans,
    versionOf: (name) => (Object.hasOwn(list.packages, name) ? list.packages[name] : undefined),
  };
}

function checkFormat({ version, autoConfigurations, scan, scanned, packages }: DiscoveryList): void {
  if (Number.isInteger(version) && version > LIST_VERSION) {
    refuse({
      code: 'newer-list',
      message: `The generated list has format ${version}, but this @adzuki/boot reads formats up to ${LIST_VERSION}.`,
      cure: 'Upgrade @adzuki/boot, or generate the list with the @adzuki/cli of the same release.',
    });
  }
  const hasEntries = [autoConfigurations, scanned].every((each) => Array.isArray(each) && each.every(isRecord));
  if (version === LIST_VERSION && hasEntries && Array.isArray(scan) && isRecord(packages)) return;
  const cure = 'Pass the default export of the module that `adzuki generate` writes.';
  refuse({ code: 'invalid-list', message: 'The option discover is not a generated list.', cure });
}
