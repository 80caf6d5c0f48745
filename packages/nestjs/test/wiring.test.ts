import { setTimeout as sleep } from 'node:timers/promises';
import { defineApp } from '@adzuki/boot';
import { all, argument, asyncProvider, bean, Container, Environment, factory, named } from '@adzuki/core';
import { AdzukiModule, allOf, keyOf } from '@adzuki/nestjs';
import { Controller, forwardRef, Global, Scope, UseGuards } from '@nestjs/common';
import { LazyModuleLoader, ModuleRef, Reflector } from '@nestjs/core';
import { describe, expect, test, vi } from 'vitest';
import { appWith, isolated, project, starter } from '../../../test/support/projects.js';
import { Clock, ConsoleMailer, exporting, injectable, mail, Mailer, moduleOf, Notifier, Sms, start } from './nest.js';

const Signup = injectable('Signup', [Mailer, Notifier, keyOf(Clock), { optional: Sms }]);
const Feature = moduleOf({ providers: [Signup] }, 'Feature');
const holder = (provides, deps, options) => bean({ provides, deps, useFactory: (...args) => ({ args }), ...options });

describe('beans in Nest', () => {
  test('reach a provider of a module that imports nothing', async () => {
    const app = await start({ imports: [Feature] });
    const [mailer, notifier, clock, sms] = app.get(Signup).args;
    expect([mailer, clock, sms]).toEqual([expect.any(ConsoleMailer), { now: 7 }, undefined]);
    expect(notifier.mailer).toBe(mailer);
    expect(app.get(Mailer)).toBe(app.get(Container).get(Mailer));
  });

  test('come from installed starters and settings, for a defineApp value', async () => {
    const files = { ...appWith('own'), ...starter('own'), 'application.yaml': 'shop.name: Beans' };
    const app = await start({}, defineApp({ ...isolated, root: project(files) }));
    expect([app.get(Container).get(named('own')), app.get(Environment).get('shop.name')]).toEqual([1, 'Beans']);
  });

  test('reach a module that is loaded lazily', async () => {
    const app = await start({});
    const loaded = await app.get(LazyModuleLoader).load(() => Feature, { logger: false });
    expect(loaded.get(Signup).args[0]).toBe(app.get(Mailer));
  });

  test("are collected after the app's own, and found by name", async () => {
    const Health = injectable('Health', [allOf('check'), keyOf('check', 'b'), allOf('nothing')]);
    const own = (useValue) => exporting({ provide: 'check', useValue });
    const beans = [
      ...['a', 'b'].map((name) => bean({ name, provides: 'check', useValue: name })),
      holder('x', [all('check')]),
    ];
    const app = await start({ imports: [own('x'), own('y')], providers: [Health] }, { beans });
    expect(app.get(Health).args).toEqual([['x', 'y', 'a', 'b'], 'b', []]);
    expect(app.get('x').args).toEqual([['x', 'y', 'a', 'b']]);
  });

  test('with arguments come from a factory, and cannot be injected', async () => {
    const beans = [
      holder('report', [argument('title')], { scope: 'transient' }),
      holder('user', [factory('report', 'title')]),
    ];
    expect((await start({}, { beans })).get('user').args[0]('a').args).toEqual(['a']);
    const injected = start({ providers: [injectable('One', ['report'])] }, { beans });
    await expect(injected).rejects.toThrow('Ask for factory(report, title)');
  });

  test('are made for each provider if they are transient', async () => {
    const [One, Two] = ['One', 'Two'].map((name) => injectable(name, ['job']));
    const app = await start({ providers: [One, Two] }, { beans: [holder('job', [], { scope: 'transient' })] });
    expect(app.get(One).args).toEqual([{ args: [] }]);
    expect(app.get(One).args[0]).not.toBe(app.get(Two).args[0]);
  });

  test('stay lazy until something asks', async () => {
    const useFactory = vi.fn(() => ({}));
    const app = await start({}, { beans: [bean({ provides: 'slow', lazy: true, useFactory })] });
    expect(useFactory).not.toHaveBeenCalled();
    expect(await app.resolve('slow')).toBe(await app.resolve('slow'));
  });

  test.each([Notifier, Container])(
    'are there for ModuleRef.get once they are built, in a factory that takes %o',
    async (need) => {
      const useFactory = (modules) => [modules.get(Mailer, { strict: false })];
      const app = await start({ providers: [{ provide: 'seen', inject: [ModuleRef, need], useFactory }] });
      expect(app.get('seen')).toEqual([expect.any(ConsoleMailer)]);
    },
  );

  test("get Nest's hooks once, whatever their number of keys", async () => {
    const onModuleInit = vi.fn();
    const hooked = bean({ provides: ['a', 'b', ConsoleMailer], useFactory: () => ({ onModuleInit }) });
    await start({ providers: [injectable('User', ['a', 'b', Mailer])] }, { beans: [hooked] });
    expect(onModuleInit).toHaveBeenCalledOnce();
  });
});

describe("the app's providers", () => {
  const places = {
    'the root': (own) => ({ providers: [own] }),
    'a root that exports something else': (own) => ({
      providers: [own, { provide: 'x', useValue: 1 }],
      exports: ['x'],
    }),
    'an exporting module': (own) => ({ imports: [exporting(own)] }),
    'a module that exports more': (own) => ({ imports: [exporting(own, { provide: 'x', useValue: 1 })] }),
    'a global module': (own) => ({ imports: [[exporting(own)].map((type) => (Global()(type), type))[0]] }),
    'a dynamic module': (own) => ({ imports: [{ module: moduleOf({}), providers: [own], exports: [own] }] }),
    'a promised module': (own) => ({
      imports: [sleep(2, { module: moduleOf({}), providers: [own], exports: [Mailer] })],
    }),
    'a module behind forwardRef': (own, type = exporting(own)) => ({ imports: [forwardRef(() => type)] }),
    'a module deep down': (own) => ({ imports: [moduleOf({ imports: [exporting(own)] })] }),
  };

  test.each(Object.keys(places))('displace a default everywhere, from %s', async (place) => {
    const [onBuilt, onModuleInit] = [vi.fn(), vi.fn()];
    const Stranger = injectable('Stranger', [{ optional: 'x' }]);
    const { imports = [], ...rest } = places[place]({ provide: Mailer, useFactory: () => ({ onModuleInit }) });
    const app = await start(
      { ...rest, imports: [Feature, moduleOf({ providers: [Stranger] }), ...imports] },
      mail({ onBuilt }),
    );
    const [mailer, notifier] = app.get(Signup).args;
    expect(mailer).toEqual({ onModuleInit });
    expect(notifier.mailer).toBe(mailer);
    expect([onBuilt.mock.calls.length, onModuleInit.mock.calls.length]).toEqual([0, 1]);
    expect(app.get(Stranger).args).toEqual([undefined]);
  });

  test('stay private where their module does not export them', async () => {
    const Inside = injectable('Inside', [Mailer]);
    const app = await start({
      imports: [Feature, moduleOf({ providers: [Inside, { provide: Mailer, useValue: 'own' }] })],
    });
    expect(app.get(Mailer)).toBeInstanceOf(ConsoleMailer);
    expect([app.get(Inside).args[0], app.get(Signup).args[0]]).toEqual(['own', expect.any(ConsoleMailer)]);
  });

  test.each(Object.keys(places))(
    'displace a default with a value, or with a transient for each, from %s',
    async (place) => {
      const [One, Two] = ['One', 'Two'].map((name) => injectable(name, [Mailer]));
      const mailersWith = async (own) => {
        const { imports = [], ...rest } = places[place]({ provide: Mailer, ...own });
        const app = await start({ ...rest, imports: [moduleOf({ providers: [One, Two] }), ...imports] });
        return [app.get(One).args[0], app.get(Two).args[0], app.get(Notifier).mailer];
      };
      expect(await mailersWith({ useValue: 'own' })).toEqual(['own', 'own', 'own']);
      const transients = await mailersWith({ useClass: injectable('Own', [], { scope: Scope.TRANSIENT }) });
      expect([...new Set(transients)]).toEqual([{ args: [] }, { args: [] }, { args: [] }]);
    },
  );

  test("are warned of where they only extend a default's key, and nothing takes them", async () => {
    class QueueMailer extends Mailer {}
    const warningsFor = async (...providers) => {
      const logger = { ...console, warn: vi.fn() };
      await start({ providers }, mail({ logger }));
      return logger.warn.mock.calls.flat();
    };
    expect(await warningsFor(QueueMailer)).toEqual([
      expect.stringContaining('{ provide: Mailer, useClass: QueueMailer }'),
    ]);
    expect(await warningsFor(QueueMailer, { provide: Mailer, useExisting: QueueMailer })).toEqual([]);
    expect(await warningsFor(QueueMailer, injectable('User', [QueueMailer]))).toEqual([]);
  });

  test.each([Mailer, { optional: Mailer }])(
    'are ambiguous to a provider that imports neither of two: %o',
    async (need) => {
      const [one, two] = [1, 2].map((useValue) => exporting({ provide: Mailer, useValue }));
      const User = injectable('User', [need]);
      const fallback = bean({ provides: Mailer, fallback: true, useValue: 0 });
      const startWith = (imports) =>
        start({ imports: [one, two, moduleOf({ imports, providers: [User] })] }, { beans: [fallback] });
      await expect(startWith([])).rejects.toThrow(/each provide Mailer[^]*Needed by +User/);
      expect((await startWith([two])).get(User).args).toEqual([2]);
    },
  );

  test('may need a bean and be needed by one', async () => {
    const own = { provide: Mailer, inject: [keyOf(Clock)], useFactory: (clock) => sleep(5, { at: clock.now }) };
    expect((await start({ providers: [own] })).get(Notifier).mailer).toEqual({ at: 7 });
  });

  test('reach a bean constructed, also from a cycle that Nest allows', async () => {
    const A = injectable('A', [forwardRef(() => B), 'slow']);
    const B = injectable('B', [forwardRef(() => A)]);
    const seen = bean({ provides: 'seen', deps: [A], useFactory: (a) => a.args[1] });
    const app = await start(
      { providers: [A, B, { provide: 'slow', useFactory: () => sleep(5, 'late') }] },
      { beans: [seen] },
    );
    expect(app.get('seen')).toBe('late');
  });

  test("may be transient, a promise, an alias or Nest's own", async () => {
    const Job = injectable('Job', [keyOf(Clock)], { scope: Scope.TRANSIENT });
    const providers = [Job, { provide: 'soon', useValue: sleep(2, 'now') }, { provide: 'alias', useExisting: Mailer }];
    const beans = [holder('one', [Job, 'soon', 'alias', Reflector]), holder('two', [Job])];
    const app = await start({ providers }, mail({ beans }));
    expect(app.get('one').args).toEqual([{ args: [{ now: 7 }] }, 'now', app.get(Mailer), app.get(Reflector)]);
    expect(app.get('one').args[0]).not.toBe(app.get('two').args[0]);
  });

  test('may take the container, also where a bean needs them', async () => {
    const Registry = injectable('Registry', [Container]);
    const app = await start({ providers: [Registry] }, { beans: [holder('x', [Registry])] });
    expect(app.get('x').args[0].args[0]).toBe(app.get(Container));
  });

  test('are ambiguous where two modules export one', async () => {
    const own = () => exporting({ provide: Mailer, useValue: {} });
    await expect(start({ imports: [own(), own()] })).rejects.toThrow(
      'SharedModule and SharedModule each provide Mailer',
    );
  });
});

describe('asking for a bean that is not there', () => {
  const explained = /No bean provides Sms[^]*Needed by +Texter \(AppModule\)[^]*sms\.enabled is not set/;
  const decorated = (type, ...decorators) => (decorators.forEach((decorate) => decorate(type)), type);
  const askers = {
    provider: () => ({ providers: [injectable('Texter', [Sms])] }),
    'request-scoped provider': () => ({ providers: [injectable('Texter', [Sms], { scope: Scope.REQUEST })] }),
    factory: () => ({ providers: [{ provide: 'Texter', inject: [Sms], useFactory: () => 1 }] }),
    controller: () => ({
      controllers: [
        decorated(
          class extends injectable('Base', [Sms]) {
            static name = 'Texter';
          },
          Controller(),
        ),
      ],
    }),
    guard: () => {
      const guard = injectable('Texter', [Sms]);
      guard.prototype.canActivate = () => true;
      return { controllers: [decorated(class {}, Controller(), UseGuards(guard))] };
    },
  };

  test.each(Object.keys(askers))('is explained to a %s, and nothing is built', async (asker) => {
    const onBuilt = vi.fn();
    await expect(start(askers[asker](), mail({ onBuilt }))).rejects.toThrow(explained);
    expect(onBuilt).not.toHaveBeenCalled();
  });

  test('is explained to a lazy module', async () => {
    const loader = (await start({ imports: [Feature] })).get(LazyModuleLoader);
    const lazy = moduleOf({ providers: [injectable('Texter', [Sms])] });
    await expect(loader.load(() => lazy, { logger: false })).rejects.toThrow('sms.enabled is not set');
  });

  test('gives undefined to an optional dependency, in any scope', async () => {
    const Texter = injectable('Texter', [{ optional: Sms }], { scope: Scope.REQUEST });
    const app = await start({ providers: [Texter] });
    expect([(await app.resolve(Texter)).args, (await app.resolve(Texter)).args]).toEqual([[undefined], [undefined]]);
  });

  test('is explained where two beans are as good', async () => {
    const beans = ['a', 'b'].map((name) => bean({ name, provides: 'k', useValue: name }));
    const started = start({ providers: [injectable('User', ['k'])] }, { beans });
    await expect(started).rejects.toMatchObject({ code: 'ambiguous-bean' });
  });
});

describe('a cycle across the two', () => {
  test.each([
    ['directly', Notifier],
    ['through forwardRef', forwardRef(() => Notifier)],
    ['through a collection', allOf(Notifier)],
  ])('%s is an error with every step', async (_, need) => {
    const Templates = injectable('Templates', [need]);
    const started = start({ providers: [Templates, { provide: Mailer, useClass: injectable('Own', [Templates]) }] });
    await expect(started).rejects.toThrow('notifier -> Mailer (AppModule) -> Templates (AppModule) -> notifier');
  });

  const Locator = injectable('Locator', [Container]);
  test.each([
    ['the container', Container, (container) => container.getAsync(Notifier)],
    ['the container, later', Container, (container) => sleep(5).then(() => container.getAsync(all(Notifier)))],
    ['a provider that has the container', Locator, ({ args }) => args[0].getAsync(Notifier)],
    ['ModuleRef.create', ModuleRef, (modules) => modules.create(injectable('Helper', [Notifier]))],
  ])('is found where a factory asks %s', async (_, need, useFactory) => {
    const started = start({ providers: [Locator, { provide: Mailer, inject: [need], useFactory }] });
    await expect(started).rejects.toThrow('Mailer (AppModule) -> notifier -> Mailer (AppModule)');
  });

  test('is found where a factory resolves a lazy bean', async () => {
    const own = {
      provide: 'own',
      inject: [ModuleRef],
      useFactory: (modules) => modules.resolve('lazy', undefined, { strict: false }),
    };
    const started = start({ providers: [own] }, { beans: [holder('lazy', ['own'], { lazy: true })] });
    await expect(started).rejects.toThrow('[dependency-cycle]');
  });

  const lazyModule = moduleOf({ providers: [injectable('Late', [Notifier])] });
  test.each([
    ["a bean's provider", 'later', ({ args }) => args[0]()],
    ['a container that a bean holds', 'locator', ({ args }) => args[0].getAsync(Notifier)],
    ['a scope', Container, (container) => container.createScope().getAsync(Notifier)],
    ['a lazy module', LazyModuleLoader, (loader) => loader.load(() => lazyModule, { logger: false })],
  ])('is found where a factory waits for %s', async (_, need, useFactory) => {
    const beans = [holder('later', [asyncProvider(Notifier)]), holder('locator', [Container])];
    const started = start({ providers: [{ provide: Mailer, inject: [need], useFactory }] }, mail({ beans }));
    await expect(started).rejects.toThrow('Mailer (AppModule) -> notifier -> Mailer (AppModule)');
  });

  const creating = (need) =>
    bean({ provides: 'job', deps: [ModuleRef], useFactory: (modules) => modules.create(injectable('Helper', [need])) });

  test("is found where a bean's factory has Nest create a class", async () => {
    const started = start(
      { providers: [{ provide: 'own', inject: ['job'], useFactory: () => 1 }] },
      { beans: [creating('own')] },
    );
    await expect(started).rejects.toThrow('job -> own (AppModule) -> job');
  });

  test('is none where what a bean waits for only takes the container', async () => {
    const created = await start({}, { beans: [creating(Container)] });
    expect(created.get('job').args[0]).toBe(created.get(Container));
    const asking = bean({ provides: 'job', deps: [asyncProvider(Locator)], useFactory: (locator) => locator() });
    const asked = await start({ providers: [Locator] }, { beans: [asking] });
    expect(asked.get('job').args[0]).toBe(asked.get(Container));
  });

  test('is not seen where a factory keeps the promise, or where another one asks', async () => {
    const useFactory = (container) => ({ later: container.getAsync(Notifier) });
    const keeping = await start({ providers: [{ provide: Mailer, inject: [Container], useFactory }] });
    expect(await keeping.get(Mailer).later).toBe(keeping.get(Notifier));

    const slow = { provide: Mailer, inject: [Container], useFactory: () => sleep(20, 'slow') };
    const other = { provide: 'other', inject: [Container], useFactory: (container) => container.getAsync(Notifier) };
    expect((await start({ providers: [slow, other] })).get('other').mailer).toBe('slow');
  });

  test('is found where a provider collects its own key', async () => {
    const started = start({ providers: [{ provide: 'k', inject: [allOf('k')], useFactory: () => 1 }] }, {});
    await expect(started).rejects.toMatchObject({ code: 'dependency-cycle', problems: [{ path: ['k', 'k'] }] });
  });

  test('is found where a factory calls its provider too soon', async () => {
    const eager = bean({
      provides: 'lib',
      deps: [asyncProvider('app')],
      useFactory: async (app) => (await sleep(2), app()),
    });
    const started = start(
      { providers: [{ provide: 'app', inject: ['lib'], useFactory: () => 1 }] },
      { beans: [eager] },
    );
    await expect(started).rejects.toMatchObject({ code: 'dependency-cycle' });
  });
});

test.each([
  [[undefined], 'invalid-host'],
  [[{ beans: [] }], 'invalid-host'],
  [[Feature, 'text'], 'invalid-option'],
  [[Feature, { bean: [] }], 'unknown-option'],
  [[Feature, { beans: 1 }], 'invalid-option'],
  [[Feature, { overrides: 1 }], 'invalid-option'],
])('forRoot refuses %j', async (args, code) => {
  await expect(AdzukiModule.forRoot(...args)).rejects.toMatchObject({ code });
});

test('these tests run on both versions of Nest', async ({ task }) => {
  const isVersion12 = 'StandardSchemaValidationPipe' in (await import('@nestjs/common'));
  expect(isVersion12).toBe(task.file.projectName === 'nest-12');
});
