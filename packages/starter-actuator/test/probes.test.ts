import { run, Lifecycle } from '@adzuki/boot';
import { bean, createContainer } from '@adzuki/core';
import { HealthIndicator } from '@adzuki/starter-actuator';
import { Routes, WebServer } from '@adzuki/starter-web';
import { expect, test, vi } from 'vitest';
import { isolated } from '../../../test/support/projects.js';
import { gate, serve } from '../../../test/support/services.js';

const start = (beans, properties, options) => serve(['web', 'security', 'actuator'], { beans, properties, ...options });
const indicator = (check) => bean({ provides: HealthIndicator, useValue: { check } });
const statusAt = async (url, probe) => (await fetch(`${url}/actuator/health/${probe}`)).status;
const probesAt = async (url) => [await statusAt(url, 'liveness'), await statusAt(url, 'readiness')];

test('both probes are public, and only readiness asks the indicators', async () => {
  let status = 'UP';
  const check = vi.fn(() => ({ status }));
  const { url, json } = await start([indicator(check)]);
  expect([await json('/actuator/health/liveness'), check.mock.calls]).toEqual([{ status: 'UP' }, []]);
  expect(await json('/actuator/health/readiness')).toEqual({ status: 'UP' });
  status = 'DOWN';
  expect(await probesAt(url)).toEqual([200, 503]);
});

test('readiness is down while a bean starts or stops with the server listening', async () => {
  const seen = [];
  const useFactory = (server) => {
    const look = async () => seen.push(await probesAt(server.url));
    return { start: look, stop: look };
  };
  const { container, url } = await start([bean({ provides: Lifecycle, deps: [WebServer], useFactory })]);
  seen.push(await probesAt(url));
  await container.close();
  expect(seen).toEqual([
    [200, 503],
    [200, 200],
    [200, 503],
  ]);
});

test("it is down before the app's own close listeners run, also for a check that is under way", async () => {
  const [asked, answer, release] = [gate(), gate(), gate()];
  const { container, url } = await start([indicator(() => (asked.open(), answer))]);
  container.onClose(() => release);
  const underWay = statusAt(url, 'readiness');
  await asked;
  const closed = container[Symbol.asyncDispose]();
  answer.open({ status: 'UP' });
  expect([await underWay, await probesAt(url), await statusAt(url, '../health')]).toEqual([503, [200, 503], 200]);
  release.open();
  await closed;
});

test.each(['it', 'its parent'])('nothing stops during the shutdown delay, when %s closes', async (who) => {
  const stop = vi.fn();
  const parent = await createContainer();
  const consumer = bean({ provides: Lifecycle, deps: [WebServer], useFactory: () => ({ start() {}, stop }) });
  const { container, url } = await start([consumer], { 'server.shutdown-delay': '1500ms' }, { parent });
  const closed = (who === 'it' ? container : parent).close();
  expect([await probesAt(url), stop.mock.calls]).toEqual([[200, 503], []]);
  await closed;
  expect(stop).toHaveBeenCalledOnce();
});

test('a start that fails is not delayed', async () => {
  const failing = bean({ provides: Lifecycle, useValue: { start: () => JSON.parse('{'), stop() {} } });
  await expect(start([failing], { 'server.shutdown-delay': '1h' })).rejects.toThrow('start-failed');
});

test('a child that closes leaves its parent ready', async () => {
  const { container, url } = await start([]);
  await (await run({ ...isolated, discover: false, files: false, parent: container })).close();
  expect(await probesAt(url)).toEqual([200, 200]);
});

test("the app's own route for a probe stays", async () => {
  const own = bean({ provides: Routes, useValue: async (app) => void app.get('/actuator/health/liveness', () => [1]) });
  const { json } = await start([own], { 'security.enabled': false });
  expect(await json('/actuator/health/liveness')).toEqual([1]);
});
