import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { prepareApp, takeInventory } from '@adzuki/boot';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { appWith, codesOf, isolated, library, node, project, starter } from '../../../test/support/projects.js';

const store = 'node_modules/.pnpm/a@1/node_modules';
const files = {
  ...appWith('a'),
  ...starter(
    'a',
    { dependencies: { inner: '*', pg: '*' } },
    { folder: `${store}/a`, conditions: `boot.onPackage('pg', '^1'), boot.onPackage('undeclared')` },
  ),
  'node_modules/a': { link: `./${store}/a` },
  [`${store}/inner/package.json`]: { version: '2.0.0', adzuki: { autoConfigure: '.' } },
  [`${store}/inner/index.js`]: `
    const { AutoConfiguration } = require('@adzuki/core');
    class InnerDefaults {}
    AutoConfiguration()(InnerDefaults);
    Object.assign(module.exports, { InnerDefaults });`,
  ...library('pg', {}, `${store}/pg`),
  ...library('undeclared'),
  ...library('unasked'),
  'src/beans/orders.js': 'export class OrderService { static service = true }; export class Order {}',
  'src/app.js': `
    import { defineApp } from '@adzuki/boot';
    export default defineApp({ scan: { include: 'src/beans/*.js', filter: (type) => type.service } });`,
  'src/print.js': `export const print = ({ report }) =>
    console.log([...report.beans, ...report.configurations].map(({ name, status }) => name + ' ' + status).join());`,
  'src/plain.js': `
    import { run } from '@adzuki/boot'; import app from './app.js'; import { print } from './print.js';
    run(app).then(print);`,
  'src/listed.js': `
    import { run } from '@adzuki/boot'; import app from './app.js'; import { print } from './print.js';
    import discover from './list.js';
    run({ ...app, discover }).then(print);`,
};

async function generate(root) {
  const { default: app } = await import(join(root, 'src/app.js'));
  const inventory = await takeInventory({ ...app, ...isolated, root }, join(root, 'src/list.js'));
  const imports = [];
  const entries = (list, key) =>
    list.map(({ specifier, exportPath, ...rest }) => {
      const i = imports.push(`import * as m${imports.length} from '${specifier}';`) - 1;
      return `{ ...${JSON.stringify(rest)}, ${key}: m${i}.${exportPath.join('.')} }`;
    });
  const list = `{ ...${JSON.stringify(inventory)},
    autoConfigurations: [${entries(inventory.autoConfigurations, 'autoConfiguration')}],
    scanned: [${entries(inventory.scanned, 'value')}] }`;
  writeFileSync(join(root, 'src/list.js'), `${imports.join('\n')}\nexport default ${list};`);
  return inventory;
}

function bundle(entry, folder, format) {
  const outfile = join(folder, format === 'esm' ? 'bundle.mjs' : 'bundle.cjs');
  buildSync({ entryPoints: [entry], outfile, format, bundle: true, minify: true, platform: 'node', logLevel: 'error' });
  return outfile;
}

test('the inventory has what a list must import and record', async () => {
  expect(await generate(project(files))).toEqual({
    version: 1,
    autoConfigurations: [
      { package: 'a', name: 'a', specifier: 'a/auto', exportPath: ['defaults'] },
      {
        package: 'inner',
        name: 'InnerDefaults',
        specifier: `../${store}/inner/index.js`,
        exportPath: ['default', 'InnerDefaults'],
      },
    ],
    scan: ['src/beans/*.js'],
    scanned: [{ name: 'OrderService', specifier: './beans/orders.js', exportPath: ['OrderService'] }],
    packages: { a: '1.0.0', inner: '2.0.0', pg: '1.0.0', undeclared: '1.0.0' },
  });
});

test.each(['esm', 'cjs'])(
  'a minified %s bundle with its list has the same beans, in an empty folder',
  async (format) => {
    const root = project(files);
    await generate(root);
    const fromSource = await node(join(root, 'src/plain.js')).ended;
    expect(fromSource.output).toBe('orderService active,a active,InnerDefaults active,a active\n');
    const bundled = bundle(join(root, 'src/listed.js'), project({}, { installed: [] }), format);
    expect(await node(bundled).ended).toEqual(fromSource);
  },
);

test('a starter that only require can name is imported by its path', async () => {
  const root = project({ ...appWith('a'), ...starter('a', { exports: { './auto': { require: './auto.js' } } }) });
  const { autoConfigurations } = await takeInventory({ ...isolated, root }, join(root, 'not/yet/list.js'));
  expect(autoConfigurations).toMatchObject([{ specifier: '../../node_modules/a/auto.js' }]);
});

test('a bundle without its list fails, wherever it lies', async () => {
  const root = project(files);
  for (const folder of [join(root, 'dist'), project({}, { installed: [] }), project({ 'package.json': {} })]) {
    const { code, output } = await node(bundle(join(root, 'src/plain.js'), folder, 'cjs')).ended;
    expect(code).toBe(1);
    expect(output).toContain('1) The app is bundled, but the list of its defaults and scanned classes is not.');
  }
});

test('a list that is newer, stale or no list is refused', async () => {
  const list = { version: 1, autoConfigurations: [], scan: [], scanned: [], packages: {} };
  const codes = (discover, options) => codesOf(prepareApp({ ...isolated, discover, ...options }));
  expect(await codes({ version: 2 })).toEqual(['newer-list']);
  expect(await codes({ default: list })).toEqual(['invalid-list']);
  expect(await codes(list, { scan: 'src/*.js' })).toEqual(['stale-list']);
  expect(await codes({ ...list, scanned: [{ value: class {}, name: 'Old' }] })).toEqual(['stale-list']);
});
