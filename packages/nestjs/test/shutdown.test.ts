// A bean is disposed before the shutdown hooks of the providers that it takes, and those keep their places.
import { bean, provider } from '@adzuki/core';
import { AdzukiModule } from '@adzuki/nestjs';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { expect, test } from 'vitest';
import { createContext, exporting, moduleOf, QUIET } from './nest.js';

function parts() {
  const log = [];
  const say = (line) => () => void log.push(line);
  return {
    log,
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

test('a bean comes after the hook of what takes it, and before that of what it takes', async () => {
  const { hooked, disposed, close } = parts();
  const providers = [hooked('api', 'outbox'), hooked('client', 'pool')];
  expect(await close({ providers }, [disposed('outbox', 'client'), disposed('pool')])).toEqual([
    'api destroy',
    'outbox',
    'client destroy',
    'api shutdown',
    'client shutdown',
    'pool',
  ]);
});

test("it comes before the hook of a provider's module, and of what it reaches or needs further down", async () => {
  const { hooked, disposed, close, say } = parts();
  const closing = exporting({ provide: 'source', useValue: {} });
  closing.prototype.onApplicationShutdown = say('module shutdown');
  const imports = [
    closing,
    exporting(hooked('socket'), { provide: 'client', inject: ['socket'], useFactory: () => ({}) }),
  ];
  const log = await close({ imports }, [
    disposed('outbox', provider('client')),
    disposed('buffer', 'source'),
    disposed('user', 'buffer'),
  ]);
  expect(log.slice(0, 2)).toEqual(['outbox', 'socket destroy']);
  expect(log.filter((line) => !/outbox|socket/.test(line))).toEqual(['user', 'buffer', 'module shutdown']);
});

test("a provider's onModuleDestroy still comes before the server closes", async () => {
  const { hooked, disposed, say, log } = parts();
  const root = AdzukiModule.forRoot(moduleOf({ providers: [hooked('streams')] }), {
    beans: [disposed('outbox', 'streams')],
  });
  const app = await NestFactory.create(root, new ExpressAdapter(), QUIET);
  await app.listen(0, '127.0.0.1');
  app.getHttpServer().on('close', say('server'));
  await app.close();
  expect(log).toEqual(['outbox', 'streams destroy', 'server', 'streams shutdown']);
});
