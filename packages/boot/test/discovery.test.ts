import { join } from 'node:path';
import { prepareApp, run } from '@adzuki/boot';
import { planContainer } from '@adzuki/core';
import { describe, expect, test } from 'vitest';
import {
  activeNames,
  appWith,
  codesOf,
  isolated,
  library,
  node,
  project,
  rejectionOf,
  starter,
} from '../../../test/support/projects.js';

const prepare = (files, options) => prepareApp({ ...isolated, root: project(files), ...options });
const discovered = async (files, options) => activeNames(planContainer(await prepare(files, options)));

describe('what is discovered', () => {
  test('runtime dependencies, but neither development ones nor undeclared ones', async () => {
    const manifest = {
      dependencies: { a: '*' },
      optionalDependencies: { b: '*', gone: '*' },
      peerDependencies: { c: '*', 'gone-too': '*' },
      devDependencies: { d: '*' },
    };
    const starters = Object.assign({}, ...['a', 'b', 'c', 'd', 'e'].map((name) => starter(name)));
    expect(await discovered({ 'package.json': manifest, ...starters })).toEqual(['a', 'b', 'c']);
  });

  test('a package without the field is not loaded, and hides the starters behind it', async () => {
    const files = { ...appWith('plain'), ...library('plain', { dependencies: { a: '*' } }), ...starter('a') };
    expect(await discovered(files)).toEqual([]);
  });

  test("a starter's required peers, in a cycle too, but not its optional ones", async () => {
    const files = {
      ...appWith('a'),
      ...starter('a', { peerDependencies: { b: '*', c: '*' }, peerDependenciesMeta: { c: { optional: true } } }),
      ...starter('b', { dependencies: { a: '*' } }),
      ...starter('c'),
    };
    expect(await discovered(files)).toEqual(['a', 'b']);
  });

  test('nothing with discover: false, and nothing of or behind an absent package', async () => {
    const files = {
      ...appWith('a', 'c'),
      ...starter('a', { dependencies: { b: '*' } }),
      ...starter('b'),
      ...starter('c'),
    };
    expect(await discovered(files, { discover: false })).toEqual([]);
    expect(await discovered(files, { absentPackages: ['a'] })).toEqual(['c']);
  });

  test('the report names the package', async () => {
    const files = { ...appWith('@acme/a'), ...starter('@acme/a') };
    await using container = await run({ ...isolated, root: project(files) });
    expect(container.report.beans).toMatchObject([{ name: '@acme/a', package: '@acme/a' }]);
  });
});

describe('module formats', () => {
  const auto = `core.autoConfiguration({ name: 'a', beans: [core.bean({ name: 'a', useValue: 1 })] })`;

  test.each([
    ['named exports', `exports.defaults = ${auto};`],
    ['exports that Node cannot name', `module.exports = Object.fromEntries([['defaults', ${auto}]]);`],
    ['the definition itself', `module.exports = ${auto};`],
    ['a compiled default export', `exports.__esModule = true; exports.default = ${auto};`],
  ])('CommonJS with %s', async (_, code) => {
    const files = {
      ...appWith('a'),
      'node_modules/a/package.json': { main: 'lib/main', adzuki: { autoConfigure: '.' } },
      'node_modules/a/lib/main.js': `const core = require('@adzuki/core'); ${code}`,
    };
    expect(await discovered(files)).toEqual(['a']);
  });

  const variant = (name, header, exporter) =>
    `${header}; ${exporter} core.autoConfiguration({ name: 'a', beans: [core.bean({ name: '${name}', useValue: 1 })] });`;
  const esm = (name) => variant(name, `import * as core from '@adzuki/core'`, 'export default');
  const printNames = `.then((app) => console.log(app.report.beans[0].name))`;
  const dual = {
    ...appWith('a'),
    'node_modules/a/package.json': {
      exports: { source: './source.mjs', import: './a.mjs', require: './a.cjs' },
      adzuki: { autoConfigure: '.' },
    },
    'node_modules/a/a.mjs': esm('imported'),
    'node_modules/a/source.mjs': esm('source'),
    'node_modules/a/a.cjs': variant('required', `const core = require('@adzuki/core')`, 'module.exports ='),
    'main.cjs': `require('a'); require('@adzuki/boot').run()${printNames};`,
    'main.mjs': `import 'a'; import { run } from '@adzuki/boot'; run()${printNames};`,
  };

  test.each([
    ['main.cjs', [], 'required'],
    ['main.mjs', [], 'imported'],
    ['main.mjs', ['--conditions=source'], 'source'],
  ])('%s %j gets the same build of a starter as its own code does', async (main, flags, expected) => {
    expect((await node(...flags, join(project(dual), main)).ended).output).toBe(`${expected}\n`);
  });
});

describe('faults', () => {
  test('all are reported at once, each with its package', async () => {
    const error = await rejectionOf(
      prepare({
        ...appWith('throws', 'unexported', 'empty', 'typo', 'outside', 'flag', 'gone'),
        ...starter('throws'),
        'node_modules/throws/auto.js': `throw new Error('no licence key');`,
        ...starter('unexported', { exports: { '.': './auto.js' } }),
        ...starter('empty'),
        'node_modules/empty/auto.js': 'export const x = 1;',
        ...starter('typo', { adzuki: { autoconfigure: './auto' } }),
        ...starter('outside', { adzuki: { autoConfigure: './../throws/auto.js' } }),
        ...starter('flag', { adzuki: true }),
      }),
    );
    expect(error.problems.map(({ message }) => message)).toEqual([
      'Dependencies of app are not installed, so any defaults that they have cannot be found.',
      'The starter empty is not valid: ./auto exports no auto-configuration.',
      'The starter flag is not valid: its adzuki field is not an object.',
      'The starter outside is not valid: its adzuki.autoConfigure is not a subpath of the package.',
      'The starter throws failed to load: no licence key.',
      'The starter typo is not valid: its adzuki field has autoconfigure in place of autoConfigure.',
      'The starter unexported failed to load: its exports have no entry for ./auto.',
    ]);
    expect(error.problems[0].details.Missing).toEqual(['gone']);
    expect(error.problems[4].cause.message).toBe('no licence key');
  });

  test.each(['', '\tbroken: ['])("a starter's error shows no secret, beside the settings %j", async (settings) => {
    const files = {
      ...appWith('a'),
      ...starter('a'),
      'node_modules/a/auto.js': `throw new Error('hunter2hunter2 is refused');`,
      'application.yaml': settings,
    };
    const error = await rejectionOf(prepare(files, { env: { DB_PASSWORD: 'hunter2hunter2' } }));
    expect(error.message).toMatch(/failed to load: \*+ is refused/);
  });

  test('a package.json that is missing or broken; a byte-order mark is no fault', async () => {
    expect(await codesOf(prepare({}))).toEqual(['missing-manifest']);
    expect(await codesOf(prepare({ 'package.json': '{' }))).toEqual(['invalid-manifest']);
    expect(await discovered({ 'package.json': '\uFEFF{"dependencies":{"a":"*"}}', ...starter('a') })).toEqual(['a']);
  });
});
