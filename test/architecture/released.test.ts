import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, test } from 'vitest';
import { readManifest, repository } from '../../.ci/published.js';

/** Of the paths and bytes of the files in test/released. It never changes. */
const CHECKSUM = 'bf83d7ff41ea8f8bbb242d15359c3ca7d72a1844777626f9bbf7a3e15439672a';

const sha256 = (data) => createHash('sha256').update(data).digest('hex');

test('no file of test/released is changed, added or removed', () => {
  const folder = join(repository, 'test/released');
  const files = readdirSync(folder, { recursive: true })
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => `${path.replaceAll(sep, '/')} ${sha256(readFileSync(join(folder, path)))}`);
  const cure = 'test/released stands for programs that users have. Restore it, and mend the package instead';
  expect(sha256(files.sort().join('\n')), cure).toBe(CHECKSUM);
});

test("the released database folder is made by the release's PGlite", () => {
  expect(readManifest(join(repository, 'test/node_modules/pglite-released')).version).toBe('0.6.3');
});
