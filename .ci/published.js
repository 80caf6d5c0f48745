import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const repository = fileURLToPath(new URL('..', import.meta.url));

export const readManifest = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** Every package in `packages/` that is not private. `name` is its folder's. */
export const published = readdirSync(join(repository, 'packages'))
  .map((name) => ({ name, folder: join(repository, 'packages', name) }))
  .filter(({ folder }) => existsSync(join(folder, 'package.json')))
  .map((each) => ({ ...each, manifest: readManifest(each.folder) }))
  .filter(({ manifest }) => !manifest.private);
