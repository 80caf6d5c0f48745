import { once } from 'node:events';
import { bean, customizer } from '@adzuki/core';
import { Authenticator } from '@adzuki/starter-security';
import { Fastify, Routes } from '@adzuki/starter-web';
import rateLimit from '@fastify/rate-limit';
import websocket from '@fastify/websocket';
import { describe, expect, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { as, rawRequest, serve, upgradeOf } from '../../../test/support/services.js';

const routes = (useValue) => bean({ provides: Routes, useValue });
const early = (customize) => customizer(Fastify, customize, { order: -500 });
const start = (beans, properties) =>
  serve(['web', 'security', 'actuator'], { beans, properties: { 'security.user.password': 'sesame', ...properties } });

describe('a rate limit ahead of the guard', () => {
  const limit = early(async (app) => {
    await app.register(rateLimit, { max: 2 });
  });
  const statusesOf = async (get, path, passwords, method = 'GET') => {
    const statuses = [];
    for (const password of passwords) statuses.push((await get(path, { method, ...as(`user:${password}`) })).status);
    return statuses;
  };
  const shared = [async () => {}];
  const site = routes(async (app) => {
    app.get('/', () => '');
    app.get('/own', { config: { rateLimit: { max: 2, timeWindow: '1h' } } }, () => '');
    for (const path of ['/shared', '/shared-too']) app.get(path, { onRequest: shared }, () => '');
  });

  test.each([
    ['GET', '/'],
    ['HEAD', '/'],
    ['GET', '/own'],
    ['HEAD', '/shared-too'],
    ['GET', '/unknown'],
  ])('counts wrong passwords for %s %s, and then checks none', async (method, path) => {
    const authenticate = vi.fn((_, password) => password === 'sesame');
    const { get } = await start([limit, site, bean({ provides: Authenticator, useValue: { authenticate } })]);
    expect(await statusesOf(get, path, ['a', 'b', 'c', 'sesame'], method)).toEqual([401, 401, 429, 429]);
    expect(authenticate).toHaveBeenCalledTimes(2);
  });

  test('counts a right one once, awaited or not', async () => {
    const { get } = await start([early((app) => void app.register(rateLimit, { max: 3 })), site]);
    expect(await statusesOf(get, '/', ['sesame', 'a', 'sesame', 'b'])).toEqual([200, 401, 200, 429]);
  });

  test('holds against guesses that come together', async () => {
    const { get } = await start([limit, site]);
    const responses = await Promise.all(Array.from({ length: 20 }, (_, i) => get('/', as(`user:${i}`))));
    expect(responses.filter(({ status }) => status !== 429).length).toBeLessThanOrEqual(2);
  });

  test.each([
    ['adds to', (route) => route],
    [
      'wraps',
      (route) =>
        (route.onRequest = [route.onRequest ?? []].flat().map(
          (hook) =>
            (...args) =>
              hook(...args),
        )),
    ],
  ])(
    "leaves behind the guard a route's own hooks, when a plug-in %s them, and those of later plug-ins",
    async (_, change) => {
      const hook = vi.fn(async () => {});
      const { get } = await start([
        limit,
        early((app) => void app.addHook('onRoute', change)),
        routes(async (app) => {
          app.addHook('onRoute', (route) => void (route.onRequest = [route.onRequest, hook].flat()));
          app.get('/', { onRequest: hook }, () => '');
        }),
      ]);
      expect([(await get('/')).status, hook.mock.calls.length]).toEqual([401, 0]);
      expect([(await get('/', as('user:sesame'))).status, hook.mock.calls.length]).toEqual([200, 2]);
    },
  );
});

describe('upgrades', () => {
  const declare = async (app) => {
    for (const path of ['/ws', '/open/ws']) app.get(path, { websocket: true }, (socket) => socket.send('hello'));
    app.get('/open/both', { wsHandler: (socket) => socket.send('hello') }, () => 'page');
    app.get('/open/page', () => 'page');
  };
  const publicPaths = { 'security.public-paths': '/open/**' };
  const register = async (app) => {
    await app.register(websocket);
  };

  test.each([
    ['ahead of the guard', [early(register), routes(declare)]],
    ['behind the guard', [customizer(Fastify, register), routes(declare)]],
    ['among the routes', [routes(async (app) => (await register(app), declare(app)))]],
  ])('need a password unless the route is a public WebSocket, with the plug-in %s', async (place, beans) => {
    const { url, container, get } = await start(beans, publicPaths);
    const health = place === 'among the routes' ? [] : ['/actuator/health', '/actuator/health/liveness'];
    // `received` waits for the server to close the connection.
    for (const path of ['/ws', '/open/page', '/unknown', ...health])
      expect(await rawRequest(url, upgradeOf(path)).received).toMatch(/^HTTP\/1.1 401/);
    const { server } = container.get(Fastify);
    await vi.waitUntil(() => new Promise((resolve) => server.getConnections((_, count) => resolve(count === 0))));

    for (const [path, options] of [['/ws', as('user:sesame')], ['/open/ws'], ['/open/both']]) {
      const socket = new WebSocket(url.replace('http', 'ws') + path, options);
      expect(String(await once(socket, 'message'))).toContain('hello');
      socket.close();
    }
    expect(await (await get('/open/page')).text()).toBe('page');
  });

  test('that are injected are guarded alike', async () => {
    // The plug-in never closes an injected socket that was refused.
    const properties = { ...publicPaths, 'server.drain-timeout': 0 };
    const { container } = await start([customizer(Fastify, register), routes(declare)], properties);
    await expect(container.get(Fastify).injectWS('/open/page')).rejects.toThrow('401');
  });

  test('that no plug-in takes are ordinary requests', async () => {
    const { url } = await start([]);
    const { socket } = rawRequest(url, upgradeOf('/actuator/health'));
    expect(String(await once(socket, 'data'))).toMatch(/^HTTP\/1.1 200/);
  });
});
