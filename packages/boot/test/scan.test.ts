import { join } from 'node:path';
import { run } from '@adzuki/boot';
import { describe, expect, test } from 'vitest';
import { activeNames, appWith, codesOf, isolated, project } from '../../../test/support/projects.js';

const APP = `import { defineApp } from '@adzuki/boot'; export const appWith = (options) => defineApp(options);`;
const FORBIDDEN = `throw new Error('it was loaded');`;

/** Files that each export a bean named after their own path. */
const beansAt = (...paths) =>
  Object.fromEntries(
    paths.map((path) => [
      path,
      `import { bean } from '@adzuki/core'; export const own = bean({ name: '${path}', useValue: 1 });`,
    ]),
  );

/** The files that an app scans, if the module at `appPath` defines it. */
async function scanned(appPath, scan, files) {
  const root = project({ ...appWith(), [appPath]: APP, ...files });
  const module = await import(join(root, appPath));
  await using container = await run(module.appWith({ ...isolated, scan }));
  return activeNames(container);
}

describe.each([
  ['dist/', 'src/'],
  ['build/', 'src/'],
  ['dist/src/', 'src/'],
  ['dist/server/', 'src/'],
  ['target/', 'source/'],
])('with %s built from %s', (output, sources) => {
  const files = {
    'tsconfig.json': { compilerOptions: { outDir: output }, include: [sources] },
    [`${sources}app.ts`]: APP,
    [`${output}app.js`]: APP,
    [`${sources}main.ts`]: FORBIDDEN,
    [`${output}main.js`]: FORBIDDEN,
    ...beansAt(`${sources}a/kept.ts`, `${sources}a/added.tsx`, `${output}a/kept.js`, `${output}a/stale.js`),
  };
  const spellings = [
    [[`${output}**/*.js`, `!${output}main.js`]],
    [[`${sources}**/*.{ts,tsx}`, `!${sources}main.ts`]],
    [[`./${output}a/*.js`]],
    [[`${sources}a`]],
    [[`${output}**`, '!**/main.js']],
  ];

  test.each(spellings)('the sources scan sources for %j', async (scan) => {
    expect(await scanned(`${sources}app.ts`, scan, files)).toEqual([`${sources}a/added.tsx`, `${sources}a/kept.ts`]);
  });

  test.each(spellings)('the compiled app scans compiled files for %j', async (scan) => {
    expect(await scanned(`${output}app.js`, scan, files)).toEqual([`${output}a/kept.js`, `${output}a/stale.js`]);
  });
});

test.each(['dist', 'build', 'out', 'lib', 'dist/src'])(
  'a glob for %s serves before the first build',
  async (output) => {
    expect(await scanned('src/app/app.ts', `${output}/**/*.js`, beansAt('src/a.ts'))).toEqual(['src/a.ts']);
  },
);

test.each(['dist', 'lib', 'dist/src'])('a glob for src serves %s that is deployed alone', async (output) => {
  expect(await scanned(`${output}/app.js`, 'src/**/*.ts', beansAt(`${output}/a.js`))).toEqual([`${output}/a.js`]);
});

test('where nothing shows which folder src became, a glob for it is an error and not a guess', async () => {
  const files = beansAt('dist/server/a.js', 'dist/client/b.js');
  expect(await codesOf(scanned('dist/server/app.js', 'src/**/*.ts', files))).toEqual(['empty-scan']);
});

test.each(['**/*.job.js', '**/*.job.ts', '**/*.job.{js,ts}'])('%s finds each module once, as it runs', async (scan) => {
  const files = { 'src/app.ts': APP, 'dist/app.js': APP, ...beansAt('src/a.job.ts', 'dist/a.job.js') };
  expect(await scanned('src/app.ts', scan, files)).toEqual(['src/a.job.ts']);
  expect(await scanned('dist/app.js', scan, files)).toEqual(['dist/a.job.js']);
});

test('output beside the sources is scanned in one form', async () => {
  const files = { 'src/app.ts': APP, 'src/app.js': APP, ...beansAt('src/a.ts', 'src/a.js', 'src/plain.js') };
  for (const scan of ['src/**', 'src/*.js', 'src/*.{js,ts}']) {
    expect(await scanned('src/app.ts', scan, files)).toEqual(['src/a.ts', 'src/plain.js']);
    expect(await scanned('src/app.js', scan, files)).toEqual(['src/a.js', 'src/plain.js']);
  }
});

test('where the whole root is compiled, files that the build leaves out are not scanned', async () => {
  const files = {
    'tsconfig.json': { compilerOptions: { outDir: 'dist' }, include: ['src', 'shared'] },
    'dist/src/app.js': APP,
    'scripts/seed.ts': FORBIDDEN,
    ...beansAt('src/a.ts', 'shared/b.ts', 'dist/shared/b.js'),
  };
  expect(await scanned('src/app.ts', 'dist/**/*.js', files)).toEqual(['shared/b.ts', 'src/a.ts']);
});

test.each(['plugins', 'lib', 'dist/plugins'])(
  'JavaScript in %s that has no sources is scanned as it is',
  async (folder) => {
    const files = { ...beansAt(`${folder}/a.js`, 'src/b.ts'), [`${folder}/index.js`]: `import '@adzuki/core';` };
    expect(await scanned('src/index.ts', `${folder}/*.js`, files)).toEqual([`${folder}/a.js`]);
  },
);

describe('tests', () => {
  const tests = ['src/a.test', 'src/a.spec', 'src/a.e2e-spec', 'src/__tests__/b', 'src/__mocks__/b', 'test/fakes'].map(
    (path) => `dist/${path}.js`,
  );
  const files = beansAt(...tests, 'dist/src/contest.js', 'dist/src/tests/exam.js');

  test('are left out', async () => {
    const kept = ['dist/src/contest.js', 'dist/src/tests/exam.js'];
    expect(await scanned('dist/src/app.js', 'dist/**/*.js', files)).toEqual(kept);
  });

  test('are scanned by a glob that names them', async () => {
    const scan = ['dist/**/*.spec.js', 'dist/test/**'];
    expect(await scanned('dist/src/app.js', scan, files)).toEqual(['dist/src/a.spec.js', 'dist/test/fakes.js']);
  });
});

test.each(['src/config/app.ts', 'app.config.ts'])(
  'it does not matter that the app is defined in %s',
  async (appPath) => {
    const files = { 'dist/app.js': APP, ...beansAt('src/a.ts', 'dist/a.js') };
    expect(await scanned(appPath, 'dist/**/*.js', files)).toEqual(['src/a.ts']);
  },
);

test.each([
  ['with its sources', { 'tsconfig.json': { compilerOptions: { outDir: 'dist', rootDir: '.' } }, ...beansAt('a.ts') }],
  ['alone', {}],
  ['with settings that cannot be read', { 'tsconfig.json': { extends: 'absent' } }],
])('an app whose sources are in the root runs compiled, %s', async (_, more) => {
  const files = { 'dist/main.js': FORBIDDEN, ...beansAt('dist/a.js'), ...more };
  expect(await scanned('dist/app.js', ['**/*.ts', '!main.ts'], files)).toEqual(['dist/a.js']);
});

test('tsconfig.build.json comes first', async () => {
  const files = {
    'tsconfig.json': { compilerOptions: { outDir: 'elsewhere' } },
    'tsconfig.build.json': '{ "compilerOptions": { "outDir": "./lib", "rootDir": "./code" }, /* for the build */ }',
    ...beansAt('code/a.ts', 'lib/a.js'),
  };
  expect(await scanned('code/app.ts', 'lib/**', files)).toEqual(['code/a.ts']);
});
