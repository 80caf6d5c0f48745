import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { defineApp, extendApp, isApp, prepareApp, run } from '@adzuki/boot';
import { bean, named, provider, scopeValue, token } from '@adzuki/core';
import { describe, expect, test, vi } from 'vitest';
import { activeNames, appWith, codesOf, isolated, node, project, rejectionOf } from '../../../test/support/projects.js';

const value = (name) => bean({ name, useValue: name });
const bare = { ...isolated, discover: false };

describe('an app', () => {
  test('is told from other values, and its options can be read', () => {
    const app = defineApp({ profiles: 'dev' });
    expect(app.profiles).toBe('dev');
    expect([app, { ...app }, extendApp({}, {}), { profiles: 'dev' }, null].map(isApp)).toEqual([
      true,
      true,
      true,
      false,
      false,
    ]);
  });

  test('is extended without being changed', async () => {
    const app = defineApp({
      ...bare,
      beans: [value('a')],
      profiles: 'one',
      properties: { kept: 1, changed: 1 },
      args: ['--first=1'],
      env: { THIRD: '1' },
    });
    const more = {
      beans: [value('b')],
      profiles: ['two'],
      properties: { changed: 2 },
      args: ['--second=2'],
      env: { FOURTH: '2' },
    };
    await using container = await run(extendApp(app, { ...more, discover: undefined }));
    expect(activeNames(container)).toEqual(['a', 'b']);
    expect(container.environment.profiles).toEqual(['one', 'two']);
    const names = ['kept', 'changed', 'first', 'second', 'third', 'fourth'];
    expect(names.map((name) => container.environment.get(name))).toEqual(['1', '2', '1', '2', '1', '2']);
    expect(app.beans).toHaveLength(1);
  });

  test('is prepared without building a bean', async () => {
    const useFactory = vi.fn();
    const options = await prepareApp({ ...bare, beans: [bean({ name: 'a', useFactory })] });
    expect(options.beans).toHaveLength(1);
    expect(useFactory).not.toHaveBeenCalled();
  });

  test('with bad options is refused', async () => {
    const error = await rejectionOf(
      run({ scna: 'x', args: '--a', beans: {}, shutdownTimeout: 0, scan: { inculde: 'x' } }),
    );
    expect(error.problems.map(({ code }) => code)).toEqual(['unknown-option', ...Array(4).fill('invalid-option')]);
    expect(error.message).toContain('Did you mean scan?');
    expect((await rejectionOf(run({ ...bare, baens: [] }))).message).toContain('Did you mean beans?');
    expect(await codesOf(run(null))).toEqual(['invalid-option']);
    expect(await codesOf(run(Promise.resolve({})))).toEqual(['invalid-option']);
    expect(await codesOf(run({ root: 'nowhere' }))).toEqual(['missing-root']);
  });

  test('and its keys work with a second copy of boot', async () => {
    const root = project({ 'copy/node_modules': { link: fileURLToPath(new URL('../node_modules', import.meta.url)) } });
    for (const part of ['dist', 'package.json']) {
      cpSync(new URL(`../${part}`, import.meta.url), join(root, 'copy', part), { recursive: true });
    }
    const copy = await import(join(root, 'copy/dist/index.js'));
    expect(copy.run).not.toBe(run);
    const start = vi.fn();
    const app = copy.defineApp({
      ...bare,
      root,
      beans: [
        bean({ name: 'server', provides: [copy.ServerLifecycle, copy.WebApplication], useValue: { start, stop() {} } }),
        bean({ name: 'seen', useValue: 1, conditions: [copy.onResource('copy'), copy.onWebApplication()] }),
      ],
    });
    expect(isApp(app)).toBe(true);
    await using container = await run(app);
    expect(activeNames(container)).toEqual(['server', 'seen']);
    expect(start).toHaveBeenCalledOnce();
  });
});

describe('the root', () => {
  const print = `console.log((await run(app)).environment.get('where'))`;
  const files = {
    'shop/package.json': { type: 'module' },
    'shop/application.yaml': 'where: shop',
    'shop/other/application.yaml': 'where: other',
    'shop/dist/package.json': { type: 'module' },
    'shop/dist/app.js': `import { defineApp } from '@adzuki/boot'; export default defineApp();`,
    'shop/dist/main.js': `import { run } from '@adzuki/boot'; const app = {}; ${print};`,
    'tool/package.json': { type: 'module' },
    'tool/application.yaml': 'where: tool',
    'tool/load.js': `import { run } from '@adzuki/boot'; import app from '../shop/dist/app.js'; ${print};`,
    'node_modules/runner/package.json': { type: 'module' },
    'node_modules/runner/run.js': `import '../../shop/dist/main.js';`,
    'bin/shop': { link: './shop/dist/main.js' },
  };

  test.each([
    ['shop/dist/main.js', 'the entry script'],
    ['shop/dist/main', 'an entry script without its extension'],
    ['bin/shop', 'a linked entry script'],
    ['tool/load.js', 'the module that defined the app'],
    ['node_modules/runner/run.js', 'the caller, under an installed runner'],
  ])('for %s is that of %s', async (script) => {
    expect((await node(join(project(files), script)).ended).output).toBe('shop\n');
  });

  test('may be given as a folder, a file or a URL', async () => {
    const shop = join(project(files), 'shop');
    const module = pathToFileURL(join(shop, 'dist/app.js'));
    const found = [];
    for (const root of [shop, module, module.href, join(shop, 'other')]) {
      await using container = await run({ ...isolated, root });
      found.push(container.environment.get('where'));
    }
    expect(found).toEqual(['shop', 'shop', 'shop', 'other']);
  });
});

test('--adzuki.debug prints the report, before a failed start too', async () => {
  const root = project({
    ...appWith(),
    'main.js': `
      import { onPackage, run } from '@adzuki/boot';
      import { bean, named } from '@adzuki/core';
      const pool = bean({ name: 'pool', useValue: 1, conditions: [onPackage('pg')] });
      const user = bean({ name: 'user', deps: [named('pool')], useFactory: (pool) => pool });
      await run({ beans: process.argv.includes('fail') ? [pool, user] : [pool] });`,
  });
  const outcome = (...args) => node(join(root, 'main.js'), ...args).ended;
  const report =
    /^Root: .*Active profiles: default\n.*Settings from: arguments.*Negative matches.*package pg is not installed/is;
  expect(await outcome()).toMatchObject({ code: 0, output: '' });
  expect(await outcome('--adzuki.debug')).toMatchObject({ code: 0, output: expect.stringMatching(report) });
  expect(await outcome('--adzuki.debug', 'fail')).toMatchObject({ code: 1, output: expect.stringMatching(report) });
});

test("a singleton's provider gives each of two interleaved requests its own bean", async () => {
  const User = token('User');
  await using container = await run({
    ...bare,
    beans: [
      scopeValue(User),
      bean({ name: 'cart', scope: 'request', deps: [User], useFactory: (user) => ({ user }) }),
      bean({ name: 'currentCart', deps: [provider(named('cart'))], useFactory: (cart) => cart }),
    ],
  });
  const currentCart = container.get(named('currentCart'));
  const seen = [];
  const serve = async (user) => {
    await using scope = container.createScope([[User, user]]);
    await scope.run(async () => {
      for (let i = 0; i < 2; i++) {
        await new Promise(setImmediate);
        seen.push(currentCart());
      }
    });
  };
  await Promise.all([serve('a'), serve('b')]);
  expect(seen.map(({ user }) => user)).toEqual(['a', 'b', 'a', 'b']);
  expect(seen[2]).toBe(seen[0]);
  expect(currentCart).toThrow('no current scope');
});

test('the libraries for globs and versions are loaded only when they are needed', async () => {
  const root = project({
    ...appWith(),
    'beans.js': '',
    'main.cjs': `
      const { onRuntime, run } = require('@adzuki/boot');
      const { bean } = require('@adzuki/core');
      const loaded = () => ['semver', 'picomatch'].filter((name) => Object.keys(require.cache).some((file) => file.split(/[^\\w-]/).includes(name)));
      const beans = [bean({ name: 'a', useValue: 1, conditions: [onRuntime('node', '>=20')] })];
      run()
        .then(() => console.log(loaded()))
        .then(() => run({ scan: 'beans.js', beans }))
        .then(() => console.log(loaded()));`,
  });
  expect((await node(join(root, 'main.cjs')).ended).output).toBe("[]\n[ 'semver', 'picomatch' ]\n");
});
