// Fills dist/ with each built package twice: as a tarball, and as the folder that an install from git links to.
import { execSync } from 'node:child_process';
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { published, repository } from './published.js';

/**
 * npm takes a linked folder for work in progress, and would install its development tools into the app. An app gets every
 * package this way, wanted or not, so no peer can be required.
 */
function linked(manifest) {
  const optional = Object.keys(manifest.peerDependencies ?? {}).map((peer) => [peer, { optional: true }]);
  return {
    ...manifest,
    scripts: undefined,
    devDependencies: undefined,
    peerDependenciesMeta: Object.fromEntries(optional),
  };
}

const dist = join(repository, 'dist');
rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);

const folders = published.map(({ name }) => `../packages/${name}`).join(' ');
// An outer `npm install --dry-run` hands its settings down.
const listing = execSync(`npm pack --json --ignore-scripts --no-dry-run ${folders}`, { cwd: dist, encoding: 'utf8' });

for (const tarball of JSON.parse(listing)) {
  const { name, folder, manifest } = published.find((each) => each.manifest.name === tarball.name);
  for (const { path } of tarball.files) cpSync(join(folder, path), join(dist, name, path));
  writeFileSync(join(dist, name, 'package.json'), `${JSON.stringify(linked(manifest), null, 2)}\n`);
  console.log(join(dist, tarball.filename));
}
