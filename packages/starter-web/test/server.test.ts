import { Writable } from 'node:stream';
import { bean, customizer } from '@adzuki/core';
import { Fastify, PinoLogger, Routes, ServerOptions, WebServer } from '@adzuki/starter-web';
import { fastify } from 'fastify';
import { pino } from 'pino';
import { describe, expect, test, vi } from 'vitest';
import { codesOf, node, project, rejectionOf } from '../../../test/support/projects.js';
import { gate, rawRequest, serve } from '../../../test/support/services.js';

const routes = (plugin, options) => bean({ provides: Routes, useValue: plugin, ...options });
const start = (beans, properties) => serve(['web'], { beans, properties });
const GET = (path) => `GET ${path} HTTP/1.1\r\nHost: test\r\n\r\n`;
const hello = async (app) => void app.get('/', () => 'hello');

describe('routes', () => {
  test('are plug-ins of any style, from async factories too, registered by order', async () => {
    const order = [];
    const { get } = await start([
      routes((_app, _options, done) => (order.push('callback'), done()), { order: 2 }),
      routes((_app) => void order.push('plain'), { order: 1 }),
      bean({ provides: Routes, useFactory: async () => hello }),
    ]);
    expect(order).toEqual(['plain', 'callback']);
    expect(await (await get('/')).text()).toBe('hello');
  });

  test('cannot be a request bean, or anything but a function', async () => {
    const perRequest = bean({ provides: Routes, scope: 'request', useFactory: () => hello });
    expect((await rejectionOf(start([perRequest]))).message).toMatch(/webServer.*request/s);
    expect(await codesOf(start([routes({}), routes(null)]))).toEqual(['invalid-routes', 'invalid-routes']);
  });

  test('that fail to register are named', async () => {
    const { message } = await rejectionOf(start([routes(hello), routes(hello, { name: 'twin' })]));
    expect(message).toMatch(/Registering twin failed: .*already declared.*\[routes-failed\]/);
  });
});

describe('the server', () => {
  test('says which port is in use, and where it was set', async () => {
    const { port } = new URL((await start([])).url);
    const { message } = await rejectionOf(start([], { 'server.port': port }));
    expect(message).toContain(`Port ${port} on 127.0.0.1 is in use. [port-in-use]`);
    expect(message).toContain('server.port, from');
  });

  test('refuses bad settings together', async () => {
    const { problems } = await rejectionOf(start([], { 'server.port': 70_000, 'server.body-limit': 'big' }));
    expect(problems).toHaveLength(2);
  });

  test('has no URL before it listens', async () => {
    const early = bean({ name: 'early', deps: [WebServer], useFactory: (server) => server.url });
    expect(await codesOf(start([early]))).toEqual(['not-listening']);
  });

  test('takes its options from properties and customizers', async () => {
    const lenient = customizer(ServerOptions, (options) => (options.routerOptions = { ignoreTrailingSlash: true }));
    const echo = routes(async (app) => void app.post('/echo', ({ body }) => body));
    const { get } = await start([lenient, echo], { 'server.body-limit': '4B' });
    expect(await (await get('/echo/', { method: 'POST', body: 'four' })).text()).toBe('four');
    expect((await get('/echo', { method: 'POST', body: 'fives' })).status).toBe(413);
  });

  test("uses the app's own Fastify instance", async () => {
    const own = bean({ provides: Fastify, useFactory: () => fastify().get('/own', () => 'own') });
    const { get } = await start([own, routes(hello)]);
    expect([await (await get('/own')).text(), await (await get('/')).text()]).toEqual(['own', 'hello']);
  });

  test("writes to the app's own logger, and names the active profiles", async () => {
    let log = '';
    const stream = new Writable({ write: (line, _, done) => ((log += line), done()) });
    const beans = [bean({ provides: PinoLogger, useValue: pino(stream) })];
    const { get, url } = await start(beans, { 'adzuki.profiles.active': 'prod,eu' });
    expect(log).toContain(`Server listening at ${url} (active profiles: prod, eu)`);
    await get('/somewhere');
    expect(log).toContain('"url":"/somewhere"');
  });

  test('keeps credentials out of its log, even if the app logs headers', async () => {
    const main = `
      import { run } from '@adzuki/boot';
      import { bean } from '@adzuki/core';
      import { Routes, WebServer } from '@adzuki/starter-web';
      const useValue = async (app) => app.get('/', ({ log, headers }) => (log.info({ headers, sent: { headers } }), ''));
      const app = await run({ beans: [bean({ provides: Routes, useValue })] });
      await fetch(app.get(WebServer).url, { headers: { authorization: 'hush', cookie: 'hush', accept: 'loud' } });
      await app.close();`;
    const files = { 'package.json': { dependencies: { '@adzuki/starter-web': '*' } }, 'main.mjs': main };
    const root = project(files, { installed: ['core', 'boot', 'starter-web'] });
    const { code, output } = await node(`${root}/main.mjs`, '--server.port=0').ended;
    expect([code, output]).toEqual([0, expect.stringContaining('loud')]);
    expect(output).not.toContain('hush');
  });
});

describe('shutdown', () => {
  async function holding(properties) {
    const [entered, release] = [gate(), gate()];
    const served = await start(
      [
        routes(async (app) => {
          app.get('/quick', () => 'quick');
          app.get('/slow', () => (entered.open(), release.then(() => 'slow')));
          app.get('/large', () => (entered.open(), Buffer.alloc(30_000_000, 'x')));
        }),
      ],
      properties,
    );
    const { server } = served.container.get(Fastify);
    const stoppedListening = () => vi.waitUntil(() => !server.listening, 10_000);
    return { ...served, entered, release, stoppedListening };
  }

  test('lets a request in flight finish, and waits for no idle or silent connection', async () => {
    const { container, url, log, entered, release, stoppedListening } = await holding();
    const [idle, silent, slow] = [GET('/quick'), '', GET('/slow')].map((text) => rawRequest(url, text));
    await entered;
    const closed = container.close();
    await stoppedListening();
    await expect(fetch(`${url}/quick`)).rejects.toMatchObject({ cause: { code: 'ECONNREFUSED' } });
    release.open();

    expect(await slow.received).toMatch(/^HTTP\/1.1 200 .*connection: close.*slow$/is);
    await Promise.all([closed, idle.received, silent.received]);
    expect(log.warn).toEqual([]);
  });

  test('serves a request that comes on an open connection meanwhile', async () => {
    const { container, url, entered, release, stoppedListening } = await holding();
    const [open] = [GET('/quick'), GET('/slow')].map((text) => rawRequest(url, text));
    await entered;
    void container.close();
    await stoppedListening();
    open.socket.write(GET('/quick'));
    expect(await open.received).toMatch(/quickHTTP\/1.1 200 .*connection: close.*quick$/is);
    release.open();
  });

  test('answers pipelined requests', async () => {
    const { container, url, entered, release, stoppedListening } = await holding();
    const { received } = rawRequest(url, GET('/slow') + GET('/slow'));
    await entered;
    void container.close();
    await stoppedListening();
    release.open();
    expect((await received).match(/slow/g)).toHaveLength(2);
  });

  test('delivers all of a large response to a slow reader', async () => {
    const { container, url, entered, stoppedListening } = await holding();
    const { socket, received } = rawRequest(url, GET('/large'));
    socket.pause();
    await entered;
    void container.close();
    await stoppedListening();
    socket.resume();
    expect((await received).length).toBeGreaterThan(30_000_000);
  });

  test('cuts off what outlasts the drain timeout, and says so', async () => {
    const { container, url, log, entered } = await holding({ 'server.drain-timeout': '10ms' });
    const { received } = rawRequest(url, GET('/slow'));
    await entered;
    await container.close();
    expect(await received).toBe('');
    expect(log.warn).toEqual([expect.stringMatching(/cut off 1 request after 10 ms.*\[drain-cut-short\]/)]);
  });
});
