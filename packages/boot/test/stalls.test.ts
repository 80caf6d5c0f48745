import { join } from 'node:path';
import { Lifecycle, run } from '@adzuki/boot';
import { bean, Logger } from '@adzuki/core';
import { expect, test, vi } from 'vitest';
import { appWith, isolated, node, project } from '../../../test/support/projects.js';

const never = () => new Promise(() => {});

function launch(main) {
  const root = project({
    ...appWith(),
    'main.js': `
      import { Lifecycle, run } from '@adzuki/boot';
      import { bean } from '@adzuki/core';
      const never = () => new Promise(() => {});
      const broker = (methods, options) =>
        bean({ name: 'broker', provides: Lifecycle, useFactory: () => ({ start() {}, stop() {}, ...methods }), ...options });
      ${main};`,
    'stuck.js': 'await new Promise(() => {});',
  });
  return node(join(root, 'main.js'));
}

test.concurrent.each([
  ['the factory of broker', 'await run({ beans: [broker({}, { useFactory: never })] })'],
  ['the start method of broker', 'void run({ beans: [broker({ start: never })], signals: false })'],
  ['the module', "void run({ scan: 'stuck.js' })"],
  ['the stop method of broker', 'void (await run({ beans: [broker({ stop: never })] })).close()'],
  ['a destroy hook of broker', 'void (await run({ beans: [broker({}, { destroy: never })] })).close()'],
  ['the close listener never', 'const app = await run(); app.onClose(never); void app.close()'],
])('a process that runs out of work while it waits for %s says so, and exits 1', async (wait, main) => {
  const { code, output } = await launch(main).ended;
  expect([code, output.match(/\[stalled]/g)?.length]).toEqual([1, 1]);
  expect(output).toContain(`waiting for ${wait}`);
});

test('another listener of beforeExit may still bring what the start waits for', async () => {
  const useFactory = "() => new Promise((resolve) => process.once('beforeExit', () => setTimeout(resolve, 5, 1)))";
  const main = `await run({ beans: [bean({ name: 'late', useFactory: ${useFactory} })] })`;
  expect(await launch(main).ended).toMatchObject({ code: 0, output: '' });
});

test("a signal joins the app's own close, and a slow one says what it waits for", async () => {
  const destroy = "() => new Promise((resolve) => process.once('SIGUSR2', resolve)).then(() => console.log('flushed'))";
  const { child, prints, ended } = launch(`
    setInterval(() => {}, 1000);
    void (await run({ beans: [broker({}, { destroy: ${destroy} })], shutdownTimeout: 1000 })).close()`);
  await prints('still waiting for a destroy hook of broker');
  child.kill('SIGTERM');
  setTimeout(() => child.kill('SIGUSR2'), 50);
  expect(await ended).toMatchObject({ code: 0, output: expect.stringContaining('flushed') });
});

test('an app that is left open, and one that has closed, end the process quietly', async () => {
  const main = 'await run({ beans: [broker()] }); await (await run({ beans: [broker()] })).close()';
  expect(await launch(main).ended).toMatchObject({ code: 0, output: '' });
});

test('a shutdown that is cut short says what failed, and what it waited for', async () => {
  const failing = "bean({ name: 'log', useFactory: () => 1, destroy() { throw new Error('disk full'); } })";
  const { child, prints, ended } = launch(`
    setInterval(() => {}, 1000);
    await run({ beans: [broker({}, { destroy: never }), ${failing}], shutdownTimeout: 50 });
    console.log('ready')`);
  await prints('ready');
  child.kill('SIGTERM');
  expect((await ended).output).toMatch(/disk full[^]*waiting for a destroy hook of broker/);
});

function underFakeClock(onTestFinished, beans) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const spies = [vi.spyOn(console, 'warn'), vi.spyOn(console, 'error')];
  const lines = [];
  for (const spy of spies) spy.mockImplementation((line) => lines.push(line));
  const starting = run({ ...isolated, beans }).then((app) => app.close(), String);
  onTestFinished(() => {
    vi.useRealTimers();
    vi.restoreAllMocks();
  });
  return { lines, starting };
}

test("a slow start says what it waits for, even if that is the app's logger", async ({ onTestFinished }) => {
  const useFactory = vi.fn(() => new Promise((resolve) => setTimeout(resolve, 60_000, console)));
  const { lines, starting } = underFakeClock(onTestFinished, [bean({ provides: Logger, useFactory })]);
  await vi.waitUntil(() => useFactory.mock.calls.length > 0);
  await vi.advanceTimersByTimeAsync(60_000);
  await starting;
  expect(lines).toEqual([expect.stringMatching(/10 seconds.*the factory of logger.*slow-start/)]);
});

test('a Lifecycle bean that fails to start is told while another is slow to stop', async ({ onTestFinished }) => {
  const stop = vi.fn(() => new Promise((resolve) => setTimeout(resolve, 5000)));
  const lifecycle = (name, methods) =>
    bean({ name, provides: Lifecycle, useValue: { start() {}, stop: never, ...methods } });
  const start = () => Promise.reject(new Error('port in use'));
  const { lines, starting } = underFakeClock(onTestFinished, [
    lifecycle('poller', { stop }),
    lifecycle('server', { start }),
  ]);
  await vi.waitUntil(() => stop.mock.calls.length > 0);
  await vi.advanceTimersByTimeAsync(1500);
  expect(lines).toEqual([expect.stringContaining('port in use'), expect.stringContaining('the stop method of poller')]);
  await vi.advanceTimersByTimeAsync(5000);
  expect(await starting).toContain('port in use');
});
