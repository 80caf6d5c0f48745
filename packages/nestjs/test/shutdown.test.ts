// A bean is disposed after the hooks of the providers that take it, and before those of the providers that it takes.
import { bean, provider } from '@adzuki/core';
import { expect, test } from 'vitest';
import { createContext, exporting, moduleOf } from './nest.js';

function parts() {
  const log = [];
  const say = (line) => () => void log.push(line);
  return {
    say,
    hooked: (provide, ...inject) => ({
      provide,
      inject,
      useFactory: () => ({
        onModuleDestroy: say(`${provide} destroy`),
        onApplicationShutdown: say(`${provide} shutdown`),
      }),
    }),
    disposed: (provides, ...deps) => bean({ provides, deps, useFactory: (..._deps) => ({}), destroy: say(provides) }),
    async close(metadata, beans) {
      await (await createContext(moduleOf(metadata), { beans })).close();
      return log;
    },
  };
}

test('the order holds along a chain of both', async () => {
  const { hooked, disposed, close } = parts();
  const providers = [hooked('api', 'outbox'), hooked('client', 'pool')];
  expect(await close({ providers }, [disposed('outbox', 'client'), disposed('pool')])).toEqual([
    'api destroy',
    'api shutdown',
    'outbox',
    'client destroy',
    'client shutdown',
    'pool',
  ]);
});

test("it covers what the provider needs, its module's class, and what a bean reaches through a provider", async () => {
  const { hooked, disposed, close, say } = parts();
  const shared = exporting(hooked('socket'), hooked('client', 'socket'), hooked('unused'));
  shared.prototype.onApplicationShutdown = say('module shutdown');
  expect(await close({ imports: [shared] }, [disposed('outbox', provider('client'))])).toEqual([
    'unused destroy',
    'unused shutdown',
    'outbox',
    'client destroy',
    'socket destroy',
    'client shutdown',
    'socket shutdown',
    'module shutdown',
  ]);
});

test('a provider keeps its place where no bean that takes it has anything to dispose', async () => {
  const { hooked, disposed, close } = parts();
  const beans = [bean({ provides: 'user', deps: ['client'], useFactory: (client) => ({ client }) }), disposed('pool')];
  expect(await close({ providers: [hooked('client')] }, beans)).toEqual(['client destroy', 'client shutdown', 'pool']);
});
