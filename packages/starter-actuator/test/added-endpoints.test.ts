import { autoConfiguration, bean, onProperty, provider, token } from '@adzuki/core';
import { ActuatorEndpoint } from '@adzuki/starter-actuator';
import { CurrentRequest } from '@adzuki/starter-web';
import { expect, test, vi } from 'vitest';
import { as, serve } from '../../../test/support/services.js';

const endpoint = (id, read = () => ({}), name) => bean({ name, provides: ActuatorEndpoint, useValue: { id, read } });
const start = (beans, include, starters = ['web', 'actuator']) => {
  const secrets = { 'api.token': 'hush-123', 'security.user.password': 'open-sesame' };
  return serve(starters, { beans, properties: { 'management.endpoints.include': include, ...secrets } });
};

test.each([
  [undefined, 404, 404],
  ['beans', 404, 200],
  ['slow-queries', 200, 404],
  ['SLOW_QUERIES, Beans', 200, 200],
  ['*', 200, 200],
])('with %s included, an added endpoint answers %i and beans %i', async (include, ...statuses) => {
  const { get } = await start([endpoint('slow-queries')], include);
  expect([(await get('/actuator/slow-queries')).status, (await get('/actuator/beans')).status]).toEqual(statuses);
});

test("it is behind the guard, is not cached, and is read in the request's scope", async () => {
  const useFactory = (request) => ({ id: 'url', read: async () => request().url });
  const own = bean({ provides: ActuatorEndpoint, deps: [provider(CurrentRequest)], useFactory });
  const { get } = await start([own], 'url', ['web', 'security', 'actuator']);
  expect((await get('/actuator/url')).status).toBe(401);
  const response = await get('/actuator/url?a', as('user:open-sesame'));
  expect([await response.json(), response.headers.get('cache-control')]).toEqual(['/actuator/url?a', 'no-store']);
});

test('secrets in its data are masked, and a long list is whole', async () => {
  const rows = Array.from({ length: 1000 }, (_, i) => ({ i, tags: ['a', 'b'] }));
  const secrets = { apiKey: 'hush', copy: 'is hush-123', url: 'pg://u:hush@db/x', headers: { cookie: 'hush' } };
  const { json } = await start([endpoint('data', () => ({ rows, ...secrets })), endpoint('none', () => {})], '*');
  const data = await json('/actuator/data');
  expect(data).toMatchObject({ rows, copy: 'is ******' });
  expect(JSON.stringify(data)).not.toContain('hush');
  expect(await json('/actuator/none')).toBe(null);
});

test('why it failed goes only to the log', async () => {
  const { get, log } = await start([endpoint('bad', () => Promise.reject(new Error('denied hush-123')))], '*');
  const response = await get('/actuator/bad');
  expect([response.status, await response.text()]).toEqual([500, expect.not.stringContaining('denied')]);
  expect(log.error).toEqual(['The endpoint bad failed: denied ****** [endpoint-failed]']);
});

test.each(['', 'Info', 'a/b', ':id', '*', 'a-', '..', 7, undefined])('the id %o stops the start', async (id) => {
  await expect(start([endpoint(id, () => 1, 'mine')])).rejects.toMatchObject({
    code: 'invalid-endpoint',
    message: expect.stringContaining('mine provides ActuatorEndpoint'),
  });
});

test('all faults are told at once, each with its beans', async () => {
  const beans = [endpoint('env', () => 1, 'a'), endpoint('x-y', () => 1, 'b'), endpoint('xy', () => 1, 'c')];
  await expect(start([...beans, endpoint('z', null)])).rejects.toMatchObject({
    problems: [
      { code: 'duplicate-endpoint', details: { From: ['the actuator', 'a'] } },
      { code: 'duplicate-endpoint', details: { From: ['b', 'c'] } },
      { code: 'invalid-endpoint', message: expect.stringContaining('lacks the method read') },
    ],
  });
});

test('including an id that nothing has is an error that lists the ids', async () => {
  await expect(start([endpoint('traces')], '*,trace')).rejects.toMatchObject({
    code: 'invalid-property',
    message: expect.stringMatching(/"trace"[^]*env, bean, traces/),
  });
});

test('an endpoint that is included and switched off does not stop the start', async () => {
  const useValue = { id: 'cache', read: () => 1 };
  const { get } = await start(
    [bean({ provides: ActuatorEndpoint, useValue, conditions: [onProperty('cache.on')] })],
    'cache,beans',
  );
  expect([(await get('/actuator/cache')).status, (await get('/actuator/beans')).status]).toEqual([404, 200]);
});

test('a starter adds one by the id of the token, whether or not there is an actuator', async () => {
  const read = vi.fn(() => 1);
  const beans = [bean({ provides: token.for('adzuki.actuator.ActuatorEndpoint'), useValue: { id: 'acme', read } })];
  const options = {
    autoConfigurations: [autoConfiguration({ name: 'acme', beans })],
    properties: { 'management.endpoints.include': 'acme' },
  };
  expect((await (await serve(['web'], options)).get('/actuator/acme')).status).toBe(404);
  expect(await (await serve(['web', 'actuator'], options)).json('/actuator/acme')).toBe(1);
  expect(read).toHaveBeenCalledTimes(1);
});
