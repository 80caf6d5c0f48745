import { Writable } from 'node:stream';
import { bean, customizer } from '@adzuki/core';
import { Authenticator } from '@adzuki/starter-security';
import { Fastify, Routes, ServerOptions } from '@adzuki/starter-web';
import { describe, expect, test } from 'vitest';
import { rejectionOf } from '../../../test/support/projects.js';
import { as, rawRequest, serve } from '../../../test/support/services.js';

const routes = (plugin, options) => bean({ provides: Routes, useValue: plugin, ...options });
const site = routes(async (app) => {
  for (const path of ['/private', '/open', '/docs', '/docs/:page', '/docs-internal', '/actuator/:other'])
    app.get(path, () => path);
});
const start = (beans, properties) =>
  serve(['web', 'security', 'actuator'], { beans, properties: { 'security.user.password': 'sesame', ...properties } });
const statusFor = async (url, target, method = 'GET') => {
  const { received } = rawRequest(url, `${method} ${target} HTTP/1.1\r\nHost: test\r\nConnection: close\r\n\r\n`);
  return Number((await received).split(' ')[1]);
};

describe('the guard covers', () => {
  test('every method, unknown paths, nested plug-ins and their not-found handlers', async () => {
    const nested = async (app) => {
      app.all('/deep', () => 'deep');
      app.setNotFoundHandler(() => 'fallback');
    };
    const { url, get } = await start([routes(async (app) => void app.register(nested, { prefix: '/in' }))]);
    for (const method of ['GET', 'HEAD', 'POST', 'OPTIONS'])
      for (const path of ['/in/deep', '/in/unknown', '/unknown']) expect(await statusFor(url, path, method)).toBe(401);
    expect((await get('/unknown', as('user:sesame'))).status).toBe(404);
  });

  test('routes and hooks that come first', async () => {
    const answerAll = async (app) => {
      app.addHook('onRequest', async (_, reply) => reply.send('leak'));
      app.get('/hooked', () => '');
    };
    const { url } = await start([
      customizer(Fastify, (app) => void app.get('/early', () => 'leak'), { order: -5000 }),
      routes(answerAll, { order: -5000 }),
    ]);
    expect([await statusFor(url, '/early'), await statusFor(url, '/hooked')]).toEqual([401, 401]);
  });

  test('but not a hook that is put before it on purpose', async () => {
    const preflight = async ({ method }, reply) => (method === 'OPTIONS' ? reply.code(204).send() : undefined);
    const { url } = await start([
      customizer(Fastify, (app) => void app.addHook('onRequest', preflight), { order: -200 }),
    ]);
    expect([await statusFor(url, '/', 'OPTIONS'), await statusFor(url, '/')]).toEqual([204, 401]);
  });
});

describe('public paths and health', () => {
  const publicPaths = { 'security.public-paths': '/open, /docs/**' };

  test('are open, however the router lets them be spelled', async () => {
    const { url, log } = await start([site], publicPaths);
    for (const path of ['/open', '/open?a=/private', '/%6fpen', '/docs', '/docs/intro', '/actuator/health?x'])
      expect([path, await statusFor(url, path), await statusFor(url, path, 'HEAD')]).toEqual([path, 200, 200]);
    expect(log.warn).toEqual([]);
  });

  test.each([{}, { ignoreTrailingSlash: true, ignoreDuplicateSlashes: true, caseSensitive: false }])(
    'open nothing else, with the router options %j',
    async (routerOptions) => {
      const options = customizer(ServerOptions, (given) => (given.routerOptions = routerOptions));
      const { url } = await start([site, options], publicPaths);
      const paths = `/private?/open /private#/open /private;/open /docs/../private /docs/%2e%2e/private /open/../private
        //private /private/ /PRIVATE /%70rivate /docs-internal /docs/a/b /actuator/health/../env /actuator/healthy
        /actuator/health%2f..%2fenv /actuator/env?/actuator/health`.split(/\s+/);
      for (const path of paths) expect([path, await statusFor(url, path)]).toEqual([path, 401]);
    },
  );

  test('warn of one that matches no route', async () => {
    const { url, log } = await start([site], { 'security.public-paths': '/docs/*' });
    expect(await statusFor(url, '/docs/intro')).toBe(401);
    expect(log.warn).toEqual([expect.stringMatching(/^\/docs\/\*, .*\[unused-public-path\]/)]);
  });
});

describe('the one user', () => {
  test('may have any printable password, and nothing like it gets in', async () => {
    const { get } = await start([site], { 'security.user.password': 'pä:ß wort' });
    expect((await get('/private', as('user:pä:ß wort'))).status).toBe(200);
    for (const wrong of ['user:pä', 'user:pä:ß wort ', 'User:pä:ß wort', 'user:', 'user', ''])
      expect((await get('/private', as(wrong))).status).toBe(401);
  });

  test('gets a generated password in place of a blank one', async () => {
    const { get, log } = await start([site], { 'security.user.password': '' });
    expect((await get('/private', as('user:'))).status).toBe(401);
    expect(log.warn).toEqual([expect.stringContaining('[generated-password]')]);
  });

  test('cannot have what HTTP Basic cannot carry', async () => {
    const bad = { 'security.user.name': 'a:b', 'security.user.password': 'sesame\n', 'security.public-paths': 'open' };
    const { problems, message } = await rejectionOf(start([], bad));
    expect(problems).toHaveLength(3);
    expect(message).not.toContain('sesame');
  });
});

describe("the app's authenticator", () => {
  const authenticator = (authenticate) => bean({ provides: Authenticator, useValue: { authenticate } });

  test('lets in only by saying true', async () => {
    const { get } = await start([site, authenticator(() => 'no')]);
    expect((await get('/private', as('a:b'))).status).toBe(401);
  });

  test('fails into the log, not to the client, and no credentials are logged', async () => {
    let log = '';
    const stream = new Writable({ write: (line, _, done) => ((log += line), done()) });
    const logging = customizer(ServerOptions, (options) =>
      Object.assign(options, { loggerInstance: undefined, logger: { level: 'trace', stream } }),
    );
    const { get } = await start([site, logging, authenticator(() => Promise.reject(new Error('ldap is down')))]);
    const response = await get('/private', as('someone:hush'));

    expect(response.status).toBe(500);
    expect(await response.text()).not.toContain('ldap');
    expect(log).toContain('ldap is down');
    expect(log).not.toMatch(new RegExp(`hush|${btoa('someone:hush')}`));
  });
});

test('security.enabled switches the guard off, and a typo does not', async () => {
  expect((await (await start([site], { 'security.enabled': 'off' })).get('/private')).status).toBe(200);
  await expect(start([site], { 'security.enabled': 'ture' })).rejects.toThrow('security.enabled');
});
