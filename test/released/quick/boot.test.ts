import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  AppRoot,
  defineApp,
  extendApp,
  isApp,
  Lifecycle,
  prepareApp,
  run,
  ServerLifecycle,
  startLifecycle,
  takeInventory,
} from '@adzuki/boot';
import { bean, createContainer, named, optional, token } from '@adzuki/core';
import { expect, test } from 'vitest';
import { appWith, failureOf, isolated, node, storedApp } from '../support.js';

const Greeter = token.for<{ greet(name: string): string }>('acme.Greeter');

test.each([
  ['nothing', {}, 'Welcome, reader!!'],
  ['a variable', { env: { GREETER_WORD: 'Hi' } }, 'Hi, reader!!'],
  ['an argument', { args: ['--greeter.marks=0'] }, 'Welcome, reader'],
  ['a profile', { profiles: 'party' }, 'HEY, READER'],
  ['no files', { files: false }, 'Hello, reader!!'],
  ["the app's bean", { beans: [bean({ provides: Greeter, useValue: { greet: () => 'own' } })] }, 'own'],
  ['absentPackages', { absentPackages: ['acme-greeter'] }, undefined],
  ['discover: false', { discover: false }, undefined],
])('a starter that was built against the release, given %s', async (_name, options, greeting) => {
  await using container = await run(extendApp(defineApp({ ...isolated, root: storedApp() }), options));
  expect(container.get(optional(Greeter))?.greet('reader')).toBe(greeting);
});

test('an app scans from its root, and tools can take stock of it', async () => {
  const root = storedApp();
  const app = defineApp({ ...isolated, root, scan: 'beans/*.js' });
  expect([isApp(app), isApp({ root })]).toEqual([true, false]);
  await using container = await run(app);
  expect(container.get(AppRoot)).toBe(root);
  expect(container.get(named('desk')).receive('reader')).toBe('Welcome, reader!!');
  expect(await takeInventory(app, join(root, 'list.js'))).toMatchObject({
    version: expect.any(Number),
    autoConfigurations: [
      { package: 'acme-greeter', specifier: 'acme-greeter/auto-configure', exportPath: ['greeterAutoConfiguration'] },
    ],
    scan: ['beans/*.js'],
    scanned: [{ specifier: './beans/desk.js', name: 'Desk' }, { specifier: './beans/hours.js' }],
    packages: { 'acme-greeter': '1.2.0' },
  });
});

test('a list of version 1, as the release generated it, starts the app', async () => {
  const root = storedApp();
  // Discovery would now find no starter, so the greeter can come only from the list.
  writeFileSync(join(root, 'package.json'), '{ "name": "reception", "type": "module" }');
  const { code, stdout, stderr } = await node(root, ['listed-main.js']);
  expect(code, stderr).toBe(0);
  expect(JSON.parse(stdout)).toEqual(['Welcome, reader!!', '9 to 5']);
});

const emptyList = { version: 1, autoConfigurations: [], scan: [], scanned: [], packages: {} };

test.each([
  ['empty-scan', { scan: 'absent/*.js' }],
  ['stale-list', { scan: 'beans/*.js', discover: emptyList }],
  ['newer-list', { discover: { ...emptyList, version: 1000 } }],
  [
    'start-failed',
    { beans: [bean({ provides: Lifecycle, useValue: { start: () => Promise.reject(new Error('busy')), stop() {} } })] },
  ],
])('run fails with %s', async (code, options) => {
  expect(await failureOf(() => run({ ...isolated, root: storedApp(), ...options }))).toMatchObject({ code });
});

test('servers start last and stop first, and all stop before any bean is disposed', async () => {
  const events: string[] = [];
  const part = (name: string) => ({
    start: () => events.push(`start ${name}`),
    stop: () => events.push(`stop ${name}`),
  });
  const beans = [
    bean({
      name: 'server',
      provides: ServerLifecycle,
      useFactory: () => part('server'),
      destroy: () => events.push('dispose server'),
    }),
    bean({ name: 'poller', provides: Lifecycle, useFactory: () => part('poller') }),
  ];
  const container = await createContainer(await prepareApp({ ...isolated, root: appWith(), beans }));
  expect(events).toEqual([]);
  await startLifecycle(container);
  await container.close();
  expect(events).toEqual(['start poller', 'start server', 'stop server', 'stop poller', 'dispose server']);
});
