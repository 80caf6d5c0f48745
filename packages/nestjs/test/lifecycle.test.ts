import { setTimeout as sleep } from 'node:timers/promises';
import { Lifecycle } from '@adzuki/boot';
import { bean, Container } from '@adzuki/core';
import { AdzukiModule } from '@adzuki/nestjs';
import { Controller } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { describe, expect, test, vi } from 'vitest';
import { createContext, injectable, moduleOf, QUIET, start, testing } from './nest.js';

const fail = () => {
  throw new Error('No luck');
};

test("beans are ready before Nest's hooks and disposed after them, and Lifecycle beans run in between", async () => {
  const log = [];
  const say = (text) => () => void log.push(text);
  const hooks = ['onModuleInit', 'onApplicationBootstrap', 'onModuleDestroy', 'onApplicationShutdown'];
  const service = {
    provide: 'service',
    inject: ['pool'],
    useFactory: () => Object.fromEntries(hooks.map((hook) => [hook, say(hook)])),
  };
  const beans = [
    bean({ provides: 'pool', useFactory: () => ({}), init: say('pool opens'), destroy: say('pool closes') }),
    bean({
      provides: Lifecycle,
      deps: ['service'],
      useFactory: () => ({ start: say('poller starts'), stop: say('poller stops') }),
    }),
  ];
  const shared = { module: moduleOf({}), global: true, providers: [service], exports: [service] };
  const app = await NestFactory.create(AdzukiModule.forRoot(moduleOf({ imports: [shared] }), { beans }), QUIET);
  await app.listen(0, '127.0.0.1');
  app.getHttpServer().on('close', say('server closes'));
  await app.close();
  expect(log).toEqual([
    'pool opens',
    'onModuleInit',
    'onApplicationBootstrap',
    'poller starts',
    'poller stops',
    'onModuleDestroy',
    'server closes',
    'onApplicationShutdown',
    'pool closes',
  ]);
});

test('a Lifecycle bean that fails to stop does not end the shutdown', async () => {
  const [destroy, onModuleDestroy] = [vi.fn(), vi.fn()];
  const beans = [bean({ provides: Lifecycle, useFactory: () => ({ start() {}, stop: fail }), destroy })];
  const app = await createContext(moduleOf({ providers: [{ provide: 'own', useValue: { onModuleDestroy } }] }), {
    beans,
  });
  // Nest 11 rejects with the failure, and Nest 12 logs it.
  await app.close().catch((error) => expect(error.code).toBe('stop-failed'));
  expect([destroy.mock.calls.length, onModuleDestroy.mock.calls.length]).toEqual([1, 1]);
});

test('a transient bean that a singleton provider took is disposed before what it needs', async () => {
  const log = [];
  const part = (provides, options) =>
    bean({ provides, useFactory: () => ({}), destroy: () => void log.push(provides), ...options });
  const beans = [part('pool'), part('client', { scope: 'transient', deps: ['pool'] })];
  await (await start({ providers: [injectable('User', ['client'])] }, { beans })).close();
  expect(log).toEqual(['client', 'pool']);
});

test("the container can be closed where a hook of Nest's has failed", async () => {
  const destroy = vi.fn();
  const beans = [bean({ provides: 'pool', useFactory: () => ({}), destroy })];
  const app = await testing({ providers: [{ provide: 'own', useValue: { onModuleInit: fail } }] }, { beans }).compile();
  await expect(app.init()).rejects.toThrow('No luck');
  await app.get(Container).close();
  expect(destroy).toHaveBeenCalledOnce();
});

describe('a failed start disposes the beans', () => {
  const pool = (destroy) => bean({ provides: 'pool', useFactory: () => ({}), destroy });

  test.each([
    ['a bean', bean({ provides: 'bad', deps: ['pool'], useFactory: fail })],
    ['a bean that Nest cannot see', bean({ name: 'bad', deps: ['pool'], useFactory: fail })],
    ['a lazy bean that a provider needs', bean({ provides: 'used', lazy: true, deps: ['pool'], useFactory: fail })],
    ['a Lifecycle bean', bean({ provides: Lifecycle, useFactory: () => ({ start: fail, stop() {} }) })],
  ])('before it rejects, where %s fails', async (_, bad) => {
    const destroy = vi.fn();
    const started = start(
      { providers: [injectable('User', ['used'])] },
      { beans: [pool(destroy), bad, bean({ provides: 'used', fallback: true, useValue: 1 })] },
    );
    await expect(started).rejects.toThrow('No luck');
    expect(destroy).toHaveBeenCalledOnce();
  });

  test('where another bean waits for a provider that waits for the failed one', async () => {
    const destroy = vi.fn();
    const beans = [
      pool(destroy),
      bean({ provides: 'bad', useFactory: () => sleep(2).then(fail) }),
      bean({ provides: 'waiting', deps: ['own'], useFactory: () => 1 }),
    ];
    const started = start({ providers: [{ provide: 'own', inject: ['bad'], useFactory: () => 1 }] }, { beans });
    await expect(started).rejects.toMatchObject({ problems: [{ code: 'bean-failed' }] });
    expect(destroy).toHaveBeenCalledOnce();
  });

  const controller = injectable('Broken', ['pool'], { onBuilt: fail });
  Controller()(controller);

  test.each([
    ['a provider', { providers: [{ provide: 'own', inject: ['pool'], useFactory: fail }] }],
    ['a provider that needs nothing', { providers: [{ provide: 'own', useFactory: fail }] }],
    ['a provider that Nest cannot resolve', { providers: [injectable('Own', ['absent'])] }],
    ['a controller', { controllers: [controller] }],
  ])('soon after it rejects, where %s fails', async (_, metadata) => {
    const destroy = vi.fn();
    await expect(start(metadata, { beans: [pool(destroy)] })).rejects.toThrow(/No luck|can't resolve/);
    await vi.waitFor(() => expect(destroy).toHaveBeenCalledOnce());
  });

  test('and builds none on a provider that failed', async () => {
    const [destroy, useFactory] = [vi.fn(), vi.fn()];
    const beans = [pool(destroy), bean({ provides: 'user', deps: ['own'], useFactory })];
    await expect(start({ providers: [{ provide: 'own', useFactory: fail }] }, { beans })).rejects.toThrow('No luck');
    await vi.waitFor(() => expect(destroy).toHaveBeenCalledOnce());
    expect(useFactory).not.toHaveBeenCalled();
  });
});
