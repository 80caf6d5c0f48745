import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { refuse } from '@adzuki/core';
import { isRecord, reasonOf } from '@adzuki/core/internal';
import { upwardsFrom } from '../app/root.js';
import { PLUG_AND_PLAY, usesPlugAndPlay } from './plug-n-play.js';

type Ranges = Readonly<Record<string, string>>;

/** What boot reads of a package.json. */
export interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly exports?: unknown;
  readonly adzuki?: unknown;
  readonly dependencies?: Ranges;
  readonly devDependencies?: Ranges;
  readonly optionalDependencies?: Ranges;
  readonly peerDependencies?: Ranges;
  readonly peerDependenciesMeta?: Readonly<Record<string, { readonly optional?: boolean } | undefined>>;
}

export interface Package {
  /** The name that it is imported by, which for an alias is not the manifest's. */
  readonly name: string;
  /** With links followed: under pnpm, a package's dependencies lie beside its real folder. */
  readonly folder: string;
  readonly manifest: Manifest;
}

export const isPackageName = (name: unknown): name is string =>
  typeof name === 'string' && /^(@[^\s/\\:]+\/)?[^\s/\\:.@][^\s/\\:]*$/.test(name);

export function readManifest(folder: string): Manifest {
  const file = join(folder, 'package.json');
  try {
    const manifest: unknown = JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''));
    if (isRecord(manifest)) return manifest;
    throw new TypeError('it holds no object');
  } catch (cause) {
    const message = `${file} cannot be read: ${reasonOf(cause)}`;
    return refuse({ code: 'invalid-manifest', message, cure: 'Mend the file, or install the package again.', cause });
  }
}

/** The package that code in a folder gets by this name. Node's own resolver would need it to export its package.json. */
export function findPackage(name: string, from: string): Package | undefined {
  if (!isPackageName(name)) return undefined;
  for (const above of upwardsFrom(from)) {
    const folder = join(above, 'node_modules', name);
    if (!existsSync(join(folder, 'package.json'))) continue;
    return { name, folder: realpathSync(folder), manifest: readManifest(folder) };
  }
  return undefined;
}

/** Every package that a manifest may use at run time. */
export function declaredBy({ dependencies, optionalDependencies, peerDependencies }: Manifest): string[] {
  return Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies }).sort();
}

/** The version that the app can import, else the one that a starter that declares the package can. */
export function installedVersion(name: string, root: string, starters: readonly Package[]): string | undefined {
  const users = starters.filter(({ manifest }) => declaredBy(manifest).includes(name));
  for (const folder of [root, ...users.map((user) => user.folder)]) {
    const found = findPackage(name, folder);
    if (found) return found.manifest.version ?? '0.0.0';
  }
  return usesPlugAndPlay(root) ? refuse(PLUG_AND_PLAY) : undefined;
}
