import { join } from 'node:path';
import { Lifecycle, run } from '@adzuki/boot';
import { bean } from '@adzuki/core';
import { expect, test } from 'vitest';
import { appWith, isolated, node, project, rejectionOf } from '../../../test/support/projects.js';

/** Starts a process that stays alive until something ends it. */
async function launch(main) {
  const root = project({
    ...appWith(),
    'main.js': `
      import { Lifecycle, run } from '@adzuki/boot';
      import { bean } from '@adzuki/core';
      setInterval(() => {}, 1000);
      const app = (name, methods, options) => run({ ...options, beans: [bean({
        name,
        provides: Lifecycle,
        useFactory: () => ({ start() {}, stop: () => console.log('stop', name), ...methods }),
        destroy: () => console.log('dispose', name),
      })] });
      const never = () => new Promise(() => {});
      const signal = (name) => new Promise((resolve) => process.once(name, resolve));
      ${main};
      console.log('ready');`,
  });
  const launched = node(join(root, 'main.js'));
  await launched.prints('ready');
  return launched;
}

async function signalled(main, signal = 'SIGTERM') {
  const { child, ended } = await launch(main);
  child.kill(signal);
  return ended;
}

test.each(['SIGINT', 'SIGTERM'])('%s stops and disposes the beans, then ends the process', async (signal) => {
  expect(await signalled(`await app('a')`, signal)).toMatchObject({ code: 0, output: 'ready\nstop a\ndispose a\n' });
});

test('a failed stop is logged, and the exit code says so', async () => {
  const { code, output } = await signalled(`await app('a', { stop() { throw new Error('stuck'); } })`);
  expect(code).toBe(1);
  expect(output).toContain('a failed to stop: stuck.');
  expect(output).toContain('dispose a');
});

test('a stop that never ends is cut short by the time limit', async () => {
  const { code, output } = await signalled(`await app('a', { stop: never }, { shutdownTimeout: 20 })`);
  expect(code).toBe(1);
  expect(output).toContain('20 ms have passed since SIGTERM');
});

test('or by another signal', async () => {
  const { child, ended } = await launch(`await app('a', { stop: never }, { shutdownTimeout: 1e9 })`);
  const again = setInterval(() => child.kill('SIGINT'), 50);
  const { code, output } = await ended.finally(() => clearInterval(again));
  expect(code).toBe(1);
  expect(output).toContain('another signal, SIGINT');
});

test('of two apps in a process, the slower one closes too', async () => {
  const slow = `{ stop: () => new Promise((resolve) => setTimeout(resolve, 20)) }`;
  const { code, output } = await signalled(`await app('a', ${slow}); await app('b')`);
  expect([code, output]).toEqual([0, 'ready\nstop b\ndispose b\ndispose a\n']);
});

test('a signal during the start closes cleanly', async () => {
  const main = `await app('a', { start() { const heard = signal('SIGTERM'); console.log('ready'); return heard; } })`;
  expect(await signalled(main)).toMatchObject({ code: 0, output: 'ready\nstop a\ndispose a\n' });
});

test('no listener is left after a close or a failed start, and signals: false adds none', async () => {
  const count = () => process.listenerCount('SIGINT') + process.listenerCount('SIGTERM');
  const before = count();
  const options = { ...isolated, discover: false, signals: undefined };
  const container = await run(options);
  expect(count()).toBe(before + 2);
  await container.close();
  expect(count()).toBe(before);

  const useValue = { start: () => Promise.reject(new Error('no')), stop() {} };
  await rejectionOf(run({ ...options, beans: [bean({ provides: Lifecycle, useValue })] }));
  await using _ = await run({ ...options, signals: false });
  expect(count()).toBe(before);
});
