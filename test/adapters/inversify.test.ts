// What only inversify has: autobind, names, tags and asynchronous resolution.
import { asyncProvider, bean, named, onBean, onMissingBean } from '@adzuki/core';
import { EVERY_BEAN } from '@adzuki/inversify';
import { describe, expect, test, vi } from 'vitest';
import { holder, inversifyHosts, later, library, problem } from './hosts.js';

describe.each(inversifyHosts)('$name', ({ autoConfigure, create, childOf, service }) => {
  test('deciding does not trigger autobind, in the host or in a parent', async () => {
    class Mailer {}
    class Tracer {}
    const parent = create({ autobind: true });
    for (const host of [create({ autobind: true }), childOf(parent)]) {
      const mailer = bean({ provides: Mailer, useValue: 'default', conditions: [onMissingBean()] });
      const container = await autoConfigure(
        host,
        library(mailer, holder('spans', [], { conditions: [onBean(Tracer)] })),
      );
      expect([host.get(Mailer), container.has('spans')]).toEqual(['default', false]);
      await container.close();
      for (const each of [host, parent]) expect([Mailer, Tracer].filter((id) => each.isCurrentBound(id))).toEqual([]);
    }
  });

  test.each([
    ['get', (host) => host.get('K'), 0],
    ['every bean', (host) => host.getAll('K', { name: EVERY_BEAN }), 0],
    ['getAll', (host) => [host.getAll('K'), host.getAll('K')], 1],
    ['a dependency', (host) => host.get('user'), 1],
  ])('a collection that leaves out a losing bean warns once: %s', async (_, use, warnings) => {
    const host = create();
    host.bind('user').toResolvedValue((list) => list, [{ serviceIdentifier: 'K', isMultiple: true }]);
    const logger = { ...console, warn: vi.fn() };
    const beans = [bean({ provides: 'K', useValue: 1, primary: true }), bean({ provides: 'K', useValue: 2 })];
    await autoConfigure(host, { beans, logger });
    use(host);
    expect(logger.warn.mock.calls).toEqual(Array(warnings).fill([expect.stringContaining('[short-collection]')]));
  });

  test('a named binding counts by its name alone', async () => {
    const host = create();
    host.bind('db').toConstantValue('own audit').whenNamed('audit');
    const main = bean({ provides: 'db', useValue: 'main', conditions: [onMissingBean()] });
    const audit = bean({
      provides: 'db',
      name: 'audit',
      useValue: 'x',
      conditions: [onMissingBean({ name: 'audit' })],
    });
    await autoConfigure(host, library(main, audit, holder('log', ['db', named('db', 'audit')])));
    expect(host.get('log').args).toEqual(['main', 'own audit']);
    expect([host.get('db'), host.get('db', { name: 'audit' })]).toEqual(['main', 'own audit']);
  });

  test("the host's tagged binding keeps answering alone", async () => {
    const host = create();
    host.bind('db').toConstantValue('replica').whenTagged('role', 'read');
    await autoConfigure(host, library(bean({ provides: 'db', useValue: 'main' })));
    expect([host.get('db'), host.get('db', { tag: { key: 'role', value: 'read' } })]).toEqual(['main', 'replica']);
  });

  test('a default scope of Singleton does not cache a transient bean', async () => {
    const host = create({ defaultScope: 'Singleton' });
    expect(host.get('fresh', { optional: true })).toBeUndefined();
    await autoConfigure(host, library(holder('fresh', [], { scope: 'transient' })));
    expect(host.get('fresh', { optional: true })).not.toBe(host.get('fresh', { optional: true }));
  });

  test.each([{ lazy: true }, { scope: 'transient' }])(
    'getAsync runs an async factory once with %j',
    async (options) => {
      const host = create();
      const useFactory = vi.fn(later((secret) => ({ secret })));
      host.bind('secret').toDynamicValue(later(() => 's'));
      service(host, 'app', ['pool']);
      await autoConfigure(host, library(bean({ provides: 'pool', deps: ['secret'], useFactory, ...options })));
      expect((await host.getAsync('app')).args).toEqual([{ secret: 's' }]);
      expect(useFactory).toHaveBeenCalledOnce();
    },
  );

  test('callers that wait side by side for the same slow binding are no cycle', async () => {
    const host = create();
    host
      .bind('slow')
      .toDynamicValue(later((context) => context.getAsync('pool')))
      .inSingletonScope();
    service(host, 'app', ['a', 'b'], { singleton: true });
    const pool = bean({ provides: 'pool', lazy: true, useFactory: later(() => 'p') });
    await autoConfigure(host, library(pool, ...['a', 'b'].map((key) => holder(key, ['slow'], { lazy: true }))));
    const [slow, app, a] = await Promise.all(['slow', 'app', 'a'].map((id) => host.getAsync(id)));
    expect([slow, app.args[1].args, a.args]).toEqual(['p', ['p'], ['p']]);
  });

  test('a bean with a then method is refused, not unwrapped', async () => {
    const [host, then] = [create(), vi.fn()];
    await autoConfigure(host, library(bean({ provides: 'query', useFactory: () => ({ then }) })));
    await expect(host.getAsync('query')).rejects.toMatchObject({ code: 'thenable-bean' });
    expect(then).not.toHaveBeenCalled();
  });

  test("a primary cannot outrank the host's binding", async () => {
    const host = create();
    host.bind('k').toConstantValue('own');
    const call = autoConfigure(host, library(holder('k', ['k'], { primary: true })));
    await expect(call).rejects.toMatchObject({ code: 'outranks-host-binding' });
  });

  test('a closed container makes way for another', async () => {
    const host = create();
    for (const useValue of [1, 2]) {
      const container = await autoConfigure(host, library(bean({ provides: 'k', useValue })));
      expect(host.getAll('k')).toEqual([useValue]);
      await container.close();
    }
  });

  describe('a cycle that closes after an await', () => {
    const cycle = problem('dependency-cycle', {
      path: expect.toBeOneOf([
        ['lib', 'app', 'lib'],
        ['app', 'lib', 'app'],
      ]),
    });
    const callsBack = bean({
      provides: 'lib',
      lazy: true,
      deps: [asyncProvider('app')],
      useFactory: later((app) => app()),
    });
    const bindApp = (host) => host.bind('app').toDynamicValue(later((context) => context.getAsync('lib')));

    test.each([
      ['alone', []],
      ['after another bean has started the singleton', [holder('first', ['app'])]],
    ])("in the host's factory fails the start, %s", async (_, others) => {
      const host = create();
      bindApp(host).inSingletonScope();
      await expect(autoConfigure(host, library(...others, holder('lib', ['app'])))).rejects.toMatchObject(cycle);
    });

    test('through a singleton with declared dependencies is found from the host', async () => {
      const host = create();
      host
        .bind('app')
        .toResolvedValue(
          later((lib) => ({ lib })),
          ['lib'],
        )
        .inSingletonScope();
      await autoConfigure(host, library(callsBack));
      await expect(host.getAsync('app')).rejects.toMatchObject(cycle);
    });

    test("in the host's factory is found from the host's side", async () => {
      const host = create();
      bindApp(host);
      await autoConfigure(host, library(holder('lib', ['app'], { lazy: true })));
      await expect(host.getAsync('app')).rejects.toMatchObject(cycle);
    });

    test.each(['app', 'lib'])(
      "in a bean's factory is found from %s, through a promise that the host has cached",
      async (id) => {
        const host = create();
        service(host, 'app', ['middle'], { singleton: true });
        service(host, 'middle', ['lib']);
        await autoConfigure(host, library(callsBack));
        await expect(host.getAsync(id)).rejects.toMatchObject(cycle);
      },
    );
  });
});
