import { bean, onMissingBean, onProperty } from '@adzuki/core';
import { AdzukiModule } from '@adzuki/nestjs';
import { Catch, Controller, Get, UseFilters, UseGuards } from '@nestjs/common';
import { APP_GUARD, NestFactory, REQUEST } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { expect, test, vi } from 'vitest';
import { closedAfterTest, injectable, moduleOf, QUIET, Scope, start, testing } from './nest.js';

class Bans {
  #banned;
  constructor(banned) {
    this.#banned = banned;
  }
  canActivate(context) {
    return !this.#banned?.includes(context.switchToHttp().getRequest().query.user);
  }
  use(request, response, next) {
    return this.#banned?.includes(request.query.user) ? response.status(403).end() : next();
  }
}
const banning = (options) => [
  bean({ provides: 'banned', useValue: ['eve'] }),
  bean({ useClass: Bans, deps: ['banned'], ...options }),
];

function controller(path, decorator, answer = () => 'welcome') {
  class Routes {
    get() {
      return answer();
    }
  }
  Get()(Routes.prototype, 'get', Object.getOwnPropertyDescriptor(Routes.prototype, 'get'));
  Controller(path)(Routes);
  decorator?.(Routes);
  return Routes;
}

/** Gives a function from paths to their statuses. */
async function listen(app) {
  await closedAfterTest(app).listen(0, '127.0.0.1');
  const url = await app.getUrl();
  return (...paths) => Promise.all(paths.map(async (path) => (await fetch(url + path)).status));
}

const serve = async (root, beans, options) =>
  listen(
    await NestFactory.create(AdzukiModule.forRoot(root, { beans }), new ExpressAdapter(), { ...QUIET, ...options }),
  );
const guarded = (more) => moduleOf({ controllers: [controller('a', UseGuards(Bans))], ...more });

test.each([{}, { lazy: true }, { scope: 'transient' }, { scope: 'request' }])(
  '@UseGuards uses the bean (%j)',
  async (options) => {
    const ask = await serve(guarded(), banning(options));
    expect(await ask('/a?user=eve', '/a?user=ann')).toEqual([403, 200]);
  },
);

test("a request bean guards each request with that request's instance", async () => {
  const useFactory = (request) => new Bans([request.query.banned]);
  const ask = await serve(guarded(), [bean({ provides: Bans, scope: 'request', deps: [REQUEST], useFactory })]);
  expect(await ask('/a?user=eve&banned=eve', '/a?user=eve&banned=ann')).toEqual([403, 200]);
});

test('the provider that displaces the bean guards in its place', async () => {
  const root = guarded({ providers: [{ provide: Bans, useValue: new Bans(['ann']) }] });
  const ask = await serve(root, banning({ conditions: [onMissingBean()] }));
  expect(await ask('/a?user=eve', '/a?user=ann')).toEqual([200, 403]);
});

test.each([
  ['singleton', undefined],
  ['singleton', Scope.REQUEST],
  ['request', Scope.REQUEST],
])('APP_GUARD with the class of a %s bean uses the bean (scope %s)', async (ofBean, scope) => {
  const root = moduleOf({ controllers: [controller('a')], providers: [{ provide: APP_GUARD, useClass: Bans, scope }] });
  const ask = await serve(root, banning({ scope: ofBean }));
  expect(await ask('/a?user=eve', '/a?user=ann')).toEqual([403, 200]);
});

test("what a bean says in Nest's terms, to no effect, is warned of", async () => {
  const logger = { ...console, warn: vi.fn() };
  const beans = [
    bean({ provides: 'primary', useValue: 1 }),
    bean({ useClass: injectable('Sound', ['primary']), deps: ['primary'] }),
    bean({ useClass: injectable('Reader', ['replica'], { scope: Scope.REQUEST }), deps: ['primary'] }),
    bean({ name: 'guard', provides: APP_GUARD, useValue: new Bans() }),
  ];
  await start({}, { beans, logger });
  expect(logger.warn.mock.calls.flat()).toEqual(
    [/@Inject\(replica\).* reader/, /scope.* reader/, /APP_GUARD.* guard/].map((text) => expect.stringMatching(text)),
  );
});

test('a skipped guard stops the start', async () => {
  await expect(serve(guarded(), banning({ conditions: [onProperty('bans.on')] }))).rejects.toThrow(
    'bans.on is not set',
  );
});

test('overrideGuard still replaces it', async () => {
  const builder = testing({ imports: [guarded()] }, { beans: banning() })
    .overrideGuard(Bans)
    .useValue(new Bans(['ann']));
  const ask = await listen((await builder.compile()).createNestApplication(new ExpressAdapter(), QUIET));
  expect(await ask('/a?user=eve', '/a?user=ann')).toEqual([200, 403]);
});

test('a filter with hooks, named in two modules, catches its errors alone and has each hook once', async () => {
  const onModuleInit = vi.fn();
  class Teapots {
    #status = 418;
    onModuleInit = onModuleInit;
    catch(_error, host) {
      host.switchToHttp().getResponse().status(this.#status).end();
    }
  }
  Catch(RangeError)(Teapots);
  const failing = (path, error) =>
    moduleOf({ controllers: [controller(path, UseFilters(Teapots), () => Promise.reject(error))] });
  const root = moduleOf({ imports: [failing('a', new RangeError()), failing('b', new TypeError())] });
  const ask = await serve(root, [bean({ useClass: Teapots })]);
  expect([await ask('/a', '/b'), onModuleInit.mock.calls.length]).toEqual([[418, 500], 1]);
});

test.each([
  ['singleton', [], 403],
  ['singleton', ['b'], 200],
  ['request', [], 403],
  ['request', ['b'], 200],
])('a %s bean is the middleware of its class (excluding %j)', async (scope, excluded, statusOfB) => {
  const root = moduleOf({ controllers: [controller('a'), controller('b')] });
  root.prototype.configure = (consumer) =>
    consumer
      .apply(Bans)
      .exclude(...excluded)
      .forRoutes('a', 'b');
  const ask = await serve(root, banning({ scope }));
  expect(await ask('/a?user=eve', '/a?user=ann', '/b?user=eve')).toEqual([403, 200, statusOfB]);
});

test('an app whose instances Nest puts behind proxies starts, serves and closes', async () => {
  const instanceDecorator = (instance) =>
    typeof instance === 'object' && !(instance instanceof Bans) && instance ? new Proxy(instance, {}) : instance;
  const ask = await serve(guarded(), banning({ scope: 'request' }), { instrument: { instanceDecorator } });
  expect(await ask('/a?user=eve')).toEqual([403]);
});
