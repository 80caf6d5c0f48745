import { packageFolderOf } from '../root.js';
import { findPackage, type Package, readManifest } from './packages.js';
import { findStarters } from './starters.js';

/** The installed starters in the `devDependencies` of the app at `root` that discovery does not reach. It loads none. */
export function devOnlyStarters(root: string): Package[] {
  const folder = packageFolderOf(root);
  if (folder === undefined) return [];
  const manifest = readManifest(folder);
  const discovered = findStarters({ name: 'the app', folder, manifest }, [], () => undefined);
  return Object.keys(manifest.devDependencies ?? {})
    .filter((name) => !discovered.some((starter) => starter.name === name))
    .flatMap((name) => findPackage(name, folder) ?? [])
    .filter((found) => found.manifest.adzuki !== undefined);
}
