import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { defineApp, Lifecycle, onPackage } from '@adzuki/boot';
import { bean, named } from '@adzuki/core';
import { testContainer } from '@adzuki/testing/vitest';
import { afterAll, expect, test, vi } from 'vitest';
import { project, starter } from '../../../test/support/projects.js';

const root = mkdtempSync(join(tmpdir(), 'adzuki-testing-'));
afterAll(() => rmSync(root, { recursive: true }));
const files = {
  'package.json': '{ "name": "app" }',
  'application.yaml': 'a: shared\nb: shared\nc: shared\nd: shared',
  'application-test.yaml': 'd: profile',
  'application.local.yaml': 'b: local',
  'application-test.local.yaml': 'd: local',
  '.env': 'C=dotenv',
};
for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);

const app = testContainer(defineApp({ root }));
const settingsOf = (builder) =>
  builder.run(({ environment }) => ['a', 'b', 'c', 'd'].map((name) => environment.get(name)).join(' '));

test("an app has its shared settings, and none of the machine's unless asked", async ({ onTestFinished }) => {
  vi.stubEnv('A', 'process');
  process.argv.push('--d=argument');
  onTestFinished(() => void (process.argv.pop(), vi.unstubAllEnvs()));

  expect(await settingsOf(app)).toBe('shared shared shared shared');
  expect(await settingsOf(app.withProfiles('test').withProperties({ a: 'code' }))).toBe('code shared shared profile');
  expect(await settingsOf(app.withEnvironment({ A: 'given' }))).toBe('given shared shared shared');
  expect(await settingsOf(app.withEnvironment())).toBe('process local dotenv shared');
});

test('a package can be made absent', async () => {
  const builder = testContainer().withBeans(bean({ name: 'extra', useValue: 1, conditions: [onPackage('vitest')] }));
  expect(builder.plan()).toHaveActiveBean('extra');
  expect(await builder.withoutPackages('other').plan()).toHaveActiveBean('extra');
  expect(await builder.withoutPackages('vitest').plan()).toHaveSkippedBean('extra', 'vitest');
});

test('Lifecycle beans start and stop, and no signal is listened to', async () => {
  const poller = { start: vi.fn(), stop: vi.fn() };
  const listeners = process.listenerCount('SIGTERM');
  await app.withBeans(bean({ provides: Lifecycle, useValue: poller })).run(() => {
    expect([poller.start.mock.calls.length, poller.stop.mock.calls.length, process.listenerCount('SIGTERM')]).toEqual([
      1,
      0,
      listeners,
    ]);
  });
  expect(poller.stop).toHaveBeenCalledOnce();
});

test('a missing bean names the starter in devDependencies that would supply it', async () => {
  const root = project({ 'package.json': { devDependencies: { a: '*' } }, ...starter('a') });
  const user = bean({ name: 'user', deps: [named('a')], useFactory: () => 1 });
  const starting = testContainer(defineApp({ root })).withBeans(user).start();
  await expect(starting).rejects.toThrow('The starter a would supply it, but is only in devDependencies');
});
