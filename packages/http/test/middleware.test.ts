import { once } from 'node:events';
import { Agent, request as send } from 'node:http';
import http2 from 'node:http2';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { createContainer } from '@adzuki/core';
import { requestScope } from '@adzuki/http';
import express from 'express';
import { expect, test } from 'vitest';
import { gate, Id, IDS, leave, listen, pause, Session, start, until } from './support.js';

const values = (request) => [[Id, request.url]];
const get = async (url) => (await fetch(url)).text();

async function serve(options, destroy) {
  const started = await start(destroy);
  const scope = requestScope(started.container, { values, ...options });
  const app = express().use(scope);
  return { ...started, scope, app, url: await listen(app) };
}

test('concurrent requests each have a scope, in body parsers and error middleware too, on reused connections', async () => {
  const { app, url, container, id, closed, logger } = await serve();
  app.use(express.json({ verify: (request) => (request.seen = [id()]) }));
  app.post('/:n', async (request) => {
    await pause(1);
    request.seen.push(container.get(Session).id);
    throw new Error('failed');
  });
  app.use((_error, request, response, _next) => response.json([...request.seen, id()]));
  const agent = new Agent({ keepAlive: true, maxSockets: 4 });
  const post = async (path) => {
    const request = send(url + path, { agent, method: 'POST', headers: { 'content-type': 'application/json' } });
    request.write('{');
    await pause(5);
    const [response] = await once(request.end('}'), 'response');
    return JSON.parse(await text(response));
  };
  expect(await Promise.all(IDS.map(post))).toEqual(IDS.map((path) => [path, path, path]));
  await closed(...IDS);
  expect(logger.warn).not.toHaveBeenCalled();
});

test('listeners on the request and the response run in the scope', async () => {
  const { app, url, id, closed } = await serve();
  const seen = {};
  app.use((request, response) => {
    for (const event of ['data', 'end', 'close']) request.on(event, () => (seen[`request ${event}`] = id()));
    for (const event of ['finish', 'close']) response.on(event, () => (seen[event] = id()));
    request.on('end', () => response.end());
  });
  await fetch(`${url}/a`, { method: 'POST', body: 'text' });
  await closed('/a');
  expect(Object.values(seen)).toEqual(Array(5).fill('/a'));
});

test.each(['get', 'use'])('the scope stays open under a handler given to %s when the client leaves', async (method) => {
  const { app, url, id, closed, disposed } = await serve();
  const [entered, resumed] = [gate(), gate()];
  let seen;
  app[method]('/a', async (_request, response) => {
    response.write(id());
    entered.open();
    await resumed.opened;
    seen = id();
    response.end();
  });
  await leave(`${url}/a`, entered.opened);
  expect(disposed).toEqual([]);
  resumed.open();
  await closed('/a');
  expect(seen).toBe('/a');
});

test("the scope stays open for what a route's handler does after it has answered", async () => {
  const { app, url, id, closed } = await serve();
  let seen;
  const router = express.Router().get('/a', async (_request, response) => {
    response.end();
    await pause();
    seen = id();
  });
  app.use(router);
  await get(`${url}/a`);
  await closed('/a');
  expect(seen).toBe('/a');
});

test("a route's handler, and what follows a second mount, get their own scope after a shared queue", async () => {
  const { app, url, id, scope, closed, logger } = await serve();
  const queue = [];
  app.use((_request, _response, next) => queue.push(next) === 3 && queue.forEach((each) => each()));
  app.get('/route/:n', (_request, response) => response.send(id()));
  app.use(scope, (_request, response) => response.send(id()));
  const paths = ['/route/1', '/route/2', '/other'];
  expect(await Promise.all(paths.map((path) => get(url + path)))).toEqual(paths);
  await closed(...paths);
  expect(logger.warn).not.toHaveBeenCalled();
});

test('other values in a second mount get one warning', async () => {
  const { app, url, id, container, logger } = await serve();
  app.use(requestScope(container, { values: () => [[Id, 'second']] }), (_request, response) => response.send(id()));
  expect([await get(`${url}/a`), await get(`${url}/b`)]).toEqual(['/a', '/b']);
  expect(logger.warn.mock.calls).toEqual([[expect.stringContaining('[ignored-scope-values]')]]);
});

test('a child container mounted later has its own scope', async () => {
  const { app, url, id, container, closed } = await serve();
  const child = await createContainer({ parent: container });
  app.use((_request, _response, next) => (id(), next()));
  app.use(requestScope(child, { values: () => [[Id, 'child']] }));
  app.get('/a', (_request, response) => response.send(child.get(Session).id));
  expect(await get(`${url}/a`)).toBe('child');
  await closed('/a', 'child');
});

test('a quiet stream outlasts both limits, and its scope closes when the client leaves', async () => {
  const { app, url, id, closed, disposed, logger } = await serve({ drainTimeout: 5, idleTimeout: 5 });
  app.get('/a', (_request, response) => void response.write(id()));
  const response = await fetch(`${url}/a`);
  await pause();
  expect(disposed).toEqual([]);
  await response.body.cancel();
  await closed('/a');
  expect(logger.warn).not.toHaveBeenCalled();
});

test('a handler that fails after it has begun to write closes the scope', async () => {
  const { app, url, id, closed } = await serve();
  app.get('/a', async (_request, response) => {
    response.write(id());
    await pause(1);
    throw new Error('failed');
  });
  await expect(get(`${url}/a`)).rejects.toThrow();
  await closed('/a');
});

test.each(['drainTimeout', 'idleTimeout'])('a handler that never answers is waited for until %s', async (limit) => {
  const { app, url, id, closed, logger } = await serve({ [limit]: 10 });
  const entered = gate();
  app.get('/a', () => new Promise(() => entered.open(id())));
  await leave(`${url}/a`, limit === 'drainTimeout' ? entered.opened : closed('/a'));
  await closed('/a');
  expect(logger.warn.mock.calls).toEqual([[expect.stringContaining(`raise ${limit}. [scope-cut-short]`)]]);
});

test('a request whose client left before the middleware gets a scope that closes', async () => {
  const { container, id, closed } = await start();
  const entered = gate();
  const app = express()
    .use((_request, response, next) => entered.open(response.on('close', () => setImmediate(next))))
    .use(requestScope(container, { values }), (_request, response) => response.send(id()));
  await leave(`${await listen(app)}/a`, entered.opened);
  await closed('/a');
});

test('pipelined requests each have a scope, which closes although the client leaves', async () => {
  const { app, url, id, closed } = await serve();
  const resumed = gate();
  const seen = [];
  app.use(async (_request, response) => {
    seen.push(id());
    await resumed.opened;
    response.send(id());
  });
  const socket = connect(Number(new URL(url).port), '127.0.0.1');
  socket.write(IDS.map((path) => `GET ${path} HTTP/1.1\r\nHost: test\r\n\r\n`).join(''));
  await until(() => expect(seen).toEqual(IDS));
  socket.destroy();
  await pause();
  resumed.open();
  await closed(...IDS);
});

test('values that throw, and a closed container, reach the error middleware', async () => {
  const { app, url, container } = await serve({ values: (request) => [[Id, request.headers.id]] });
  app.use((error, _request, response, _next) => response.send(error.code));
  expect(await get(url)).toBe('missing-scope-value');
  await container.close();
  expect(await get(url)).toBe('container-closed');
});

test("a failure to dispose goes to the container's logger", async () => {
  const { app, url, id, logger } = await serve({}, () => Promise.reject(new Error('stuck')));
  app.use((_request, response) => response.send(id()));
  await get(url);
  await until(() => expect(logger.error.mock.calls).toEqual([[expect.stringContaining('stuck')]]));
});

test("node:http awaits the callback's promise", async () => {
  const { scope, id, closed } = await serve();
  let seen;
  const url = await listen((request, response) =>
    scope(request, response, async () => {
      response.end();
      await pause();
      seen = id();
    }),
  );
  await get(`${url}/a`);
  await closed('/a');
  expect(seen).toBe('/a');
});

test('HTTP/2 streams each have a scope, which closes when they end or are reset', async () => {
  const { scope, id, closed } = await serve();
  const answer = (request, response) => {
    if (request.url === '/reset') response.write(id());
    else request.resume().on('end', () => response.end(id()));
  };
  const url = await listen(
    (request, response) => scope(request, response, async () => answer(request, response)),
    http2.createServer,
  );
  const session = http2.connect(url);
  const ask = (path, method) => session.request({ ':path': path, ':method': method }).end();
  expect(await Promise.all(IDS.map((path) => text(ask(path, 'POST'))))).toEqual(IDS);
  await text(ask('/head', 'HEAD'));
  const stream = ask('/reset', 'GET');
  await once(stream, 'data');
  stream.close(http2.constants.NGHTTP2_CANCEL);
  await closed(...IDS, '/head', '/reset');
  session.destroy();
});
