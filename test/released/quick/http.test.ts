import { type AppOptions, extendApp, run } from '@adzuki/boot';
import { bean, type Container, customizer, provider, token } from '@adzuki/core';
import { type Health, HealthIndicator } from '@adzuki/starter-actuator';
import { Authenticator } from '@adzuki/starter-security';
import {
  CurrentReply,
  CurrentRequest,
  Fastify,
  PinoLogger,
  Routes,
  ServerOptions,
  WebServer,
} from '@adzuki/starter-web';
import { expect, test } from 'vitest';
import { appWith, failureOf, isolated } from '../support.js';

const Visitor = token<{ name: unknown }>('Visitor');

class Till {
  total = 3;
  items = ['beans'];
  password = 'till-secret';
}

const beans = [
  bean({ useClass: Till }),
  bean({
    provides: Visitor,
    scope: 'request',
    deps: [CurrentRequest, CurrentReply],
    useFactory(request, reply) {
      reply.header('x-seen', 'yes');
      return { name: request.headers['x-name'] };
    },
  }),
  bean({
    name: 'pages',
    provides: Routes,
    deps: [provider(Visitor)],
    useFactory:
      (visitor): Routes =>
      async (app) => {
        app.get('/hello', async () => `Hello, ${visitor().name}`);
        app.get('/docs/intro', async () => 'intro');
        app.post('/notes/:id', async ({ body }) => body);
      },
  }),
];

/** Starts an app that has the web starter and these others installed, on a free port of the loopback address. */
function serve(starters: string[], more: AppOptions = {}, own = beans): Promise<Container> {
  const root = appWith(...['web', ...starters].map((name) => `@adzuki/starter-${name}`));
  return run(
    extendApp({ ...isolated, root, beans: own, properties: { 'server.port': 0, 'logging.level': 'silent' } }, more),
  );
}

const ask = (app: Container, path: string, init?: RequestInit) => fetch(app.get(WebServer).url + path, init);
const statusOf = async (...request: Parameters<typeof ask>) => (await ask(...request)).status;
const jsonOf = async (...request: Parameters<typeof ask>): Promise<any> => (await ask(...request)).json();
const as = (user: string) => ({ headers: { authorization: `Basic ${btoa(user)}` } });
const post = (body: string) => ({ method: 'POST', body });

test('routes are served, each request in its own scope', async () => {
  await using app = await serve([], {
    properties: { server: { host: '127.0.0.1', 'body-limit': '1KB', 'drain-timeout': '1s' } },
  });
  const responses = await Promise.all(['a', 'b'].map((name) => ask(app, '/hello', { headers: { 'x-name': name } })));
  expect(await Promise.all(responses.map((response) => response.text()))).toEqual(['Hello, a', 'Hello, b']);
  expect(responses[0].headers.get('x-seen')).toBe('yes');
  expect(await statusOf(app, '/notes/1', post('short'))).toBe(200);
  expect(await statusOf(app, '/notes/1', post('long'.repeat(300)))).toBe(413);
  expect(await statusOf(app, '/absent')).toBe(404);
  expect(app.get(PinoLogger).level).toBe('silent');
  const properties = { 'server.port': new URL(app.get(WebServer).url).port };
  expect(await failureOf(() => serve([], { properties }))).toMatchObject({
    problems: expect.arrayContaining([expect.objectContaining({ code: 'port-in-use' })]),
  });
});

test("the server's beans take customizers", async () => {
  await using app = await serve([], {
    beans: [
      customizer(ServerOptions, (options) => (options.genReqId = () => 'fixed')),
      customizer(
        Fastify,
        (fastify) => void fastify.addHook('onRequest', async (request, reply) => void reply.header('x-id', request.id)),
      ),
    ],
  });
  expect((await app.get(Fastify).inject('/docs/intro')).headers['x-id']).toBe('fixed');
});

test('properties and names switch the starters off', async () => {
  await using noServer = await serve(['security', 'actuator'], { properties: { 'server.enabled': false } }, []);
  expect(noServer.has(WebServer)).toBe(false);
  await using unguarded = await serve(['security'], { properties: { 'security.enabled': false } });
  expect(await statusOf(unguarded, '/hello')).toBe(200);
  const exclude = [
    'adzuki.web',
    'adzuki.logging',
    'adzuki.security',
    'adzuki.actuator',
    'adzuki.postgres',
    'adzuki.postgres.health',
  ];
  await using bare = await serve(['security', 'actuator', 'postgres'], { exclude }, []);
  expect(bare.report.configurations.filter(({ status }) => status === 'excluded').map(({ name }) => name)).toEqual(
    expect.arrayContaining(exclude),
  );
});

test('the guard covers all but public paths and health', async () => {
  const security = { user: { name: 'clerk', password: 'open-sesame' }, 'public-paths': ['/docs/**', '/notes/:id'] };
  await using app = await serve(['security', 'actuator'], { properties: { security } });
  const refused = await ask(app, '/hello');
  expect(refused.status).toBe(401);
  expect(refused.headers.get('www-authenticate')).toMatch(/^Basic\b/);
  expect(await statusOf(app, '/hello', as('clerk:wrong'))).toBe(401);
  expect(await statusOf(app, '/hello', as('clerk:open-sesame'))).toBe(200);
  expect(await statusOf(app, '/absent')).toBe(401);
  expect(await statusOf(app, '/docs/intro')).toBe(200);
  expect(await statusOf(app, '/notes/1', post('note'))).toBe(200);
  expect(await jsonOf(app, '/actuator/health')).toMatchObject({ status: 'UP' });
  expect(await statusOf(app, '/actuator/env', as('clerk:open-sesame'))).toBe(404);
});

test("the app's Authenticator takes the place of the one user", async () => {
  const guests: Authenticator = {
    authenticate: async (name, password, { url }) => `${name} ${password} ${url}` === 'guest any /hello',
  };
  await using app = await serve(['security'], { beans: [bean({ provides: Authenticator, useValue: guests })] });
  expect(await statusOf(app, '/hello', as('guest:any'))).toBe(200);
  expect(await statusOf(app, '/hello', as('user:any'))).toBe(401);
});

test('health asks the indicators, under the base path', async () => {
  let health: Health = { status: 'UP', details: { free: 5 } };
  await using app = await serve(['actuator'], {
    beans: [bean({ name: 'diskHealthIndicator', provides: HealthIndicator, useValue: { check: () => health } })],
    properties: { management: { 'endpoints.base-path': '/manage', health: { 'show-details': true, timeout: '30s' } } },
  });
  expect(await jsonOf(app, '/manage/health')).toMatchObject({ status: 'UP', components: { disk: health } });
  health = { status: 'DOWN' };
  const response = await ask(app, '/manage/health');
  expect([response.status, await response.json()]).toMatchObject([503, { status: 'DOWN' }]);
});

test('the included endpoints have their shapes', async () => {
  await using app = await serve(['actuator', 'security'], {
    profiles: 'prod',
    properties: { 'management.endpoints.include': '*', 'security.enabled': false, 'db.password': 'open-sesame' },
  });
  expect((await jsonOf(app, '/actuator/beans')).contexts.application.beans.till).toMatchObject({
    aliases: [],
    scope: 'singleton',
    type: 'Till',
    dependencies: [],
  });

  const finding = expect.arrayContaining([
    expect.objectContaining({ condition: expect.any(String), message: expect.any(String) }),
  ]);
  expect((await jsonOf(app, '/actuator/conditions')).contexts.application).toMatchObject({
    positiveMatches: { 'adzuki.web': finding },
    negativeMatches: { 'adzuki.security': { notMatched: finding, matched: expect.any(Array) } },
    exclusions: [],
    unconditionalClasses: expect.any(Array),
  });

  const env = await jsonOf(app, '/actuator/env');
  expect(env).toMatchObject({ activeProfiles: ['prod'], defaultProfiles: ['default'] });
  expect(env.propertySources.find(({ properties }: any) => 'db.password' in properties)).toMatchObject({
    name: expect.any(String),
    properties: { 'db.password': { value: '******', origin: expect.any(String) } },
  });

  expect(await jsonOf(app, '/actuator/bean/till.json')).toMatchObject({
    name: 'till',
    type: 'Till',
    data: { total: 3, items: ['beans'], password: '******' },
  });
  const xml = await ask(app, '/actuator/bean/till.xml');
  expect(xml.headers.get('content-type')).toContain('application/xml');
  expect(await xml.text()).toMatch(/<bean name="till"[^]*<field name="total">3<\/field>/);
  expect(await statusOf(app, '/actuator/bean/absent.json')).toBe(404);
});
