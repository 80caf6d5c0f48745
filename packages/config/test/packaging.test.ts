import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { folder } from './support.js';

const here = fileURLToPath(new URL('..', import.meta.url));
const node = (cwd, ...args) => execFileSync(process.execPath, args, { cwd, encoding: 'utf8' }).trim();

test('it loads with require, and a parser only when a file needs it', () => {
  const script = `
    require('./dist/index.js').loadProperties({ root: process.argv[1], args: [] })();
    console.log(['js-yaml', 'momoa', 'properties-file'].filter((name) => Object.keys(require.cache).join().includes(name)).join());`;
  expect(node(here, '-e', script, folder({ '.env': 'A=1' }))).toBe('');
  expect(node(here, '-e', script, folder({ 'application.yaml': 'a: 1' }))).toBe('js-yaml');
});

test('bundled into one module, it reads every format', () => {
  const root = folder({
    'application.yaml': 'a.yaml: 1',
    'application.json': '{ "a.json": 2 }',
    'application.properties': 'a.properties=3',
    '.env': 'A_ENV=4',
  });
  const contents = `
    import { createEnvironment } from '@adzuki/core';
    import { loadProperties } from './dist/index.js';
    console.log(JSON.stringify(createEnvironment({ properties: loadProperties({ root: '.', env: {} }) }).get('a')));`;
  const outfile = join(root, 'app.mjs');
  buildSync({
    stdin: { contents, resolveDir: here },
    bundle: true,
    minify: true,
    platform: 'node',
    format: 'esm',
    outfile,
  });
  expect(JSON.parse(node(root, outfile))).toEqual({ yaml: '1', json: '2', properties: '3', env: '4' });
});
