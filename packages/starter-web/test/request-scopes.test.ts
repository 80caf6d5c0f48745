import { AsyncResource } from 'node:async_hooks';
import { PassThrough } from 'node:stream';
import { setImmediate as tick } from 'node:timers/promises';
import { bean, customizer, provider, token } from '@adzuki/core';
import { CurrentReply, CurrentRequest, Fastify, Routes } from '@adzuki/starter-web';
import { describe, expect, test, vi } from 'vitest';
import { gate, rawRequest, serve } from '../../../test/support/services.js';

const Work = token('Work');
const GET = 'GET / HTTP/1.1\r\nHost: test\r\n\r\n';
const POST = 'POST / HTTP/1.1\r\nHost: test\r\nContent-Type: text/plain\r\nContent-Length: 4\r\n\r\n';

/** Every request gets a bean that records its disposal, and `use` records what it finds. */
async function start(declare, properties) {
  const events = [];
  const [arrived, left] = [gate(), gate()];
  const beans = [
    bean({
      provides: Work,
      scope: 'request',
      deps: [CurrentRequest, CurrentReply],
      useFactory: (request, reply) => ({ request, reply }),
      destroy: () => events.push('closed'),
    }),
    customizer(
      Fastify,
      (app, work) =>
        void app.addHook('onRequest', async ({ socket }) => {
          work();
          socket.once('close', left.open);
          arrived.open();
        }),
      { deps: [provider(Work)] },
    ),
    bean({
      provides: Routes,
      deps: [provider(Work)],
      useFactory: (work) => async (app) => {
        const use = (step) => (work(), events.push(step), step);
        const useOnceLeft = async (step) => (await left, await tick(), use(step));
        declare(app, { work, use, useOnceLeft });
      },
    }),
  ];
  // A scope that is left to the timeout fails its test.
  const served = await serve(['web'], { beans, properties: { 'server.drain-timeout': '1h', ...properties } });
  const abort = async (text) => {
    const { socket } = rawRequest(served.url, text);
    await arrived;
    await tick();
    socket.destroy();
  };
  const finalEvents = async () => {
    await vi.waitUntil(() => events.includes('closed'), 20_000);
    await served.container.close();
    return events;
  };
  return { ...served, events, left, abort, finalEvents };
}

describe('the scope is current', () => {
  test('after a body that comes later than its headers', async () => {
    const { url, container } = await start((app, { work }) => {
      app.addHook('preHandler', async (request) => void (request.body += work().request === request));
      app.post('/', async (request, reply) => (await tick(), `${request.body} ${work().reply === reply}`));
    });
    const { socket, received } = rawRequest(url, POST.replace('\r\n', '\r\nConnection: close\r\n'));
    container.get(Fastify).server.once('request', () => setImmediate(() => socket.write('body')));
    expect(await received).toMatch(/bodytrue true$/);
  });

  test('in a handler after a hook that lost the async context', async () => {
    const elsewhere = new AsyncResource('elsewhere');
    const { json } = await start((app, { work }) => {
      app.addHook('preHandler', (_request, _reply, done) => setImmediate(() => elsewhere.runInAsyncScope(done)));
      app.get('/', async (request) => (await tick(), work().request === request));
    });
    expect(await json('/')).toBe(true);
  });

  test("under Fastify's inject", async () => {
    const { container, finalEvents } = await start((app, { use }) => app.get('/', () => use('handler')));
    expect((await container.get(Fastify).inject('/')).body).toBe('handler');
    expect(await finalEvents()).toEqual(['handler', 'closed']);
  });
});

describe('the scope closes once', () => {
  test.each([
    ['success', 200, (app) => app.get('/', async () => 'fine')],
    ['a rejection', 500, (app) => app.get('/', () => Promise.reject(new Error('no')))],
    ['a throw', 500, (app) => app.get('/', () => JSON.parse('{'))],
    ['an unknown path', 404, () => {}],
    ['a bad request', 400, (app) => app.get('/', { schema: { query: { type: 'object', required: ['a'] } } }, () => '')],
    ['a hijacked reply', 200, (app) => app.get('/', (_, reply) => void reply.hijack().raw.end())],
  ])('after %s', async (_, status, declare) => {
    const { get, finalEvents } = await start(declare);
    expect((await get('/')).status).toBe(status);
    expect(await finalEvents()).toEqual(['closed']);
  });

  test('after a handler that goes on when it has replied', async () => {
    const { url, finalEvents } = await start((app, { useOnceLeft }) =>
      app.get('/', async (_, reply) => {
        reply.send('early');
        await useOnceLeft('handler');
      }),
    );
    rawRequest(url, GET.replace('\r\n', '\r\nConnection: close\r\n'));
    expect(await finalEvents()).toEqual(['handler', 'closed']);
  });

  test('and runs a thenable that a handler returns once', async () => {
    const { get, finalEvents } = await start((app, { use }) =>
      app.get('/', () => ({ then: (resolve) => resolve(use('query')) })),
    );
    await get('/');
    expect(await finalEvents()).toEqual(['query', 'closed']);
  });
});

describe('when the client leaves, the scope outlasts', () => {
  test.each([
    ['an async handler', ['handler'], (app, { useOnceLeft }) => app.get('/', () => useOnceLeft('handler'))],
    [
      'a handler that returns nothing',
      ['handler'],
      (app, { useOnceLeft }) => app.get('/', () => useOnceLeft('handler').then(() => {})),
    ],
    [
      'a handler that drops the connection itself',
      ['handler'],
      (app, { use }) => app.get('/', async ({ socket }) => void (use('handler'), socket.destroy())),
    ],
    [
      'a callback that replies later',
      ['callback'],
      (app, { useOnceLeft }) =>
        app.get('/', (_, reply) => void useOnceLeft('callback').then((it) => void reply.send(it))),
    ],
    [
      'the hooks around a handler',
      ['before', 'handler', 'after'],
      (app, { use, useOnceLeft }) => {
        app.addHook('preHandler', () => useOnceLeft('before'));
        app.addHook('onSend', () => useOnceLeft('after'));
        app.get('/', () => use('handler'));
      },
    ],
    [
      'an error handler',
      ['handler', 'error'],
      (app, { useOnceLeft }) => {
        app.setErrorHandler(() => useOnceLeft('error'));
        app.get('/', () => useOnceLeft('handler').then(() => Promise.reject(new Error('no'))));
      },
    ],
    ['a not-found handler', ['404'], (app, { useOnceLeft }) => app.setNotFoundHandler(() => useOnceLeft('404'))],
    ['a stream that never ends', [], (app) => app.get('/', () => new PassThrough())],
  ])('%s', async (_, steps, declare) => {
    const { abort, finalEvents } = await start(declare);
    await abort(GET);
    expect(await finalEvents()).toEqual([...steps, 'closed']);
  });

  test.each([
    ['half a body', `${POST}ha`, false],
    ['a hook before the body is read', `${POST}body`, true],
  ])('%s', async (_, text, hasHook) => {
    const { abort, finalEvents } = await start((app, { useOnceLeft }) => {
      if (hasHook) app.addHook('onRequest', () => useOnceLeft('hook'));
      app.post('/', () => '');
    });
    await abort(text);
    expect(await finalEvents()).toEqual([...(hasHook ? ['hook'] : []), 'closed']);
  });

  test('the handlers of pipelined requests', async () => {
    const { abort, finalEvents } = await start((app, { useOnceLeft }) => app.get('/', () => useOnceLeft('handler')));
    await abort(GET + GET);
    expect((await finalEvents()).sort((a, b) => a.localeCompare(b))).toEqual([
      'closed',
      'closed',
      'handler',
      'handler',
    ]);
  });

  test('a callback that never replies only until the timeout', async () => {
    const { abort, finalEvents } = await start((app) => app.get('/', () => {}), { 'server.drain-timeout': '10ms' });
    await abort(GET);
    expect(await finalEvents()).toEqual(['closed']);
  });

  test('a shutdown that begins meanwhile', async () => {
    const release = gate();
    const { container, abort, left, events } = await start((app, { use }) =>
      app.get('/', () => release.then(() => use('handler'))),
    );
    await abort(GET);
    await left;
    container.get(Fastify).server.once('close', () => setImmediate(() => release.open()));
    await container.close();
    expect(events).toEqual(['handler', 'closed']);
  });
});
