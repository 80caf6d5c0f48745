import { join } from 'node:path';
import { prepareApp, run } from '@adzuki/boot';
import { autoConfiguration, bean, named, onMissingBean, planContainer } from '@adzuki/core';
import { describe, expect, test, vi } from 'vitest';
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

  test('each copy of a starter says its version and who brings it', async () => {
    const { autoConfigurations } = await prepare({
      ...appWith('a', 'b'),
      ...starter('a'),
      ...starter('b', { adzuki: {}, dependencies: { a: '2' } }),
      ...starter('a', { version: '2.0.0' }, { folder: 'node_modules/b/node_modules/a' }),
    });
    expect(autoConfigurations.map((auto) => auto['~origin'])).toEqual([
      '1.0.0, a dependency of app',
      '2.0.0, a dependency of b, which is a dependency of app',
    ]);
  });

  test('the report names the package', async () => {
    const files = { ...appWith('@acme/a'), ...starter('@acme/a') };
    await using container = await run({ ...isolated, root: project(files) });
    expect(container.report.beans).toMatchObject([{ name: '@acme/a', package: '@acme/a' }]);
  });
});

describe('starters that are only in devDependencies', () => {
  const needing = (name, options) =>
    bean({ name: `${name}User`, deps: [named(name)], useFactory: () => 1, ...options });
  const files = {
    'package.json': { devDependencies: { a: '*', b: '*', off: '*', kit: '*', throws: '*', broken: '*', gone: '*' } },
    ...starter('a'),
    ...starter('b'),
    ...starter('off', {}, { conditions: `boot.onPackage('absent')` }),
    ...starter('kit', { adzuki: {}, dependencies: { inner: '*' } }),
    ...starter('inner'),
    ...starter('throws'),
    'node_modules/throws/auto.js': `throw new Error('no licence key');`,
    'node_modules/broken/package.json': '{',
  };
  async function blamed(options) {
    const { problems } = await rejectionOf(run({ ...isolated, root: project(files), ...options }));
    expect(new Set(problems.map(({ code }) => code))).toEqual(new Set(['missing-bean']));
    return problems.map(({ cure }) => cure.match(/(?<=The starter )\S+(?= .*only in devDependencies)/g));
  }

  test('are named for the missing beans that they would supply, and for no other', async () => {
    const beans = ['a', 'inner', 'off', 'throws', 'other'].map((name) => needing(name));
    expect(await blamed({ beans })).toEqual([['a'], ['kit'], null, null, null]);
  });

  test('are not named where moving them would not supply the bean', async () => {
    expect(await blamed({ beans: [needing('a')], discover: false })).toEqual([null]);
    expect(await blamed({ beans: [needing('a')], absentPackages: ['a'] })).toEqual([null]);
    const stepsAside = needing('other', { conditions: [onMissingBean({ name: 'a' })] });
    const autoConfigurations = [autoConfiguration({ name: 'z', beans: [stepsAside] })];
    expect(await blamed({ autoConfigurations })).toEqual([null]);
  });

  test('are not loaded by a start that succeeds', async () => {
    const importModule = vi.fn();
    await using _ = await run({ ...isolated, root: project(files), importModule });
    expect(importModule).not.toHaveBeenCalled();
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
