import { setTimeout as sleep } from 'node:timers/promises';
import { asyncProvider, bean, Container, provider } from '@adzuki/core';
import { AdzukiModule } from '@adzuki/nestjs';
import { Body, Controller, Get, Inject, Injectable, Module, Post, Scope, UnauthorizedException } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, ContextIdFactory, LazyModuleLoader, NestFactory, REQUEST } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { closedAfterTest, injectable, moduleOf, QUIET, start } from './nest.js';

const disposed = [];
let aborted;
beforeEach(() => void (disposed.length = 0));

@Injectable({ scope: Scope.REQUEST })
class User {
  constructor(@Inject(REQUEST) readonly request) {}
}

class Cart {
  constructor(readonly request) {}
}
class Audit {
  constructor(readonly user) {}
}
class Line {
  constructor(readonly cart) {}
}
class Shop {
  constructor(
    readonly cart,
    readonly audit,
  ) {}
}

const beans = [
  bean({ useClass: Cart, scope: 'request', deps: [REQUEST], destroy: (cart) => void disposed.push(cart) }),
  bean({ useClass: Audit, scope: 'request', deps: [User] }),
  bean({ useClass: Line, scope: 'transient', deps: [Cart] }),
  bean({ useClass: Shop, deps: [provider(Cart), asyncProvider(Audit)] }),
];

@Injectable()
class Pricing {
  constructor(readonly line: Line) {}
}

@Controller('scoped')
class Scoped {
  constructor(
    readonly cart: Cart,
    readonly audit: Audit,
    readonly user: User,
    readonly shop: Shop,
    readonly line: Line,
    readonly pricing: Pricing,
  ) {}

  @Post()
  async post(@Body() _body) {
    await sleep(5);
    const { cart, audit, user, shop, line, pricing } = this;
    const agree = [audit.user === user, shop.cart() === cart, line.cart === cart, pricing.line !== line];
    return [user.request.headers.user, ...agree, !disposed.includes(cart)];
  }
}

@Controller()
class Static {
  constructor(readonly shop: Shop) {}

  @Post()
  async post(@Body() _body) {
    await sleep(5);
    const { user } = await this.shop.audit();
    return [this.shop.cart().request.body.from, user.request.headers.user];
  }

  @Get('slow')
  async slow() {
    const cart = this.shop.cart();
    aborted.abort();
    await sleep(50);
    aborted.wasOpen = !disposed.includes(cart) && this.shop.cart() === cart;
  }
}

@Module({ controllers: [Scoped, Static], providers: [User, Pricing] })
class AppModule {
  constructor(readonly shop: Shop) {}

  configure(consumer) {
    // It asks before Nest's router has made a context for the request.
    const early = async (_request, _response, next) => {
      await this.shop.audit();
      next();
    };
    consumer.apply(early).forRoutes(Scoped);
  }
}

describe.each([
  ['Express', ExpressAdapter],
  ['Fastify', FastifyAdapter],
])('on %s', (_, Adapter) => {
  async function listen(root = AppModule, options = { beans }) {
    const serving = { ...QUIET, forceCloseConnections: true };
    const app = closedAfterTest(await NestFactory.create(AdzukiModule.forRoot(root, options), new Adapter(), serving));
    await app.setGlobalPrefix('api').listen(0, '127.0.0.1');
    return `${await app.getUrl()}/api`;
  }

  const users = Array.from({ length: 12 }, (__, index) => `user${index}`);
  const askAll = (url) =>
    Promise.all(
      users.map(async (user) => {
        const body = JSON.stringify({ from: user, padding: 'x'.repeat(90_000) });
        const headers = { user, 'content-type': 'application/json' };
        return (await fetch(url, { method: 'POST', body, headers })).json();
      }),
    );

  test('concurrent requests each have their own beans and providers, on both sides', async () => {
    expect(await askAll(`${await listen()}/scoped`)).toEqual(users.map((user) => [user, true, true, true, true, true]));
    await vi.waitFor(() => expect(disposed).toHaveLength(users.length));
  });

  test("a singleton's providers give the current request's", async () => {
    expect(await askAll(await listen())).toEqual(users.map((user) => [user, user]));
  });

  function controllerOf(needs, handle = () => 'done') {
    @Controller()
    class Handler extends injectable('Base', needs) {
      @Get()
      get() {
        return handle(...this.args);
      }
    }
    return Handler;
  }

  test.each([
    [new UnauthorizedException('Who are you?'), 401, 'Who are you?'],
    [new Error('The password is wrong'), 500, 'Internal server error'],
  ])('Nest answers for what a request bean throws: %s', async (error, statusCode, message) => {
    const session = bean({ provides: 'session', scope: 'request', useFactory: () => Promise.reject(error) });
    const response = await fetch(
      await listen(moduleOf({ controllers: [controllerOf(['session'])] }), { beans: [session] }),
    );
    expect(await response.json()).toMatchObject({ statusCode, message });
  });

  test('a global guard takes a request bean if it is request-scoped', async () => {
    const guard = { provide: APP_GUARD, scope: Scope.REQUEST, inject: [Cart] };
    const useFactory = (cart) => ({ canActivate: () => cart.request.headers.user === 'ann' });
    const url = await listen(
      moduleOf({ controllers: [controllerOf([])], providers: [User, { ...guard, useFactory }] }),
    );
    const statusFor = async (user) => (await fetch(url, { headers: { user } })).status;
    expect([await statusFor('ann'), await statusFor('bob')]).toEqual([200, 403]);
  });

  test("a transient bean ends with the request that it was made for, but a singleton's stays", async () => {
    const file = bean({
      provides: 'file',
      scope: 'transient',
      useFactory: () => ({}),
      destroy: (each) => void disposed.push(each),
    });
    const [Early, Lazy] = ['Early', 'Lazy'].map((name) => injectable(name, ['file']));
    let own;
    const handler = controllerOf(['file', LazyModuleLoader, REQUEST], async (given, loader) => {
      own = given;
      await loader.load(() => moduleOf({ providers: [Lazy] }), { logger: false });
    });
    await fetch(await listen(moduleOf({ controllers: [handler], providers: [Early] }), { beans: [file] }));
    await vi.waitFor(() => expect(disposed).toHaveLength(1));
    expect(disposed[0]).toBe(own);
  });

  test('a handler keeps its beans when the client leaves', async () => {
    aborted = new AbortController();
    await expect(fetch(`${await listen()}/slow`, { signal: aborted.signal })).rejects.toThrow('aborted');
    await vi.waitFor(() => expect(disposed).toHaveLength(1));
    expect(aborted.wasOpen).toBe(true);
  });
});

test("a singleton bean cannot hold Nest's request-scoped provider, even one that is so by what it needs", async () => {
  for (const held of [User, Pricing]) {
    const keeper = bean({ name: 'keeper', lazy: true, deps: [held], useFactory: () => 1 });
    await expect(start({ providers: [User, Pricing] }, { beans: [...beans, keeper] })).rejects.toMatchObject({
      code: 'captive-bean',
      message: expect.stringContaining(`${held.name} (AppModule)`),
    });
  }
});

test.each([APP_GUARD, APP_FILTER])('an %s that is built once cannot take a request bean', async (provide) => {
  const started = start({ providers: [User, { provide, useClass: injectable('Global', [Cart]) }] }, { beans });
  await expect(started).rejects.toThrow(`{ provide: ${provide}, scope: Scope.REQUEST`);
});

describe('outside HTTP', () => {
  test('a context of Nest has one scope, which closes with the app', async () => {
    const logger = { ...console, warn: vi.fn() };
    const app = await NestFactory.createApplicationContext(AdzukiModule.forRoot(AppModule, { beans, logger }), QUIET);
    const context = ContextIdFactory.create();
    app.registerRequestByContextId({ message: 1 }, context);
    const cart = await app.resolve(Cart, context);
    expect(cart.request).toEqual({ message: 1 });
    expect((await app.resolve(Pricing, context)).line.cart).toBe(cart);
    expect(await app.resolve(Cart)).not.toBe(cart);
    await app.close();
    expect(disposed).toHaveLength(2);
    expect(logger.warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('[unclosed-scope]'));
  });

  test('a scope that the app opens is used', async () => {
    const app = await start({ providers: [User] }, { beans });
    await using scope = app.get(Container).createScope();
    expect(await scope.run(() => app.resolve(Cart))).toBe(scope.get(Cart));
    expect((await scope.getAsync(Audit)).user).toBeInstanceOf(User);
  });
});
