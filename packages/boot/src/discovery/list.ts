import type { DiscoveredAutoConfiguration, Source } from '@adzuki/core';
import type { AppOptions } from '../options.js';
import { fail, isObject } from '../problems.js';
import { globsOf, sourceFor } from './scan.js';

/** What discovery and `scan` found, as a generated module exports it for a bundle. Later releases open every version. */
export interface DiscoveryList {
  /** The version of this format, which is 1. */
  readonly version: number;
  readonly autoConfigurations: readonly DiscoveredAutoConfiguration[];
  /** The globs that were scanned, which must still be the app's. */
  readonly scan: readonly string[];
  /** The exports that scanning took. A class comes with its `name`, which a minifier changes. */
  readonly scanned: readonly { readonly value: unknown; readonly name?: string }[];
  /** The versions of the installed packages, by name, for `onPackage`. */
  readonly packages: Readonly<Record<string, string>>;
}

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
    fail({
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
    return sourceFor(value, scan) ?? fail({ code: 'stale-list', message, cure: GENERATE_AGAIN });
  });
  return {
    autoConfigurations: list.autoConfigurations.filter((auto) => !absentPackages.includes(auto.package ?? '')),
    beans,
    versionOf: (name) => (Object.hasOwn(list.packages, name) ? list.packages[name] : undefined),
  };
}

function checkFormat({ version, autoConfigurations, scan, scanned, packages }: DiscoveryList): void {
  if (Number.isInteger(version) && version > LIST_VERSION) {
    fail({
      code: 'newer-list',
      message: `The generated list has format ${version}, but this @adzuki/boot reads formats up to ${LIST_VERSION}.`,
      cure: 'Upgrade @adzuki/boot, or generate the list with the @adzuki/cli of the same release.',
    });
  }
  const hasEntries = [autoConfigurations, scanned].every((each) => Array.isArray(each) && each.every(isObject));
  if (version === LIST_VERSION && hasEntries && Array.isArray(scan) && isObject(packages)) return;
  const cure = 'Pass the default export of the module that `adzuki generate` writes.';
  fail({ code: 'invalid-list', message: 'The option discover is not a generated list.', cure });
}
