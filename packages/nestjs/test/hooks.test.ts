import { setTimeout as sleep } from 'node:timers/promises';
import { bean, onMissingBean } from '@adzuki/core';
import { Controller, Module, Scope } from '@nestjs/common';
import { beforeEach, expect, test, vi } from 'vitest';
import { createContext, exporting, injectable, moduleOf, testing } from './nest.js';

let started;
let stopped;
beforeEach(() => void ([started, stopped] = [[], []]));

function hooked(name, needs, options) {
  const type = injectable(name, needs, options);
  type.prototype.onModuleInit = () => sleep(1).then(() => started.push(name));
  type.prototype.onModuleDestroy = () => sleep(1).then(() => stopped.push(name));
  return type;
}

const provider = (name, needs, options) => ({ provide: name, useClass: hooked(name, needs, options) });
const hookedBean = (name, deps = [], options = {}) =>
  bean({ provides: name, useClass: hooked(name), deps, ...options });
const feature = (...providers) => moduleOf({ providers });
const mailer = hookedBean('mailer', [], { conditions: [onMissingBean()] });

async function expectOrder(metadata, beans, order) {
  await (await createContext(moduleOf(metadata), { beans })).close();
  expect(started).toEqual(order);
  expect(stopped).toEqual(order.toReversed());
}

test("the root's replacement comes before the providers and controllers of other modules that take it", async () => {
  const controller = hooked('controller', ['mailer']);
  Controller()(controller);
  const imports = [moduleOf({ imports: [feature(provider('user', ['mailer']))], controllers: [controller] })];
  const providers = [provider('mailer'), provider('unrelated')];
  await expectOrder({ imports, providers }, [mailer], ['mailer', 'user', 'controller', 'unrelated']);
});

test('a provider that moves ahead takes along the modules and the transients that it needs', async () => {
  const database = exporting(provider('client'));
  const Queue = hooked('queue module');
  Reflect.deleteMetadata('__injectable__', Queue);
  Module({ imports: [database], providers: [provider('queue', ['client'])], exports: ['queue'] })(Queue);
  const providers = [provider('mailer', ['queue', 'log']), provider('log', ['queue'], { scope: Scope.TRANSIENT })];
  const imports = [feature(provider('user', ['mailer'])), Queue];
  await expectOrder({ imports, providers }, [mailer], ['client', 'queue', 'queue module', 'log', 'mailer', 'user']);
});

test.each(['singleton', 'transient'])('a %s bean comes between the providers on its two sides', async (scope) => {
  const metadata = { providers: [provider('db')], imports: [feature(provider('user', ['repo']))] };
  await expectOrder(metadata, [hookedBean('repo', ['db'], { scope })], ['db', 'repo', 'user']);
});

test('the order holds through a bean that has no hooks', async () => {
  const metadata = { providers: [provider('user', ['repo']), provider('db')] };
  await expectOrder(metadata, [bean({ provides: 'repo', deps: ['db'], useFactory: () => ({}) })], ['db', 'user']);
});

test('beans come after the beans that they need', async () => {
  await expectOrder({}, [hookedBean('top', ['low']), hookedBean('low')], ['low', 'top']);
});

test('a provider stays in its place where nothing with hooks needs it sooner', async () => {
  const metadata = {
    providers: [provider('mailer')],
    imports: [feature(provider('other'), injectable('User', ['mailer']))],
  };
  await expectOrder(metadata, [mailer], ['other', 'mailer']);
});

test("a provider's instance that a bean hands on gets each hook once", async () => {
  await expectOrder(
    { providers: [provider('db')] },
    [bean({ provides: 'same', deps: ['db'], useFactory: (db) => db })],
    ['db'],
  );
});

test('a bean is stopped once, also without init and on a second close', async () => {
  const app = await testing({ providers: [provider('db')] }, { beans: [hookedBean('repo', ['db'])] }).compile();
  await app.close();
  await app.close();
  expect([started, stopped]).toEqual([[], ['repo', 'db']]);
});

test("a bean's shutdown hook that fails is reported, and keeps nothing open", async () => {
  const destroy = vi.fn();
  const onModuleDestroy = () => Promise.reject(new Error('No luck'));
  const beans = [
    hookedBean('low'),
    bean({ provides: 'top', deps: ['low'], useFactory: () => ({ onModuleDestroy }), destroy }),
  ];
  const reported = vi.fn();
  const app = await createContext(moduleOf({}), { beans });
  // Nest 11 rejects with the failure, and Nest 12 logs it.
  app.useLogger({ ...console, error: reported });
  await app.close().catch(reported);
  expect(String(reported.mock.calls[0][0])).toContain('No luck');
  expect([stopped, destroy.mock.calls.length]).toEqual([['low'], 1]);
});
