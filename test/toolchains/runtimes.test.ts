import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { execute } from '../support/packed.js';
import { serveWorker } from './processes.js';
import { entryOf, EXPECTED, installed, MODES, newApp, node, tsc } from './project.js';

const hasMicromamba = spawnSync('micromamba', ['--version']).status === 0;

/** Node's makers publish no npm package, so it comes from conda-forge. */
async function installNode(version) {
  const folder = installed(`../node-${version}`);
  const command = ['micromamba', 'create', '--yes', '--quiet', '--prefix', folder, '--override-channels'];
  await execute(installed('..'), [...command, '--channel', 'conda-forge', `nodejs=${version}`]);
  return join(folder, 'bin/node');
}

async function installBun(version) {
  const command = ['npx', '--yes', '--prefer-offline', `bun@${version}`, '--print', 'process.execPath'];
  return (await execute(installed('..'), command)).trim();
}

async function compiled(mode, type) {
  const app = newApp(mode, { type });
  await tsc(app, '7');
  return app;
}

describe.each([
  ['Node', '20.19.3', installNode],
  ['Node', '22.22.3', installNode],
  ['Node', '24.16.0', installNode],
  ['Bun', '1.5.0', installBun],
])('%s %s', (name, version, install) => {
  const isAvailable = name !== 'Node' || hasMicromamba;
  let runtime;
  beforeAll(async () => {
    if (!isAvailable) return;
    runtime = await install(version);
    expect(await execute(installed('..'), [runtime, '--version'])).toContain(version);
  });

  test.runIf(isAvailable).each([
    ['standard', 'module'],
    ['metadata', 'module'],
    ['legacy', 'commonjs'],
  ])('runs compiled %s decorators in a package of type %s', async (mode, type) => {
    const output = await execute(await compiled(mode, type), [runtime, `${entryOf(mode)}.js`]);
    expect(JSON.parse(output)).toEqual(EXPECTED);
  });

  if (name === 'Bun') {
    test.each(Object.keys(MODES))('compiles %s decorators itself', async (mode) => {
      expect(JSON.parse(await execute(newApp(mode), [runtime, `${entryOf(mode)}.ts`]))).toEqual(EXPECTED);
    });
  }
});

describe('Deno', () => {
  const command = ['env', 'DENO_NO_UPDATE_CHECK=1', installed('.bin/deno'), 'run', '--no-remote', '-R', '-E'];
  const observedBy = async (app, ...args) => JSON.parse(await execute(app, [...command, ...args]));

  test.each(Object.keys(MODES))('runs compiled %s decorators', async (mode) => {
    expect(await observedBy(await compiled(mode, 'module'), `${entryOf(mode)}.js`)).toEqual(EXPECTED);
  });

  test.each(Object.keys(MODES))('compiles %s decorators itself', async (mode) => {
    const app = newApp(mode, { files: { 'deno.json': { compilerOptions: MODES[mode] } } });
    // The fixture imports its TypeScript files by their compiled names.
    expect(await observedBy(app, '--sloppy-imports', `${entryOf(mode)}.ts`)).toEqual(EXPECTED);
  });
});

test.each(['standard', 'legacy'])('workerd runs %s decorators, with no Node API and no eval', async (mode) => {
  const app = newApp(mode, { files: { 'tsconfig.json': { compilerOptions: MODES[mode] } } });
  const flags = ['--bundle', '--format=esm', '--target=es2022', '--outfile=dist/worker.js'];
  await execute(app, [installed('.bin/esbuild'), 'worker.ts', ...flags]);
  const { url } = await serveWorker(app, { flags: ['no_nodejs_compat', 'no_nodejs_compat_v2'] });
  expect(await (await fetch(url)).json()).toEqual(EXPECTED);
});

test.each(Object.keys(MODES))('the app and its starter have a copy of core each, with %s decorators', async (mode) => {
  const app = await compiled(mode, 'module');
  // The app's classes get this copy. Boot and @acme/mail, which lie further up, keep theirs.
  for (const name of ['@adzuki/core', 'reflect-metadata']) {
    cpSync(installed(name), join(app, 'node_modules', name), { recursive: true });
  }
  const resolved = await node(app, '--print', `require.resolve('@adzuki/core')`);

  expect(resolved).toContain(join(app, 'node_modules'));
  expect(JSON.parse(await node(app, `${entryOf(mode)}.js`))).toEqual(EXPECTED);
});
