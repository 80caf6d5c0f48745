import { join } from 'node:path';
import { Lifecycle, run } from '@adzuki/boot';
import { bean } from '@adzuki/core';
import { describe, expect, test, vi } from 'vitest';
import { appWith, isolated, node, project, rejectionOf } from '../../../test/support/projects.js';

/** Starts a process that stays alive until something ends it. */
async function launch(main) {
  const root = project({
    ...appWith(),
    'bean.js': '',
    'main.js': `
      import { Lifecycle, run } from '@adzuki/boot';
      import { bean } from '@adzuki/core';
      const alive = setInterval(() => {}, 1000);
      const app = (name, methods, options) => run({ ...options, beans: [bean({
        name,
        provides: Lifecycle,
        useFactory: () => ({ start() {}, stop: () => console.log('stop', name), ...methods }),
        destroy: () => console.log('dispose', name),
      })] });
      const never = () => new Promise(() => {});
      const after = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
      const signal = (name) => new Promise((resolve) => process.once(name, resolve)).then(() => clearInterval(alive));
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

describe('a signal during the start', () => {
  const lock = `bean({ provides: 'Lock', useFactory: () => ({}), destroy: () => console.log('released') })`;
  const building = (factory, options = '') => `await run({ ${options} beans: [
    ${lock},
    bean({ name: 'db', deps: ['Lock'], useFactory: ${factory}, destroy: () => console.log('disconnected') }),
    bean({ provides: Lifecycle, useValue: { start: () => console.log('started'), stop() {} } }),
  ] })`;
  const untilSignal = (then) =>
    `async () => { const heard = signal('SIGTERM'); console.log('ready'); await heard; await after(5); ${then} }`;
  const otherListener = `process.on('SIGTERM', () => {});`;

  test.each(['', `${otherListener} process.once('SIGTERM', () => clearInterval(alive));`])(
    'waits for the builds under way, disposes all and starts nothing (%#)',
    async (before) => {
      const ended = await signalled(before + building(untilSignal('return {};')));
      expect(ended).toMatchObject({ code: 0, output: 'ready\ndisconnected\nreleased\n' });
    },
  );

  test('is heard though it comes while synchronous code runs', async () => {
    const { ended } = await launch(building(`() => (console.log('ready'), process.kill(process.pid), {})`));
    expect(await ended).toMatchObject({ code: 0, output: 'ready\ndisconnected\nreleased\n' });
  });

  test('reports a factory that then fails, once and with no stack', async () => {
    const { code, output } = await signalled(building(untilSignal(`throw new Error('refused');`)));
    expect([code, output.match(/released|refused|container-closed|main\.js/g)]).toEqual([1, ['released', 'refused']]);
  });

  test('reports a failed disposal once', async () => {
    const failing = building(untilSignal('return {};')).replace(`console.log('released')`, 'null.stuck');
    const { code, output } = await signalled(failing);
    expect([code, output.match(/dispose-failed/g)]).toEqual([1, ['dispose-failed']]);
  });

  test('ends the process in time though a factory never settles', async () => {
    const { code, output } = await signalled(building(untilSignal('await never();'), 'shutdownTimeout: 20,'));
    expect([code, output]).toEqual([1, expect.stringContaining('20 ms have passed since SIGTERM')]);
  });

  test.each([
    ['that never ends', '', 'await never();'],
    ['that goes on', `${otherListener} process.once('SIGTERM', () => clearInterval(alive));`, 'return {};'],
  ])('builds nothing after a discovery %s', async (_, before, then) => {
    const options = `scan: 'bean.js', importModule: ${untilSignal(then)},`;
    const ended = await signalled(before + building(`() => console.log('built')`, options));
    expect(ended).toMatchObject({ code: 0, output: 'ready\n' });
  });

  test('does not let run settle while another listener keeps the process', async () => {
    const start = untilSignal('clearInterval(alive);');
    const ended = await signalled(
      `${otherListener} await app('a', { start: ${start} }).finally(() => console.log('on'))`,
    );
    expect(ended).toMatchObject({ code: 0, output: 'ready\nstop a\ndispose a\n' });
  });

  test('lets a failed start finish disposing', async () => {
    const destroy = `async () => { console.log('ready'); await after(300); console.log('released'); }`;
    const main = `await run({ beans: [
      bean({ name: 'lock', useFactory: () => ({}), destroy: ${destroy} }),
      bean({ provides: Lifecycle, useValue: { start() { throw new Error('refused'); }, stop() {} } }),
    ] })`;
    const { code, output } = await signalled(main);
    expect([code, output.match(/released|refused/g)]).toEqual([1, ['released', 'refused']]);
  });
});

describe('beside another listener', () => {
  test('the process ends by the time limit, with code 0 if the app has closed', async () => {
    const { code, output } = await signalled(
      `process.on('SIGTERM', () => {}); await app('a', {}, { shutdownTimeout: 50 })`,
    );
    expect([code, output]).toEqual([0, expect.stringMatching(/dispose a\nAdzuki has closed.*shutdown-cut-short/)]);
  });

  test('and with code 1 if a second app has not', async () => {
    const main = `await app('a', {}, { shutdownTimeout: 50 }); await app('b', { stop: never }, { shutdownTimeout: 1e9 })`;
    const { code, output } = await signalled(main);
    expect([code, output]).toEqual([1, expect.stringContaining('did not finish closing')]);
  });

  const flush = `() => after(50).then(() => (console.log('flushed'), clearInterval(alive)))`;
  const start = `await app('a', {}, { shutdownTimeout: 1e9 })`;
  test.each([
    `process.once('SIGTERM', ${flush}); ${start}`,
    `${start}; process.once('SIGTERM', ${flush})`,
    `${start}; process.prependOnceListener('SIGTERM', ${flush})`,
    `${start}; process.once('SIGTERM', ${flush}); await run({ shutdownTimeout: 1e9 })`,
  ])('the work of one that listens once is waited for (%#)', async (main) => {
    expect(await signalled(main)).toMatchObject({ code: 0, output: 'ready\nstop a\ndispose a\nflushed\n' });
  });

  test('one that was removed before the signal is not waited for', async () => {
    const main = `${start}; const gone = () => {}; process.once('SIGTERM', gone).off('SIGTERM', gone)`;
    expect(await signalled(main)).toMatchObject({ code: 0, output: 'ready\nstop a\ndispose a\n' });
  });

  test('its work is waited for, and the time limit keeps nothing alive', async () => {
    const listener = `process.on('SIGTERM', () => after(20).then(() => (console.log('flushed'), clearInterval(alive))));`;
    const ended = await signalled(`${listener} await app('a', {}, { shutdownTimeout: 1e9 })`);
    expect(ended).toMatchObject({ code: 0, output: 'ready\nstop a\ndispose a\nflushed\n' });
  });
});

test('an app starts under fake timers', async ({ onTestFinished }) => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  await using container = await run({ ...isolated, discover: false, signals: true });
  expect(container.plan.problems).toEqual([]);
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
  await rejectionOf(run({ ...options, beans: [bean({ name: 'unbuilt', useFactory: useValue.start })] }));
  await rejectionOf(run({ ...options, beans: [bean({ name: 'unplanned', deps: ['absent'], useFactory: () => 1 })] }));
  await rejectionOf(run({ ...options, scan: 'absent/*.js' }));
  await using _ = await run({ ...options, signals: false });
  expect(count()).toBe(before);
});
