import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as delay } from 'node:timers/promises';
import { customizer, provider } from '@adzuki/core';
import { CurrentRequest, Fastify } from '@adzuki/starter-web';
import { expect, test, vi } from 'vitest';
import { as, serve } from '../../../test/support/services.js';

test("a starter's own context lasts through each request, beside its scope, whatever the answer", async () => {
  const spans = new AsyncLocalStorage();
  const seen = {};
  const wrap = (app, current) => {
    const note = async (step) => {
      (seen[current().headers.id] ??= []).push(`${step} ${spans.getStore()}`);
      await delay(2);
    };
    app.addHook('onRequest', (request, _reply, done) => spans.run(request.headers.id, done));
    app.addHook('onError', () => note('error'));
    app.addHook('onResponse', () => note('response'));
    app.register(async (routes) => {
      routes.addHook('preHandler', () => note('hook'));
      routes.post('/', async ({ body }) => {
        await note('handler');
        if (body === 'fail') throw new Error('failed');
        return body;
      });
    });
  };
  const { get } = await serve(['web', 'security'], {
    beans: [customizer(Fastify, wrap, { deps: [provider(CurrentRequest)], order: -900 })],
    properties: { 'security.user.password': 'open-sesame' },
  });
  const post = async (id, path, body, credentials = 'user:open-sesame') =>
    (await get(path, { method: 'POST', body, headers: { id, ...as(credentials).headers } })).status;

  const statuses = await Promise.all([
    post('a', '/', 'x'.repeat(300_000)),
    post('b', '/', 'fail'),
    post('c', '/none', ''),
    post('d', '/', '', 'user:wrong'),
  ]);
  expect(statuses).toEqual([200, 500, 404, 401]);
  await vi.waitFor(() =>
    expect(seen).toEqual({
      a: ['hook a', 'handler a', 'response a'],
      b: ['hook b', 'handler b', 'error b', 'response b'],
      c: ['response c'],
      d: ['error d', 'response d'],
    }),
  );
});
