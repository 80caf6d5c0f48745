import { EventEmitter, once } from 'node:events';
import { PassThrough } from 'node:stream';
import { AdzukiError, asyncProvider, bean, provider } from '@adzuki/core';
import { CurrentRequest, Fastify, inRequestScope, Routes } from '@adzuki/starter-web';
import websocket from '@fastify/websocket';
import { fastify } from 'fastify';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { gate, rawRequest, serve } from '../../../test/support/services.js';

/** Calls back in the async context of whoever used it first, as a pooled connection does. */
function sharedPool() {
  const queue = [];
  let timer;
  onTestFinished(() => clearInterval(timer));
  return (callback) => {
    queue.push(callback);
    timer ??= setInterval(() => queue.splice(0).forEach((each) => each()), 1);
  };
}

/** The first request opens the pool and stays in flight. `user` gives the current user, or the code of the refusal. */
async function start(declare, { beans = [], pool = sharedPool(), properties = {} } = {}) {
  const [opened, release] = [gate(), gate()];
  const disposed = [];
  const session = bean({
    provides: 'Session',
    scope: 'request',
    deps: [CurrentRequest],
    useFactory: ({ headers }) => ({ user: headers.user }),
    destroy: ({ user }) => disposed.push(user),
  });
  const useFactory = (current) => async (app) => {
    const user = () => {
      try {
        return current().user;
      } catch (error) {
        return error.code;
      }
    };
    app.get('/first', () => (pool(opened.open), release));
    await app.register(async (inner) => declare(inner, { pool, user }), { prefix: '/in' });
  };
  const routes = bean({ provides: Routes, deps: [provider('Session')], useFactory });
  const served = await serve(['web'], { beans: [session, routes, ...beans], properties });
  onTestFinished(() => release.open('done'));
  served.get('/first', { headers: { user: 'first' } }).catch(() => {});
  await opened;
  return { ...served, disposed };
}

describe('after a shared pool has called back, the scope is its own for', () => {
  const HOOKS = 'onRequest preParsing preValidation preHandler preSerialization onSend onError onResponse'.split(' ');

  test.each(['the instance', 'the route', 'a plug-in that adds to routes'])('every hook of %s', async (place) => {
    const seen = { a: [], b: [], c: [] };
    const { get, disposed } = await start((app, { pool, user }) => {
      const note = (step, request) => seen[request.headers.user].push(`${step} ${user()}`);
      const pairOf = (name) => {
        const hasPayload = ['preParsing', 'preSerialization', 'onSend', 'onError'].includes(name);
        const viaPool = hasPayload ? (_a, _b, _c, done) => pool(done) : (_a, _b, done) => pool(done);
        return [viaPool, async (request) => void (await new Promise(pool), note(name, request))];
      };
      const hooks = () => Object.fromEntries(HOOKS.map((name) => [name, pairOf(name)]));
      if (place === 'the instance') for (const name of HOOKS) for (const hook of pairOf(name)) app.addHook(name, hook);
      if (place.includes('plug-in')) app.addHook('onRoute', (route) => void Object.assign(route, hooks()));
      app.addContentTypeParser('a/b', { parseAs: 'string' }, (request, body, done) => {
        note('parser', request);
        pool(() => done(null, body));
      });
      const errorHandler = (_error, request, reply) => {
        note('errorHandler', request);
        pool(() => reply.send({}));
      };
      if (place === 'the instance') app.setErrorHandler(errorHandler);
      const options = { ...(place === 'the route' && hooks()), ...(place !== 'the instance' && { errorHandler }) };
      app.post('/', options, (request, reply) => {
        note('handler', request);
        pool(() => reply.send(new Error('no')));
      });
    });
    const users = Object.keys(seen);
    await Promise.all(
      users.map((user) => get('/in', { method: 'POST', body: '.', headers: { user, 'content-type': 'a/b' } })),
    );
    await vi.waitUntil(() => disposed.length === users.length);
    const steps = `onRequest preParsing parser preValidation preHandler handler onError errorHandler
      preSerialization onSend onResponse`.split(/\s+/);
    for (const user of users) expect(seen[user]).toEqual(steps.map((step) => `${step} ${user}`));
  });

  test('a not-found handler and its hooks', async () => {
    const { json } = await start((app, { pool, user }) => {
      const preHandler = [(_a, _b, done) => pool(done), async (request) => void (request.seen = user())];
      app.setNotFoundHandler({ preHandler }, (request) => [request.seen, user()]);
    });
    expect(await json('/in/unknown', { headers: { user: 'a' } })).toEqual(['a', 'a']);
  });

  test('a validator and a serializer', async () => {
    const { json } = await start((app, { pool, user }) => {
      const options = {
        schema: { querystring: {}, response: { 200: {} } },
        preValidation: (_a, _b, done) => pool(done),
        validatorCompiler: () => () => ({ value: [user()] }),
        serializerCompiler: () => (seen) => JSON.stringify([...seen, user()]),
      };
      app.get('/', options, ({ query }, reply) => pool(() => reply.send(query)));
    });
    expect(await json('/in', { headers: { user: 'a' } })).toEqual(['a', 'a']);
  });

  test("a route that the app's own instance came with", async () => {
    const pool = sharedPool();
    const useFactory = (session) =>
      fastify()
        .addHook('preHandler', (_a, _b, done) => pool(done))
        .get('/own', () => session());
    const { json } = await start(() => {}, {
      pool,
      beans: [bean({ provides: Fastify, deps: [provider('Session')], useFactory })],
    });
    expect(await json('/own', { headers: { user: 'a' } })).toEqual({ user: 'a' });
  });

  test('the hooks of a request whose client left', async () => {
    const [entered, seen] = [gate(), gate()];
    const { url } = await start((app, { pool, user }) => {
      app.addHook('onRequestAbort', (_request, done) => pool(done));
      app.addHook('onRequestAbort', async (_request) => seen.open(user()));
      app.get('/', (_request, reply) => void (reply.raw.writeHead(200), entered.open()));
    });
    const { socket } = rawRequest(url, 'GET /in HTTP/1.1\r\nHost: test\r\nuser: a\r\n\r\n');
    await entered;
    socket.destroy();
    expect(await seen).toBe('a');
  });
});

test('Fastify still refuses an async hook that takes done', async () => {
  const declare = (app) => app.addHook('preHandler', async (_a, _b, _done) => {});
  await expect(start(declare)).rejects.toThrow('Async function has too many arguments');
});

test.each([
  ['takes no done', (_request) => {}, '1h'],
  ['throws', (_a, _b, _done) => JSON.parse('{'), '1h'],
  ['never calls done', (_a, _b, _done) => {}, '10ms'],
])('the scope closes after an onResponse hook that %s', async (_, onResponse, timeout) => {
  const { get, disposed } = await start((app, { user }) => app.get('/', { onResponse }, user), {
    properties: { 'server.drain-timeout': timeout },
  });
  await get('/in', { headers: { user: 'a' } });
  await vi.waitFor(() => expect(disposed).toEqual(['a']));
});

describe('inRequestScope', () => {
  test.each([
    ['websocket', (handler) => ({ websocket: true, handler })],
    ['wsHandler', (wsHandler) => ({ wsHandler, handler: () => '' })],
  ])('serves the listeners of a %s route, up to close', async (_, routeOf) => {
    const closings = [];
    const { url, disposed } = await start(async (app, { pool, user }) => {
      await app.register(websocket);
      app.addHook('preHandler', (_a, _b, done) => pool(done));
      const handler = (socket, request) => {
        const atFirst = user();
        const reply = async (data) => (await new Promise(pool), socket.send(`${data} ${atFirst} ${user()}`));
        socket.on('message', inRequestScope(request, reply));
        socket.on(
          'close',
          inRequestScope(request, async () => closings.push((await new Promise(pool), user()))),
        );
      };
      app.route({ method: 'GET', url: '/ws', ...routeOf(handler) });
    });
    const talk = async (user, end) => {
      const socket = new WebSocket(`${url.replace('http', 'ws')}/in/ws`, { headers: { user } });
      await once(socket, 'open');
      socket.send('hello');
      const [answer] = await once(socket, 'message');
      socket[end]();
      return String(answer);
    };
    expect(await Promise.all([talk('a', 'close'), talk('b', 'terminate')])).toEqual(['hello a a', 'hello b b']);
    await vi.waitUntil(() => disposed.length === 2);
    expect(new Set(closings)).toEqual(new Set(['a', 'b']));
  });

  test("serves a shared emitter's listener, which otherwise runs in the scope of who emits", async () => {
    const emitter = new EventEmitter();
    const stream = new PassThrough();
    const { get, json, disposed } = await start((app, { user }) => {
      app.get('/listen', (request) => {
        const listener = (seen) => seen.push(user());
        emitter.on('news', listener).on('news', inRequestScope(request, listener));
        stream.write('.');
        return stream;
      });
      app.get('/emit', () => {
        const seen = [];
        emitter.emit('news', seen);
        return [...seen, user()];
      });
    });
    await get('/in/listen', { headers: { user: 'a' } });
    expect(await json('/in/emit', { headers: { user: 'b' } })).toEqual(['b', 'a', 'b']);
    stream.end();
    await vi.waitUntil(() => disposed.includes('a'));
    expect(await json('/in/emit', { headers: { user: 'b' } })).toEqual(['b', 'scope-closed', 'b']);
  });

  test('refuses what is no request', () => {
    expect(() => inRequestScope({}, () => {})).toThrow('[no-scope]');
  });
});

describe('errors', () => {
  const refusal = Object.assign(new Error('Unknown user'), { statusCode: 401, headers: { 'x-why': 'unknown' } });
  const failing = (thrown, declare) =>
    serve(['web'], {
      beans: [
        bean({
          provides: 'User',
          scope: 'request',
          useFactory: () => {
            throw thrown;
          },
        }),
        bean({ provides: 'Cart', scope: 'request', deps: ['User'], useFactory: () => ({}) }),
        bean({
          provides: Routes,
          deps: [provider('Cart'), asyncProvider('Cart')],
          useFactory: (cart, cartLater) => async (app) => void declare(app, cart, cartLater),
        }),
      ],
    });
  const inHook = (name) => [name, (app, cart) => app.get('/', { [name]: async () => cart() }, () => ({}))];
  const places = [
    ['a handler', (app, cart) => app.get('/', () => cart())],
    ['an async provider', (app, _, cart) => app.get('/', () => cart())],
    ['done', (app, _, cart) => app.get('/', { onRequest: (_a, _b, fail) => void cart().catch(fail) }, () => '')],
    ['send', (app, _, cart) => app.get('/', (_a, reply) => void cart().catch((error) => void reply.send(error)))],
    ['a not-found handler', (app, cart) => app.setNotFoundHandler(() => cart())],
    ...['onRequest', 'preHandler', 'preSerialization', 'onSend'].map(inHook),
  ];

  test.each(places)("a bean's reaches the client with its status, from %s", async (_, declare) => {
    const response = await (await failing(refusal, declare)).get('/');
    expect([response.status, response.headers.get('x-why')]).toEqual([401, 'unknown']);
    expect((await response.json()).message).toBe('Unknown user');
  });

  test.each(places)("the container's never does, from %s", async (_, declare) => {
    const own = new AdzukiError([{ code: 'no-scope', message: 'Inner workings.' }]);
    for (const thrown of [own, undefined]) {
      const response = await (await failing(thrown, declare)).get('/');
      expect([response.status, (await response.json()).message]).toEqual([500, 'Internal Server Error']);
    }
  });

  test.each(places.slice(0, 4))('what is no Error is no success, from %s', async (_, declare) => {
    expect((await (await failing({ why: 'no' }, declare)).get('/')).status).toBe(500);
  });

  test("an error handler gets the very error of a bean, and the container's with its code and stack", async () => {
    const caught = [];
    const declare = (app, cart) => app.setErrorHandler((error) => (caught.push(error), '')).get('/', () => cart());
    const own = new AdzukiError([{ code: 'no-scope', message: 'Inner workings.' }]);
    for (const thrown of [refusal, own]) await (await failing(thrown, declare)).get('/');
    expect(caught[0]).toBe(refusal);
    expect(caught[1]).toBeInstanceOf(AdzukiError);
    expect(caught[1]).toMatchObject({ code: 'no-scope', stack: expect.stringContaining('Inner workings.') });
  });
});

test("a bean's error keeps its status and headers in a validator and a serializer", async () => {
  const refuse = () => {
    throw Object.assign(new Error('No tenant.'), { statusCode: 403, headers: { 'x-reason': 'tenant' } });
  };
  const useFactory = (tenant) => async (app) => {
    app.get('/validator', { schema: { querystring: {} }, validatorCompiler: () => async () => tenant() }, () => 'ok');
    app.get('/serializer', async () => ({ toJSON: tenant }));
  };
  const beans = [
    bean({ provides: 'Tenant', scope: 'request', useFactory: refuse }),
    bean({ provides: Routes, deps: [provider('Tenant')], useFactory }),
  ];
  const { get } = await serve(['web'], { beans });
  for (const path of ['/validator', '/serializer']) {
    const response = await get(path);
    const { message } = await response.json();
    expect([response.status, response.headers.get('x-reason'), message]).toEqual([403, 'tenant', 'No tenant.']);
  }
});
