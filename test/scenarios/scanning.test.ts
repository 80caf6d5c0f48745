import { join } from 'node:path';
import { run } from '@adzuki/boot';
import { bean, named } from '@adzuki/core';
import { expect, test } from 'vitest';
import { activeNames, appWith, codesOf, isolated, node, project, rejectionOf } from '../support/projects.js';

const files = {
  ...appWith(),
  'domain/clock.js': 'export class Clock { static service = true; now() { return 12; } }',
  'domain/orders.js': `
    import { Clock } from './clock.js';
    export class Order {}
    export default class Orders {
      static service = true;
      static needs = [Clock];
      constructor(clock) { this.clock = clock; }
    }`,
  'domain/index.js': `export * from './clock.js'; export const limit = 3;`,
  'wiring/audit.js': `
    import { bean, Component } from '@adzuki/core';
    export class Audit {}
    Component()(Audit);
    export const region = bean({ name: 'region', useValue: 'eu' });`,
  'wiring/audit.d.ts': 'export declare class Audit {}',
  'wiring/audit.js.map': '{}',
  'wiring/audit.test.js': `throw new Error('a test was loaded');`,
  'broken/audit.js': `throw new Error('it is broken');`,
};
const start = (scan) => run({ ...isolated, root: project(files), scan });

test("a filter registers classes that carry a team's own marker and do not import Adzuki", async () => {
  await using container = await start({
    include: 'domain/*.js',
    filter: (type) => type.service && (type.needs ? bean({ useClass: type, deps: type.needs }) : true),
  });
  expect(activeNames(container)).toEqual(['clock', 'orders']);
  expect(container.get(named('orders')).clock.now()).toBe(12);
});

test('without a filter, scanning takes components and definitions, from modules alone', async () => {
  await using container = await start(['domain/**', 'wiring/**', '!**/*.test.js']);
  expect(activeNames(container)).toEqual(['audit', 'region']);
});

test("a test runner's own loader gives the classes that the test sees", async () => {
  const root = project(files);
  const { Clock } = await import(join(root, 'domain/clock.js'));
  const scan = { include: 'domain/clock.js', filter: () => true };
  await using container = await run({ ...isolated, root, scan, importModule: (url) => import(url) });
  expect(container.get(Clock).now()).toBe(12);
});

test('a glob that matches nothing, a file that fails to load and a senseless filter are errors', async () => {
  const error = await rejectionOf(start(['domian/*.js', 'broken/*.js']));
  expect(error.problems.map(({ message }) => message)).toEqual([
    'The glob domian/*.js, in the option scan, matches no module.',
    'Scanning broken/audit.js failed: it is broken.',
  ]);
  expect(await codesOf(start({ include: 'domain/clock.js', filter: async () => true }))).toEqual(['scan-failed']);
});

test('scanning a script that starts the app is an error, not a hang', async () => {
  const root = project({
    ...appWith(),
    'main.js': `import './start.js';`,
    'start.js': `import { run } from '@adzuki/boot'; await run({ scan: '*.js' });`,
  });
  const { code, output } = await node(join(root, 'main.js')).ended;
  expect(code).toBe(1);
  expect(output).toMatch(/Add '!main.js' to the globs.*Add '!start.js' to the globs/s);
});
