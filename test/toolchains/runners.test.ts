import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { installed, MODES, newApp, node, tsc } from './project.js';

const APP = `
  import { defineApp } from '@adzuki/boot';
  export default defineApp({ scan: 'src/**/*.ts' });`;

const SIGNUP = `
  import { Mailer } from '@acme/mail';
  import { Component } from '@adzuki/core';
  @Component({ deps: [Mailer] })
  export class Signup {
    constructor(private readonly mailer: Mailer) {}
    welcome() { return this.mailer.send('ann', 'Hello'); }
  }`;

/** Tests of discovery, scanning, settings files, mocks and matchers, for a runner whose functions are globals. */
const specFor = (runner) => `
  import { Mailer } from '@acme/mail';
  import { onPackage } from '@adzuki/boot';
  import { bean } from '@adzuki/core';
  import { testContainer } from '@adzuki/testing/${runner}';
  import app from './app';
  import { Signup } from './signup';

  test("a discovered default has the test's key", () =>
    testContainer(app).run(async (container) => {
      expect(container).toHaveActiveBean('smtpMailer');
      expect(await container.get(Signup).welcome()).toMatch(/mail.example.com.* from shop@/);
    }));

  test("the default steps aside for the app's bean", async () => {
    const own = bean({ provides: Mailer, useValue: { send: async () => '' }, conditions: [onPackage('@acme/mail', '>=0.1')] });
    expect(await testContainer(app).withBeans(own).plan()).toHaveSkippedBean('smtpMailer', 'steps aside');
  });

  test('a mock records calls', () =>
    testContainer(app).mock(Mailer).run(async (container) => {
      container.mocked(Mailer).send.mockResolvedValue('mocked');
      expect(await container.get(Signup).welcome()).toBe('mocked');
    }));`;

const sourcesFor = (runner) => ({
  'src/app.ts': APP,
  'src/signup.ts': SIGNUP,
  'src/app.spec.ts': specFor(runner),
  'config/application.json': { mail: { from: 'shop@example.com' } },
  'config/application.properties': 'shop.open=true',
});

describe('Jest with ts-jest, in CommonJS and with no other transform', () => {
  function jestApp(compilerOptions, files) {
    const common = { types: ['jest', 'node'], skipLibCheck: true, esModuleInterop: true };
    return newApp('standard', {
      type: 'commonjs',
      files: {
        'tsconfig.json': { compilerOptions: { ...common, ...compilerOptions }, include: ['src'] },
        'jest.config.json': { preset: 'ts-jest', roots: ['src'], cacheDirectory: '<rootDir>/.cache', watchman: false },
        ...sourcesFor('jest'),
        ...files,
      },
    });
  }
  const runJest = async (app) => JSON.parse(await node(app, installed('jest/bin/jest.js'), '--json'));

  test.each([
    { module: 'commonjs', target: 'es2016', strict: true },
    { module: 'commonjs', target: 'es2021', ...MODES.metadata },
    { module: 'node16', target: 'es2022', strict: true, isolatedModules: true, ...MODES.legacy },
  ])('passes with %j', async (compilerOptions) => {
    const app = jestApp(compilerOptions);
    await tsc(app, '5.9', '--noEmit');
    expect((await runJest(app)).numPassedTests).toBe(3);
  });

  test('is told of a starter that has no CommonJS', async () => {
    const app = jestApp(
      { module: 'commonjs', target: 'es2022' },
      {
        'package.json': { name: 'shop', dependencies: { '@acme/mail': '*', modern: '*' } },
        'node_modules/modern/package.json': { type: 'module', exports: './index.js', adzuki: { autoConfigure: '.' } },
        'node_modules/modern/index.js': 'export {};',
      },
    );
    await expect(runJest(app)).rejects.toThrow(
      /modern failed to load: it is an ES module[^]*--experimental-vm-modules/,
    );
  });
});

test("Vitest finds a starter of the same workspace with the test's keys", async () => {
  const app = newApp('legacy', {
    files: { 'tsconfig.json': { compilerOptions: MODES.legacy }, ...sourcesFor('vitest') },
  });
  cpSync(installed('@acme/mail'), join(app, 'packages/mail'), { recursive: true });
  mkdirSync(join(app, 'node_modules/@acme'), { recursive: true });
  symlinkSync(join(app, 'packages/mail'), join(app, 'node_modules/@acme/mail'));
  expect(await node(app, installed('vitest/vitest.mjs'), 'run', '--globals', '--dir=src')).toContain('3 passed');
});

test('a bundle has one copy of core for import and require', async () => {
  const main = `import { Component } from '@adzuki/core'; console.log(Component === require('@adzuki/core').Component);`;
  const app = newApp('standard', { files: { 'both.js': main } });
  const { buildSync } = await import(installed('esbuild/lib/main.js'));
  buildSync({ absWorkingDir: app, entryPoints: ['both.js'], bundle: true, platform: 'node', outfile: 'bundle.cjs' });
  expect(await node(app, 'bundle.cjs')).toBe('true\n');
});
