import { autoConfiguration, bean, onProperty } from '@adzuki/core';
import { HealthIndicator } from '@adzuki/starter-actuator';
import { Fastify } from '@adzuki/starter-web';
import { describe, expect, test, vi } from 'vitest';
import { gate, serve } from '../../../test/support/services.js';

const start = (beans, properties, options) => serve(['web', 'actuator'], { beans, properties, ...options });
const indicator = (name, check) => bean({ name, provides: HealthIndicator, useValue: { check } });
const details = { 'management.health.show-details': true };
const everything = { 'management.endpoints.include': '*' };

describe('health', () => {
  test('is down if an indicator says so, throws, gives nonsense or is late, and only the log says why', async () => {
    let signal;
    const { get, log } = await start(
      [
        indicator('fineHealthIndicator', () => ({ status: 'UP', details: { free: 3, url: 'pg://u:hush@db/x' } })),
        indicator('down', async () => ({ status: 'DOWN' })),
        indicator('throws', () => Promise.reject(new Error('cannot reach pg://u:hush@db/x'))),
        indicator('nonsense', () => true),
        indicator('late', (given) => ((signal = given), gate())),
      ],
      { ...details, 'management.health.timeout': '10ms' },
    );
    const response = await get('/actuator/health');
    const down = { status: 'DOWN' };
    const fine = { status: 'UP', details: { free: 3, url: 'pg://u:******@db/x' } };

    expect([response.status, response.headers.get('cache-control')]).toEqual([503, 'no-store']);
    expect(await response.json()).toEqual({
      ...down,
      components: { fine, down, throws: down, nonsense: down, late: down },
    });
    expect(signal.aborted).toBe(true);
    expect(log.warn).toHaveLength(3);
    expect(log.warn.join()).toContain('throws failed: cannot reach pg://u:******@db/x');
  });

  test('keeps apart indicators of one name', async () => {
    const anonymous = (status) => bean({ provides: HealthIndicator, useValue: { check: () => ({ status }) } });
    const { json } = await start([anonymous('DOWN'), anonymous('UP')], details);
    const { status, components } = await json('/actuator/health');
    expect([status, Object.values(components)]).toEqual(['DOWN', [{ status: 'DOWN' }, { status: 'UP' }]]);
  });

  test('asks once for requests that overlap, and again for the next', async () => {
    const answer = gate();
    const check = vi.fn(() => answer);
    const { get, container } = await start([indicator('slow', check)]);
    let arrived = 0;
    container
      .get(Fastify)
      .server.on('request', () => ++arrived === 3 && setImmediate(() => answer.open({ status: 'UP' })));

    await Promise.all([1, 2, 3].map(() => get('/actuator/health')));
    expect(check).toHaveBeenCalledTimes(1);
    await get('/actuator/health');
    expect(check).toHaveBeenCalledTimes(2);
  });
});

test('the base path can be set, and an unknown endpoint is an error', async () => {
  const { get } = await start([], { 'management.endpoints.base-path': '/' });
  expect([(await get('/health')).status, (await get('/actuator/health')).status]).toEqual([200, 404]);
  await expect(start([], { 'management.endpoints.include': 'bens' })).rejects.toThrow('management.endpoints.include');
});

test('beans lists what is there, a lazy bean once it is built', async () => {
  const lazy = bean({ name: 'lazy', lazy: true, useFactory: () => 1 });
  const { json, container } = await start([lazy, bean({ name: '__proto__', useValue: 1 })], everything);
  const names = async () => Object.keys((await json('/actuator/beans')).contexts.application.beans);

  expect(await names()).toContain('__proto__');
  expect(await names()).not.toContain('lazy');
  container.get(container.plan.beans.find(({ name }) => name === 'lazy'));
  expect(await names()).toContain('lazy');
});

test('conditions tells what did not match, and what was excluded', async () => {
  const conditions = [onProperty('set'), onProperty('unset')];
  const autoConfigurations = [
    autoConfiguration({ name: 'acme', beans: [bean({ name: 'feature', useValue: 1, conditions })] }),
    autoConfiguration({ name: 'unwanted' }),
  ];
  const { json } = await start([], { ...everything, set: 'yes' }, { autoConfigurations, exclude: ['unwanted'] });
  const { negativeMatches, exclusions } = (await json('/actuator/conditions')).contexts.application;

  expect(negativeMatches['acme#feature']).toEqual({
    notMatched: [{ condition: 'onProperty', message: expect.stringContaining('unset') }],
    matched: [{ condition: 'onProperty', message: expect.stringContaining('set') }],
  });
  expect(exclusions).toEqual(['unwanted']);
});

test('env shows no secret, wherever it is', async () => {
  const properties = { ...everything, 'api.token': 'hush-1', copy: 'is hush-1', url: 'pg://u:hush-2@db/x' };
  const { get } = await start([], properties, { env: { API_TOKEN: 'hush-3' } });
  const text = await (await get('/actuator/env')).text();
  expect(text).toContain('API_TOKEN');
  expect(text).not.toContain('hush');
});
