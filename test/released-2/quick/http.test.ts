import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { run } from '@adzuki/boot';
import { bean, createContainer, provider, scopeValue, token } from '@adzuki/core';
import { requestScope, withRequestScope } from '@adzuki/http';
import { CurrentRequest, inRequestScope, Routes, WebServer } from '@adzuki/starter-web';
import express from 'express';
import { Hono } from 'hono';
import { expect, onTestFinished, test } from 'vitest';
import { appWith, failureOf, gate, isolated, logger } from '../support.js';

const User = token<string>('User');
const Session = token<{ user: string }>('Session');
const patiently = { timeout: 30_000, interval: 5 };

/** `user` is what a singleton's provider gives now, and `closed` lists the sessions that were disposed. */
async function start() {
  const closed: string[] = [];
  const session = bean({
    provides: Session,
    scope: 'request',
    deps: [User],
    useFactory: (user) => ({ user }),
    destroy: ({ user }) => closed.push(user),
  });
  const container = await createContainer({
    beans: [scopeValue(User), session],
    asyncContext: new AsyncLocalStorage(),
    logger,
  });
  onTestFinished(() => container.close());
  const current = container.get(provider(Session));
  const untilClosed = (...users: string[]) => expect.poll(() => closed.toSorted(), patiently).toEqual(users);
  return { container, closed, untilClosed, user: () => current().user };
}

async function listen(listener: RequestListener): Promise<string> {
  const server = createServer(listener).listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

const textOf = async (url: string, init?: RequestInit) => (await fetch(url, init)).text();
const as = (user: string) => ({ headers: { 'x-user': user } });
const request = () => new Request('http://localhost/', as('ann'));

test('Express: overlapping requests have their own beans, after a body parser too', async () => {
  const { container, user, untilClosed } = await start();
  const both = gate();
  let arrived = 0;
  const app = express();
  app.use(requestScope(container, { values: (request: express.Request) => [[User, request.get('x-user')!]] }));
  app.use(requestScope(container), express.text());
  app.post('/', async ({ body }, response) => {
    if (++arrived === 2) both.open();
    await both.opened;
    response.send(`${body}, ${user()} ${container.get(Session).user}`);
  });
  const url = await listen(app);
  const greet = (name: string) => textOf(url, { ...as(name), method: 'POST', body: 'Hi' });
  expect(await Promise.all([greet('ann'), greet('bob')])).toEqual(['Hi, ann ann', 'Hi, bob bob']);
  await untilClosed('ann', 'bob');
});

test("Express: the scope lasts for a handler's promise and for an error handler", async () => {
  const { container, user, closed, untilClosed } = await start();
  const late = gate();
  const app = express();
  app.use(requestScope(container, { values: ({ path }: express.Request) => [[User, path]], drainTimeout: Infinity }));
  app.get('/late', async (_request, response) => {
    response.send(user());
    await late.opened;
  });
  app.get('/broken', () => Promise.reject(new Error('broken')));
  app.use(((_error, _request, response, _next) => response.status(500).send(user())) as express.ErrorRequestHandler);
  const url = await listen(app);
  expect([await textOf(`${url}/late`), await textOf(`${url}/broken`)]).toEqual(['/late', '/broken']);
  await untilClosed('/broken');
  late.open();
  await expect.poll(() => closed, patiently).toEqual(['/broken', '/late']);
});

test('node:http: the callback runs in the scope, or gets the error', async () => {
  const { container, user } = await start();
  const inScope = requestScope(container, {
    values({ url }) {
      if (url === '/stranger') throw new Error('Who?');
      return [[User, 'guest']];
    },
  });
  const url = await listen((request, response) =>
    inScope(request, response, (error) => response.end(error?.message ?? user())),
  );
  expect([await textOf(url), await textOf(`${url}/stranger`)]).toEqual(['guest', 'Who?']);
});

test('Hono: status, headers, body and further arguments pass through', async () => {
  const { container, user, untilClosed } = await start();
  const hono = new Hono<{ Bindings: { word: string } }>().get('/', (context) =>
    context.text(`${context.env.word}, ${user()}`, 201, { 'x-seen': 'yes' }),
  );
  const handle = withRequestScope(container, hono.fetch, { values: ({ headers }) => [[User, headers.get('x-user')!]] });
  const response = await handle(request(), { word: 'Hi' });
  expect([response.status, response.headers.get('x-seen'), await response.text()]).toEqual([201, 'yes', 'Hi, ann']);
  await untilClosed('ann');
  await container.close();
  expect(await failureOf(() => handle(request()))).toMatchObject({ code: 'container-closed' });
});

test('fetch: a stream pulls in the scope until it is cancelled, and waitUntil is told of the disposal', async () => {
  const { container, user, closed } = await start();
  const waits: Promise<unknown>[] = [];
  const endless = (_request: Request, _context: object) =>
    new Response(new ReadableStream({ pull: (stream) => stream.enqueue(Buffer.from(user())) }));
  const handle = withRequestScope(container, endless, { values: () => [[User, 'ann']], idleTimeout: Infinity });
  const reader = (
    await handle(request(), { waitUntil: (wait: Promise<unknown>) => waits.push(wait) })
  ).body!.getReader();
  for (let read = 0; read < 5; read++) expect(Buffer.from((await reader.read()).value).toString()).toMatch(/^(ann)+$/);
  expect(closed).toEqual([]);
  await reader.cancel();
  await Promise.all(waits);
  expect(closed).toEqual(['ann']);
});

test('fetch: a failure passes through, and a body that nobody reads is cut short', async () => {
  const { container, user, untilClosed } = await start();
  const failing = withRequestScope(container, () => Promise.reject<Response>(new Error(user())), {
    values: () => [[User, 'ann']],
  });
  expect(await failureOf(() => failing(request()))).toMatchObject({ message: 'ann' });
  const unread = withRequestScope(container, () => new Response(new ReadableStream(), { headers: { user: user() } }), {
    values: () => [[User, 'bob']],
    drainTimeout: 1,
  });
  const response = await unread(request());
  await untilClosed('ann', 'bob');
  expect(await failureOf(() => response.text())).toMatchObject({ code: 'scope-cut-short' });
});

test('both need an async context', async () => {
  await using container = await createContainer({ logger });
  for (const wrap of [() => requestScope(container), () => withRequestScope(container, () => new Response())]) {
    expect(await failureOf(wrap)).toMatchObject({ code: 'no-async-context' });
  }
});

test("the web starter: inRequestScope binds a listener, and a request bean's error makes the response", async () => {
  const session = bean({
    provides: Session,
    scope: 'request',
    deps: [CurrentRequest],
    useFactory({ headers }) {
      if (!headers['x-user']) throw Object.assign(new Error('Who?'), { statusCode: 401 });
      return { user: String(headers['x-user']) };
    },
  });
  const waiting = gate();
  const heard = gate();
  let listener!: (word: string) => string;
  const routes = bean({
    provides: Routes,
    deps: [provider(Session)],
    useFactory:
      (current): Routes =>
      async (app) => {
        app.get('/me', async () => current());
        app.get('/wait', async (request) => {
          listener = inRequestScope(request, (word: string) => `${word}, ${current().user}`);
          waiting.open();
          return heard.opened.then(() => 'done');
        });
      },
  });
  const properties = { 'server.port': 0, 'logging.level': 'silent' };
  await using app = await run({
    ...isolated,
    root: appWith('@adzuki/starter-web'),
    beans: [session, routes],
    properties,
  });
  const { url } = app.get(WebServer);
  const answer = textOf(`${url}/wait`, as('ann'));
  await waiting.opened;
  expect.soft(listener('Hi')).toBe('Hi, ann');
  heard.open();
  await answer;
  const refused = await fetch(`${url}/me`);
  expect([refused.status, await refused.json()]).toMatchObject([401, { message: 'Who?' }]);
});
