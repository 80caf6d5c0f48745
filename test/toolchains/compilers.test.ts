import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { execute } from '../support/packed.js';
import { entryOf, EXPECTED, installed, MODES, newApp, node, tsc } from './project.js';

const modes = Object.keys(MODES);
const observedBy = async (app, ...args) => JSON.parse(await node(app, ...args));

describe.each(['5.9', '6', '7'])('TypeScript %s', (version) => {
  test.each(modes)('compiles %s decorators', async (mode) => {
    const app = newApp(mode);
    await tsc(app, version);
    expect(await observedBy(app, `${entryOf(mode)}.js`)).toEqual(EXPECTED);
  });

  test('compiles to CommonJS, and finds no fault in the declaration files', async () => {
    const app = newApp('standard', { type: 'commonjs', compilerOptions: { skipLibCheck: false } });
    await tsc(app, version);
    expect(readFileSync(join(app, 'app.js'), 'utf8')).toContain('require("@adzuki/core")');
    expect(await observedBy(app, 'main.js')).toEqual(EXPECTED);
  });

  test.each(['standard', 'legacy'])('rejects exactly the %s decorators that do not fit', async (mode) => {
    const source = readFileSync(new URL('../../packages/core/test/fixtures/types.ts', import.meta.url), 'utf8');
    const app = newApp(mode, { compilerOptions: { types: [], noEmit: true }, files: { 'main.ts': source } });
    const output = await tsc(app, version).catch((error) => error.cause.stdout);

    const lines = source.split('\n');
    const faulted = Array.from(output.matchAll(/^main\.ts\((\d+),/gm), ([, line]) => lines[line - 1]);
    expect(new Set(faulted)).toEqual(new Set(lines.filter((line) => line.endsWith('// rejected'))));
  });
});

test('TypeScript 5.9 finds the types with module: commonjs, which ignores exports', async () => {
  const app = newApp('metadata', {
    type: 'commonjs',
    compilerOptions: { module: 'commonjs', paths: { '@acme/mail': [installed('@acme/mail/dist/index.d.ts')] } },
  });
  await tsc(app, '5.9');
  expect(await observedBy(app, 'inferred.js')).toEqual(EXPECTED);
});

describe('tsx', () => {
  const tsx = installed('tsx/dist/cli.mjs');

  test.each([
    ['standard', 'module'],
    ['legacy', 'module'],
    ['standard', 'commonjs'],
    ['legacy', 'commonjs'],
  ])('runs %s decorators in a package of type %s', async (mode, type) => {
    expect(await observedBy(newApp(mode, { type }), tsx, 'main.ts')).toEqual(EXPECTED);
  });

  test.each(['module', 'commonjs'])("scans classes that have the app's keys in a package of type %s", async (type) => {
    const main = `
      import { Mailer } from '@acme/mail';
      import { run } from '@adzuki/boot';
      run({ scan: 'own-mailer.ts' }).then((app) => console.log(app.get(Mailer).constructor.name));`;
    const own = `
      import { ConsoleMailer } from '@acme/mail';
      import { Component } from '@adzuki/core';
      @Component() export class OwnMailer extends ConsoleMailer {}`;
    const app = newApp('standard', { type, files: { 'main.ts': main, 'own-mailer.ts': own } });
    expect(await node(app, tsx, 'main.ts')).toBe('OwnMailer\n');
  });

  test('emits no metadata, so an app that relies on it is told to give deps', async () => {
    await expect(node(newApp('metadata'), tsx, 'inferred.ts')).rejects.toThrow(/Checkout[^]*\bdeps\b/);
  });
});

test.each(['standard', 'legacy'])('esbuild bundles %s decorators', async (mode) => {
  const app = newApp(mode);
  const flags = ['--bundle', '--packages=external', '--format=esm', '--target=es2022', '--minify', '--keep-names'];
  await execute(app, [installed('.bin/esbuild'), 'main.ts', ...flags, '--outfile=bundle.js']);
  expect(await observedBy(app, 'bundle.js')).toEqual(EXPECTED);
});

test.each([
  ['standard', { decoratorVersion: '2022-03' }],
  ['standard', { decoratorVersion: '2023-11' }],
  ['legacy', { legacyDecorator: true }],
  ['metadata', { legacyDecorator: true, decoratorMetadata: true }],
])('swc compiles %s decorators with %j', async (mode, transform) => {
  const { transformFileSync } = createRequire(import.meta.url)(installed('@swc/core'));
  const app = newApp(mode);
  const jsc = { target: 'es2022', parser: { syntax: 'typescript', decorators: true }, transform };
  for (const name of ['library', 'app', 'start', entryOf(mode)]) {
    writeFileSync(join(app, `${name}.js`), transformFileSync(join(app, `${name}.ts`), { jsc }).code);
  }
  expect(await observedBy(app, `${entryOf(mode)}.js`)).toEqual(EXPECTED);
});

describe('Vitest', () => {
  const withPlugin = {
    'vitest.config.js': `
      import { standardDecorators } from '@adzuki/testing/vite-plugin';
      export default { plugins: [standardDecorators()] };`,
  };

  async function runVitest(mode, files) {
    const app = newApp(mode, { files: { 'tsconfig.json': { compilerOptions: MODES[mode] }, ...files } });
    await node(app, installed('vitest/vitest.mjs'), 'run');
    return JSON.parse(readFileSync(join(app, 'observed.json'), 'utf8'));
  }

  test('runs standard decorators with the plug-in', async () => {
    expect(await runVitest('standard', withPlugin)).toEqual(EXPECTED);
  });

  test('names the line of a failure in a file that the plug-in compiled', async () => {
    const spec = `import { Component } from '@adzuki/core';
      @Component() class Broken {
        constructor() { throw new Error('broken'); }
      }
      new Broken();`;
    await expect(runVitest('standard', { ...withPlugin, 'app.spec.ts': spec })).rejects.toThrow(
      'Broken app.spec.ts:3:',
    );
  });

  test('still needs the plug-in for standard decorators', async () => {
    await expect(runVitest('standard')).rejects.toThrow('SyntaxError');
  });

  test('runs legacy decorators with no plug-in', async () => {
    expect(await runVitest('legacy')).toEqual(EXPECTED);
  });

  test('emits metadata, which stands in for deps', async () => {
    const source = readFileSync(new URL('fixtures/app.ts', import.meta.url), 'utf8');
    const withoutDeps = source.replace('{ deps: [Mailer, Store] }', '');
    expect(withoutDeps).not.toBe(source);
    expect(await runVitest('metadata', { 'app.ts': withoutDeps })).toEqual(EXPECTED);
  });
});
