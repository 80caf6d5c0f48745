import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { published, repository } from '../../.ci/published.js';
import { writeFiles } from '../support/packed.js';
import {
  discoveredIn,
  emptyProject,
  explainWithCommand,
  freshClone,
  git,
  node,
  npm,
  runExample,
  tsc,
} from './support.js';

let clone;
beforeAll(async () => {
  clone = await freshClone();
  await npm(clone, 'run', 'pack');
});

const tarballs = (pattern) =>
  readdirSync(join(clone, 'dist'))
    .filter((file) => pattern.test(file))
    .map((file) => join(clone, 'dist', file));

test('npm run pack writes a tarball for each package, and leaves a fresh clone clean', async () => {
  expect(tarballs(/\.tgz$/)).toHaveLength(published.length);
  expect(await git(clone, 'status', '--porcelain')).toBe('');
});

test("the README's example runs with core, config and boot alone", async () => {
  const project = emptyProject();
  await npm(project, 'install', ...tarballs(/^adzuki-(core|config|boot)-.*\.tgz$/));
  expect(await runExample(project)).toBe('queued: Welcome!\n');
});

describe('with every tarball installed', () => {
  const project = emptyProject();
  beforeAll(() => npm(project, 'install', ...tarballs(/\.tgz$/)));

  test("the README's example runs", async () => {
    expect(await runExample(project, '--server.port=0')).toContain('queued: Welcome!\n');
  });

  test('the declaration files have no fault, and import only what is installed', async () => {
    const entries = published.flatMap(({ manifest }) =>
      Object.keys(manifest.exports)
        .filter((subpath) => subpath !== './package.json')
        .map((subpath) => manifest.name + subpath.slice(1)),
    );
    // These need a test runner, an optional peer.
    const imports = entries.filter((entry) => !/\/(jest|vitest)$/.test(entry)).map((entry) => `import '${entry}';`);
    writeFiles(project, { 'entries.ts': imports.join('\n') });
    const types = ['--typeRoots', join(repository, 'node_modules/@types'), '--types', 'node'];
    expect(await tsc(project, '--noEmit', ...types, 'entries.ts')).toBe('');
  });

  test('the adzuki command works', async () => {
    expect(await explainWithCommand(project)).toContain('Clock is provided by systemClock');
  });

  test('every starter is found', async () => {
    const starters = published.filter(({ manifest }) => manifest.adzuki).map(({ manifest }) => manifest.name);
    expect(await discoveredIn(project)).toEqual(starters);
  });

  test.each(published.filter(({ manifest }) => manifest.exports['.']))('$name loads with require', async (each) => {
    expect(
      Number(await node(project, '--print', `Object.keys(require('${each.manifest.name}')).length + ''`)),
    ).toBeGreaterThan(0);
  });
});
