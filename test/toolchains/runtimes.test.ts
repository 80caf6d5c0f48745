import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { execute } from '../support/packed.js';
import { entryOf, EXPECTED, installed, MODES, newApp, node, tsc } from './project.js';

/** The executable of a runtime that the npm registry has as a package. */
async function executableOf(spec) {
  const command = ['npx', '--yes', '--prefer-offline', spec, '--print', 'process.execPath'];
  return (await execute(installed('..'), command)).trim();
}

async function compiled(mode, type) {
  const app = newApp(mode, { type });
  await tsc(app, '7');
  return app;
}

// 20.19.0 is the oldest that the packages declare.
describe.each(['node@20.19.0', 'node@22.23.3', 'node@24.21.0', 'bun@1.5.0'])('%s', (spec) => {
  let runtime;
  beforeAll(async () => {
    runtime = await executableOf(spec);
    expect(await execute(installed('..'), [runtime, '--version'])).toContain(spec.split('@')[1]);
  });

  test.each([
    ['standard', 'module'],
    ['metadata', 'module'],
    ['legacy', 'commonjs'],
  ])('runs compiled %s decorators in a package of type %s', async (mode, type) => {
    const output = await execute(await compiled(mode, type), [runtime, `${entryOf(mode)}.js`]);
    expect(JSON.parse(output)).toEqual(EXPECTED);
  });

  if (spec.startsWith('bun')) {
    test.each(Object.keys(MODES))('compiles %s decorators itself', async (mode) => {
      expect(JSON.parse(await execute(newApp(mode), [runtime, `${entryOf(mode)}.ts`]))).toEqual(EXPECTED);
    });
  }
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
