import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { describeSource, planContainer } from '@adzuki/core';
import { locateApp } from './app/app.js';
import type { AppOptions } from './app/options.js';
import { callerOf, upwardsFrom } from './app/root.js';
import { LIST_VERSION } from './discovery/list.js';
import type { Exported } from './discovery/modules.js';
import { declaredBy, findPackage } from './discovery/packages.js';
import { globsOf } from './discovery/scan.js';
import { type Searched, searchDisk } from './discovery/search.js';
import type { Announced } from './discovery/starters.js';
import { assemble } from './prepare.js';

/** One value that a generated list must import. */
export interface InventoryImport {
  /** What to import from: the package's own specifier where the list can use it, else a path relative to the list. */
  readonly specifier: string;
  /** The properties that lead from `import * as` to the value: the export's name, for CommonJS perhaps after `default`. */
  readonly exportPath: readonly string[];
  /** The name to record for it, if it needs one. */
  readonly name?: string;
}

/** A `DiscoveryList` as JSON data: it has an import wherever the list has an `autoConfiguration` or a `value`. */
export interface Inventory {
  readonly version: number;
  readonly autoConfigurations: readonly (InventoryImport & { readonly package: string })[];
  readonly scan: readonly string[];
  readonly scanned: readonly InventoryImport[];
  readonly packages: Readonly<Record<string, string>>;
}

/**
 * Finds what a list at `listFile` must hold for an app, or with `{ root }` alone for its starters. It searches the disk
 * even if the app has a list already, and builds no bean. The same installation gives the same result, in one order.
 */
export async function takeInventory(app: AppOptions, listFile: string): Promise<Inventory> {
  const root = locateApp(app, callerOf(takeInventory));
  const searched = await searchDisk(app, root);
  const from = realFolderOf(resolve(listFile));
  const pathTo = ({ file }: Exported): string => {
    const path = relative(from, file).replaceAll(sep, '/');
    return path.startsWith('../') ? path : `./${path}`;
  };
  // Under pnpm, a starter that came with another has no name that the app's code could import.
  const specifierOf = (auto: Announced): string =>
    auto.specifier && findPackage(auto.starter.name, from)?.folder === auto.starter.folder
      ? auto.specifier
      : pathTo(auto);
  return {
    version: LIST_VERSION,
    autoConfigurations: searched.announced.map((auto) => ({
      specifier: specifierOf(auto),
      exportPath: auto.exportPath,
      name: describeSource(auto.value)?.name,
      package: auto.starter.name,
    })),
    scan: globsOf(app.scan),
    scanned: searched.scanned.map((each) => ({
      specifier: pathTo(each),
      exportPath: each.exportPath,
      ...(typeof each.value === 'function' && { name: each.value.name }),
    })),
    packages: packagesOf(root, app, searched),
  };
}

/** The packages that the app or a starter declares, and any others that the app's conditions ask about. */
function packagesOf(root: string, app: AppOptions, searched: Searched): Record<string, string> {
  const users = [searched.app ?? [], searched.starters].flat();
  const names = new Set(users.flatMap(({ manifest }) => declaredBy(manifest)));
  const versionOf = (name: string): string | undefined => {
    names.add(name);
    return searched.versionOf(name);
  };
  planContainer(assemble(root, app, { ...searched, versionOf }));
  const versions = [...names].sort().map((name) => [name, searched.versionOf(name)] as const);
  return Object.fromEntries(versions.filter((pair): pair is [string, string] => pair[1] !== undefined));
}

/** Imports resolve from a file's real folder, which may not exist yet. */
function realFolderOf(file: string): string {
  const existing = [...upwardsFrom(dirname(file))].find((folder) => existsSync(folder))!;
  return join(realpathSync(existing), relative(existing, dirname(file)));
}
