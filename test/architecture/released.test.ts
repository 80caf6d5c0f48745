import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, test } from 'vitest';
import { readManifest, repository } from '../../.ci/published.js';

/** Of the paths and bytes of the files in each release's folder. None ever changes. */
const CHECKSUMS = {
  'test/released': 'bf83d7ff41ea8f8bbb242d15359c3ca7d72a1844777626f9bbf7a3e15439672a',
  'test/released-2': 'cc6498f3eef42f17a2093633c005388a6c9fff1bca0b2cd2f07e86dcc7a32fd0',
};

const sha256 = (data) => createHash('sha256').update(data).digest('hex');

test.each(Object.entries(CHECKSUMS))('no file of %s is changed, added or removed', (name, checksum) => {
  const folder = join(repository, name);
  const files = readdirSync(folder, { recursive: true })
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => `${path.replaceAll(sep, '/')} ${sha256(readFileSync(join(folder, path)))}`);
  const cure = `${name} stands for programs that users have. Restore it, and mend the package instead`;
  expect(sha256(files.sort().join('\n')), cure).toBe(checksum);
});

test("the released database folders are made by the releases' PGlite", () => {
  expect(readManifest(join(repository, 'test/node_modules/pglite-released')).version).toBe('0.6.3');
});
