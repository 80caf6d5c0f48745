import { once } from 'node:events';
import { createServer } from 'node:http';
import { requestScope } from '@adzuki/http';
import compression from 'compression';
import express5 from 'express';
import session from 'express-session';
import expressWs from 'express-ws';
import express4 from 'express4';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { gate, Id, leave, listen, pause, start, until } from './support.js';

const values = () => [[Id, 'id']];
const get = async (url) => (await fetch(url)).text();

/** Takes the process's unhandled rejections from the test runner, until the test ends. */
function unhandledRejections() {
  const seen = [];
  const listeners = process.listeners('unhandledRejection');
  const ignore = () => {};
  process.removeAllListeners('unhandledRejection').on('unhandledRejection', (error) => seen.push(error.message));
  process.on('rejectionHandled', ignore);
  onTestFinished(() => {
    process.removeAllListeners('unhandledRejection').off('rejectionHandled', ignore);
    for (const listener of listeners) process.on('unhandledRejection', listener);
  });
  return seen;
}

describe.each([
  [4, express4],
  [5, express5],
])('Express %i', (version, express) => {
  async function serve(options) {
    const started = await start();
    const scope = requestScope(started.container, { values, drainTimeout: Infinity, ...options });
    const app = express().set('env', 'test').use(scope);
    const server = createServer(app);
    return { ...started, scope, app, server, url: await listen(app, () => server) };
  }

  const fail = () => Promise.reject(new Error('failed'));
  const failLater = () => pause().then(fail);
  const caught = (promise) => (promise.catch(() => {}), promise);

  test.each([
    ['handled', false, (_request, response) => (response.end(), caught(fail()))],
    ['handled late', false, (_request, response) => (response.end(), caught(failLater()))],
    ['returned', true, (_request, response) => (response.end(), fail())],
    ['async', true, async (_request, response) => (response.end(), fail())],
    ['async and late', true, async (_request, response) => (response.end(), failLater())],
  ])('a rejection that is %s goes where it goes without a scope', async (_name, isUnhandled, handler) => {
    const { app, id, closed } = await serve();
    const seen = unhandledRejections();
    const expected = version === 5 ? ['passed on'] : isUnhandled ? ['failed'] : [];
    for (const each of [express(), app.use((_request, _response, next) => (id(), next()))]) {
      each.get('/', handler).use((_error, _request, _response, _next) => seen.push('passed on'));
      await get(await listen(each));
      if (each === app) await closed('id');
      await until(() => expect(seen).toEqual(expected));
      seen.length = 0;
    }
  });

  test('a returned query builder runs as often as without a scope', async () => {
    const { app } = await serve();
    for (const each of [express(), app]) {
      const then = vi.fn((resolve) => resolve());
      each.get('/', (_request, response) => (response.end(), { then }));
      await get(await listen(each));
      expect(then).toHaveBeenCalledTimes(version === 5 ? 1 : 0);
    }
  });

  const awaited = { promise: (promise) => promise };
  if (version === 5) awaited.thenable = (promise) => ({ then: promise.then.bind(promise) });
  test.each(Object.keys(awaited))('a returned %s keeps the scope open after the answer', async (kind) => {
    const { app, url, id, closed } = await serve();
    let seen;
    app.get('/', (_request, response) => (response.end(), awaited[kind](pause(50).then(() => (seen = id())))));
    await get(url);
    await closed('id');
    expect(seen).toBe('id');
  });

  describe.each(['get', 'use'])('a handler given to %s', (method) => {
    test.each([
      ['throws', () => JSON.parse('')],
      ['passes an error on', (_response, next) => setImmediate(() => next(new Error('failed')))],
      ['destroys the response', (response) => response.destroy(new Error('failed'))],
    ])('frees its beans when it writes and then %s', async (_name, giveUp) => {
      const { app, url, id, closed } = await serve();
      app[method]('/', (_request, response, next) => (response.write(id()), void giveUp(response, next)));
      await expect(get(url)).rejects.toThrow();
      await closed('id');
    });
  });

  test('a middleware keeps its beans when the server drops its connection', async () => {
    const { app, url, server, id, closed } = await serve();
    const [entered, resumed] = [gate(), gate()];
    let seen;
    app.use(async (_request, response) => {
      entered.open(response.write(id()));
      await resumed.opened;
      response.end((seen = id()));
    });
    const dropped = entered.opened.then(() => server.closeAllConnections());
    await leave(url, dropped);
    resumed.open();
    await closed('id');
    expect(seen).toBe('id');
  });

  test.each(['before', 'after'])('compression, sessions and a parser work %s the scope', async (order) => {
    const { scope, id, closed } = await serve();
    const companions = [
      compression({ threshold: 0 }),
      session({ secret: 'test', resave: false, saveUninitialized: false }),
      express.json(),
    ];
    for (const scoped of [false, true]) {
      const app = express().use(companions.toSpliced(order === 'before' ? 3 : 0, 0, ...(scoped ? [scope] : [])));
      app.post('/', (request, response) => {
        request.session.total = (request.session.total ?? 0) + request.body.add;
        response.json([request.session.total, id()]);
      });
      const url = await listen(app);
      const post = (cookie) =>
        fetch(url, { method: 'POST', body: '{"add":2}', headers: { 'content-type': 'application/json', cookie } });
      const first = await post('');
      await first.text();
      const second = await post(first.headers.get('set-cookie').split(';')[0]);
      expect(second.headers.get('content-encoding')).toBe('gzip');
      expect(await second.json()).toEqual([4, scoped ? 'id' : 'no-scope']);
    }
    await closed('id', 'id');
  });

  test.each(['express-ws', 'ws in a route'])('a WebSocket of %s has its beans until it closes', async (kind) => {
    const { app, url, server, id, closed, disposed, logger } = await serve({ idleTimeout: 5 });
    const echo = (socket) => (id(), socket.on('message', (text) => socket.send(text)));
    if (kind === 'express-ws') expressWs(app, server).app.ws('/', echo);
    else {
      const sockets = new WebSocketServer({ noServer: true });
      app.get('/', (request) => sockets.handleUpgrade(request, request.socket, Buffer.alloc(0), echo));
    }
    const client = new WebSocket(url);
    await once(client, 'open');
    await pause();
    client.send('hello');
    expect(String(await once(client, 'message').then(([text]) => text))).toBe('hello');
    expect(disposed).toEqual([]);
    client.close();
    await closed('id');
    expect(logger.warn).not.toHaveBeenCalled();
  });
});
