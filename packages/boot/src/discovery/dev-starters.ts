import { packageFolderOf } from '../app/root.js';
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
    .flatMap((name) => starterNamed(name, folder) ?? []);
}

function starterNamed(name: string, from: string): Package | undefined {
  try {
    const found = findPackage(name, from);
    return found?.manifest.adzuki === undefined ? undefined : found;
  } catch {
    return undefined; // The broken package.json of a development tool is no fault of the app.
  }
}
