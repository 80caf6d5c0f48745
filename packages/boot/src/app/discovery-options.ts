import type { Definition, DiscoveredAutoConfiguration } from '@adzuki/core';

/** What to scan, with a way to register classes that cannot import Adzuki. */
export interface ScanOptions {
  /** Globs, from the root. One that starts with `!` leaves files out. */
  readonly include: string | readonly string[];
  /**
   * Asked about each exported class that Adzuki's decorators do not mark. `true` registers it as `bean({ useClass })`;
   * a definition is registered in its place.
   */
  filter?(this: void, type: new (...args: unknown[]) => unknown): boolean | Definition | undefined;
}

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
