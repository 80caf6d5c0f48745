import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { appWith, project } from '../support/projects.js';
import { adzuki, appModule, appOf, json, MAIL, shop } from './support.js';

const wiring = async (root, args = '') =>
  (await json(root, `beans${args && ' '}${args}`)).map(({ name, dependencies }) =>
    [name, ...dependencies].join(' <- '),
  );

const metadata = { experimentalDecorators: true, emitDecoratorMetadata: true };

describe.each(['module', 'commonjs'])('a TypeScript app of type %s', (type) => {
  test.each([
    ['standard decorators', { isolatedModules: true }, '{ deps: [Clock] }'],
    ['legacy decorators', { experimentalDecorators: true }, '{ deps: [Clock] }'],
    ['emitted metadata', metadata, ''],
  ])('loads with %s, an extended tsconfig, paths and scanning', async (_, mode, deps) => {
    // Only a compiler that reads the other file can tell that these are types.
    const types = mode.isolatedModules ? 'type Options, type Timer' : 'Options, Timer';
    const root = project({
      'package.json': { name: 'app', type },
      'base.json': `{ /* shared */ "compilerOptions": ${JSON.stringify({ module: 'nodenext', ...mode })} }`,
      'tsconfig.json': {
        extends: './base.json',
        compilerOptions: { paths: { '~/*': ['./src/*'] }, target: 'esnext', noEmit: true, notYetInvented: true },
      },
      'src/clock.ts': `
        import { Component } from '@adzuki/core';
        export interface Options {}
        export type Timer = Clock;
        @Component() export class Clock {}`,
      'src/beans/orders.ts': `
        import { Component } from '@adzuki/core';
        import { Clock, ${types} } from '~/clock.js';
        @Component(${deps}) export class Orders {
          constructor(readonly clock: Clock) {}
          @((..._: unknown[]) => {}) find(options: Options, timer: Timer): void {}
        }`,
      'src/app.ts': appModule(
        `{ beans: [Clock], scan: 'src/beans/*.ts' }`,
        `import { Clock } from './clock${type === 'module' ? '.js' : ''}';`,
      ),
    });
    expect(await wiring(root)).toEqual(['clock', 'orders <- clock']);
  });

  const withCompiledCopy = (app) =>
    project({
      'package.json': { name: 'app', type },
      'tsconfig.json': {
        compilerOptions: { module: 'nodenext', rootDir: 'src', outDir: 'dist', isolatedModules: true },
      },
      'src/clock.ts': `import { Component } from '@adzuki/core'; @Component() export class Clock {}`,
      'dist/clock.js': '',
      'src/app.ts': app,
    });

  test('scans its sources, where its glob names their compiled copies', async () => {
    const root = withCompiledCopy(appModule(`{ scan: 'dist/*.js' }`, `import './clock.js';`));
    expect(await wiring(root)).toEqual(['clock']);
  });

  test('is refused if it imports its own compiled copy', async () => {
    const root = withCompiledCopy(appModule('{}', `import './clock.js'; import '../dist/clock.js';`));
    const { code, stderr } = await adzuki(root, 'beans');
    expect(code).toBe(1);
    expect(stderr).toContain('dist/clock.js is compiled from src/clock.ts, which is loaded too.');
  });
});

test('a JavaScript app scans TypeScript with no tsconfig', async () => {
  const root = appOf(`{ scan: '*.ts' }`, {
    'a.ts': `import { Component } from '@adzuki/core'; enum E { x } @Component() export class A { e: E = E.x }`,
  });
  expect(await wiring(root)).toEqual(['a']);
});

describe('a module that calls run', () => {
  const options = `{ beans: [core.bean({ name: 'server', deps: [core.property('port')], useFactory: () => process.exit(9) })] }`;
  const files = {
    ...appWith(),
    'application.yaml': 'port: 1',
    'main.js': `import { run } from '@adzuki/boot'; import * as core from '@adzuki/core'; await run(${options}); process.exit(8);`,
    'main.cjs': `const core = require('@adzuki/core'); require('@adzuki/boot').run(${options}).then(() => process.exit(8));`,
  };

  test.each(['main.js', 'main.cjs'])('is planned and not started: %s', async (file) => {
    const { stdout } = await adzuki('/', ['check', '--app', join(project(files), file)]);
    expect(stdout).toBe('ok     default: 1 bean\n');
  });

  test('has no export to choose', async () => {
    expect((await adzuki(project(files), 'beans --app main.js --export other')).stderr).toContain('main.js calls run');
  });

  test('is an error if it is scanned', async () => {
    const { code, stderr } = await adzuki(appOf(`{ scan: 'main.js' }`, files), 'beans');
    expect(code).toBe(1);
    expect(stderr).toContain('Scanning main.js failed: it calls run');
  });
});

test('an export is chosen by name, in CommonJS too', async () => {
  const root = project({
    'package.json': { name: 'app' },
    'app.js': `
      const { defineApp } = require('@adzuki/boot');
      const app = (name) => defineApp({ beans: [require('@adzuki/core').bean({ name, useValue: 1 })] });
      module.exports = { web: app('server'), worker: app('queue') };`,
  });
  expect(await wiring(root, '--export worker')).toEqual(['queue']);
  expect(await adzuki(root, 'beans')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/several.*web\s+worker/s),
  });
  expect((await adzuki(root, 'beans --export wroker')).stderr).toContain('Did you mean worker?');
});

test("the app's own copy of Adzuki does the planning", async () => {
  const root = project({ ...appWith('@acme/mail'), ...MAIL, 'app.js': appModule('{}') }, { installed: [] });
  const scope = join(root, 'node_modules/@adzuki');
  for (const name of ['core', 'config', 'boot']) {
    const original = fileURLToPath(new URL(`../../packages/${name}`, import.meta.url));
    for (const part of ['dist', 'package.json'])
      cpSync(join(original, part), join(scope, name, part), { recursive: true });
    const { dependencies } = JSON.parse(readFileSync(join(original, 'package.json'), 'utf8'));
    for (const other of Object.keys(dependencies).filter((each) => !each.startsWith('@adzuki/'))) {
      mkdirSync(join(scope, name, 'node_modules', other, '..'), { recursive: true });
      symlinkSync(join(original, 'node_modules', other), join(scope, name, 'node_modules', other));
    }
  }
  for (const name of readdirSync(join(scope, 'core/dist/compact')).filter((each) => each.endsWith('.js'))) {
    const file = join(scope, 'core/dist/compact', name);
    writeFileSync(file, readFileSync(file, 'utf8').replaceAll('there is no other bean', 'this copy sees no other'));
  }
  expect((await adzuki(root, 'conditions')).stdout).toContain('this copy sees no other Mailer');
});

test('the app is found from a folder below it, or by its folder', async () => {
  const root = shop({ 'deep/er/file': '' });
  expect(await wiring(join(root, 'deep/er'))).toEqual(['signup <- consoleMailer', 'consoleMailer']);
  expect((await adzuki('/', ['check', '--app', root])).code).toBe(0);
});

test.each([
  ['a misspelt path', { 'src/app.ts': '' }, '--app scr/app.ts', 2, 'Did you mean src/app.ts?'],
  ['a path in the wrong folder', { 'source/shop.ts': '' }, '--app shop.js', 2, 'Did you mean source/shop.ts?'],
  ['a file that is no module', {}, '--app package.json', 2, 'neither JavaScript nor TypeScript'],
  ['no app in a usual place', {}, '', 2, 'There is no app in'],
  ['a module with no app', { 'app.js': 'export default {}' }, '', 2, 'app.js exports no app.'],
  ['bad syntax', { 'app.ts': '\nconst = 1' }, '', 1, 'app.ts:2: Variable declaration expected.'],
  ['a missing base config', { 'app.ts': '', 'tsconfig.json': { extends: './gone.json' } }, '', 1, 'gone.json'],
  ['a module that throws', { 'app.ts': 'type A = 1;\n\nthrow new Error("no")' }, '', 1, 'app.ts:3:'],
  ['a module that exits', { 'app.js': 'process.exit(0)' }, '', 1, 'ended, with code 0'],
  ['a module that waits for ever', { 'app.js': 'await new Promise(() => {})' }, '', 1, '[app-exited]'],
])('%s gets a clear error', async (_, files, args, code, message) => {
  const result = await adzuki(project({ ...appWith(), ...files }), `beans ${args}`.trim());
  expect(result).toEqual({ code, stdout: '', stderr: expect.stringContaining(message) });
});

test('a secret in what a module throws is masked', async () => {
  const root = appOf('', { 'app.js': 'throw new Error("Cannot use " + process.env.DB_PASSWORD)' });
  const { stdout, stderr } = await adzuki(root, 'beans --json', { DB_PASSWORD: 'hunter22' });
  expect(JSON.parse(stdout).problems).toMatchObject([
    { code: 'app-failed', message: expect.stringContaining('******') },
  ]);
  expect(stdout + stderr).not.toContain('hunter22');
});
