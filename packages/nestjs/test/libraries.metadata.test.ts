// What a provider can inject from Nest's own libraries, so can a bean.
import { bean } from '@adzuki/core';
import { AdzukiModule } from '@adzuki/nestjs';
import { ConfigModule, ConfigService, registerAs } from '@nestjs/config';
import { NestFactory } from '@nestjs/core';
import { CommandBus, CommandHandler, CqrsModule } from '@nestjs/cqrs';
import { EventEmitter2, EventEmitterModule, OnEvent } from '@nestjs/event-emitter';
import { Test } from '@nestjs/testing';
import { getRepositoryToken, TypeOrmModule } from '@nestjs/typeorm';
import { DataSource, EntitySchema } from 'typeorm';
import { describe, expect, test } from 'vitest';
import { closedAfterTest, injectable, mail, Mailer, moduleOf, QUIET } from './nest.js';

const Order = new EntitySchema({ name: 'Order', columns: { id: { type: Number, primary: true } } });
const database = () => TypeOrmModule.forRoot({ type: 'sqljs', entities: [Order], synchronize: true, retryAttempts: 0 });
const config = (isGlobal) =>
  ConfigModule.forRoot({ isGlobal, ignoreEnvFile: true, load: [() => ({ sender: 'shop' })] });
const mailConfig = registerAs('mail', () => ({ host: 'relay' }));

const featureOf = (imports, providers = []) =>
  moduleOf({ imports, providers, exports: providers.map(({ provide }) => provide) }, 'FeatureModule');
const appOf = ({ imports, providers }, feature) => moduleOf({ imports: [...imports, feature], providers });

function withProvider({ key, featureImports, onClose, ...app }) {
  const useFactory = (taken) => ({ taken, onApplicationShutdown: () => onClose?.(taken) });
  return appOf(app, featureOf(featureImports, [{ provide: Mailer, inject: [key], useFactory }]));
}

function withBean({ key, featureImports, onClose, ...app }) {
  const destroy = onClose && (({ taken }) => onClose(taken));
  const mailer = bean({ provides: Mailer, deps: [key], useFactory: (taken) => ({ taken }), destroy });
  return AdzukiModule.forRoot(appOf(app, featureOf(featureImports)), { beans: [mailer] });
}

// In each app the `Mailer` takes `key`. If it is a provider, its module has `featureImports`.
describe.each([
  ["control: a plain app's provider", withProvider],
  ['a displacer', (app) => AdzukiModule.forRoot(withProvider(app), mail())],
  ['a bean', withBean],
])('%s', (_, rootOf) => {
  const create = (key, app) =>
    NestFactory.createApplicationContext(rootOf({ key, providers: [], featureImports: [], ...app }), QUIET);
  const take = async (key, app) => closedAfterTest(await create(key, app)).get(Mailer).taken;

  test.each([
    ['is global', true, () => []],
    ['is global and imported again', true, () => [ConfigModule]],
    ['is global and has a feature', true, () => [ConfigModule.forFeature(mailConfig)]],
    ['is imported where it is needed', false, () => [ConfigModule]],
    ['is imported again and has a feature', false, () => [ConfigModule, ConfigModule.forFeature(mailConfig)]],
  ])('takes ConfigService when ConfigModule %s', async (_, isGlobal, importsOf) => {
    const service = await take(ConfigService, { imports: [config(isGlobal)], featureImports: importsOf() });
    expect(service.get('sender')).toBe('shop');
  });

  test("takes a feature's configuration by its key", async () => {
    const featureImports = [ConfigModule.forFeature(mailConfig)];
    expect(await take(mailConfig.KEY, { imports: [config(true)], featureImports })).toEqual({ host: 'relay' });
  });

  test.each([
    ['one module lists', () => []],
    ['two modules list', () => [moduleOf({ imports: [TypeOrmModule.forFeature([Order])] }, 'BillingModule')]],
  ])('takes a repository that %s in forFeature', async (_, othersOf) => {
    const orders = await take(getRepositoryToken(Order), {
      imports: [database(), ...othersOf()],
      featureImports: [TypeOrmModule.forFeature([Order])],
    });
    await orders.insert({ id: 1 });
    expect(await orders.find()).toEqual([{ id: 1 }]);
  });

  test("takes the EventEmitter2 that the app's listeners are on", async () => {
    const heard = [];
    class Listener {
      @OnEvent('sent')
      onSent(payload) {
        heard.push(payload);
      }
    }
    const emitter = await take(EventEmitter2, { imports: [EventEmitterModule.forRoot()], providers: [Listener] });
    await emitter.emitAsync('sent', 'welcome');
    expect(heard).toEqual(['welcome']);
  });

  test.each([
    ['forRoot', () => ({ imports: [CqrsModule.forRoot()] })],
    ['plain imports', () => ({ imports: [CqrsModule], featureImports: [CqrsModule] })],
  ])("takes the CommandBus that has the app's handlers, with %s", async (_, modulesOf) => {
    class Send {}
    @CommandHandler(Send)
    class Handler {
      execute() {
        return 'sent';
      }
    }
    const bus = await take(CommandBus, { ...modulesOf(), providers: [Handler] });
    expect(await bus.execute(new Send())).toBe('sent');
  });

  test.each([
    ['the DataSource', DataSource, (source) => source.getRepository(Order)],
    ['a repository', getRepositoryToken(Order), (orders) => orders],
  ])('can still write through %s as the app closes', async (_, key, ordersOf) => {
    const written = [];
    async function onClose(taken) {
      await ordersOf(taken).insert({ id: 1 });
      written.push(...(await ordersOf(taken).find()));
    }
    const app = await create(key, {
      imports: [database()],
      featureImports: [TypeOrmModule.forFeature([Order])],
      onClose,
    });
    const source = app.get(DataSource);
    await app.close();
    expect(written).toEqual([{ id: 1 }]);
    expect(source.isInitialized).toBe(false);
  });
});

describe.each([
  ['control: a plain root', (root) => root],
  ['a wrapped root', (root) => AdzukiModule.forRoot(root, mail())],
])('a testing module that imports %s', (_, wrap) => {
  async function injectedBeside(root, key) {
    const Probe = injectable('Probe', [key]);
    const builder = Test.createTestingModule({ imports: [wrap(root)], providers: [Probe] });
    return closedAfterTest(await builder.compile()).get(Probe).args[0];
  }

  test('sees a provider that the root exports', async () => {
    const Prices = injectable('Prices');
    expect(await injectedBeside(moduleOf({ providers: [Prices], exports: [Prices] }), Prices)).toBeInstanceOf(Prices);
  });

  test('sees a module that the root re-exports', async () => {
    const root = moduleOf({ imports: [config(false)], exports: [ConfigModule] });
    expect((await injectedBeside(root, ConfigService)).get('sender')).toBe('shop');
  });
});
