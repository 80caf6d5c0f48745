import { EventEmitter } from 'node:events';
import { all, bean, named, onBean, onMissingBean, provider, scopeValue, token } from '@adzuki/core';
import { describe, expect, test, vi } from 'vitest';
import { nestHost } from '../../packages/nestjs/test/contract-host.js';
import { holder, hosts, later, library, problem } from './hosts.js';

class Mailer {}
class ConsoleMailer extends Mailer {}
const defaultMailer = bean({ provides: Mailer, useClass: ConsoleMailer, conditions: [onMissingBean()] });
const value = (provides, name, options) => bean({ provides, name, useValue: name, ...options });
const broken = bean({ provides: 'broken', useFactory: later(() => Promise.reject(new Error('No luck'))) });

const cycle = problem('dependency-cycle', { path: ['lib', 'app', 'lib'] });

describe.each([...hosts, nestHost])('$name', (kind) => {
  const { autoConfigure, keyOf, create, childOf, get, getAll, has, service } = kind;

  describe("the host's bindings are the app's own beans", () => {
    test('a default steps aside for one, also for one in a parent', async () => {
      for (const hostOf of [(root) => root, (root) => childOf(childOf(root))]) {
        const [root, own] = [create(), new Mailer()];
        kind.value(root, Mailer, own);
        const host = hostOf(root);
        const container = await autoConfigure(host, library(defaultMailer, holder('news', [Mailer])));
        expect(await get(host, Mailer)).toBe(own);
        expect((await get(host, 'news')).args[0]).toBe(own);
        expect(container.explain(Mailer)).toMatch(/steps aside for mailer \((inversify|tsyringe|NestJS)\)/);
      }
    });

    test('one satisfies onBean, and deciding builds nothing', async () => {
      const [host, make] = [create(), vi.fn()];
      kind.factory(host, 'db', make);
      const on = (key) => value(`${key}Check`, key, { conditions: [onBean(key)] });
      await autoConfigure(host, library(on('db'), on('cache')));
      expect([await has(host, 'dbCheck'), await has(host, 'cacheCheck')]).toEqual([true, false]);
      expect(make).not.toHaveBeenCalled();
    });

    test('a class that the host could build, but has not bound, is missing', async () => {
      await expect(autoConfigure(create(), library(holder('news', [Mailer])))).rejects.toMatchObject(
        problem('missing-bean'),
      );
    });

    test('a token counts through keyOf', async () => {
      const [host, Clock] = [create(), token('Clock')];
      kind.value(host, keyOf(Clock), 'own');
      const container = await autoConfigure(host, library(value(Clock, 'system', { conditions: [onMissingBean()] })));
      expect(container.get(Clock)).toBe('own');
    });

    test('an unnamed binding does not answer to a name', async () => {
      const host = create();
      kind.value(host, 'db', 'own');
      const audit = value('db', 'audit', { qualifiedOnly: true, conditions: [onMissingBean({ name: 'audit' })] });
      const container = await autoConfigure(host, library(audit, holder('log', [named('db', 'audit'), 'db'])));
      expect(container.get('log').args).toEqual(['audit', 'own']);
      expect(await get(host, 'db')).toBe('own');
    });
  });

  describe('beans are bound into the host', () => {
    test('an injectable class receives class, string, symbol and token keys', async () => {
      const [host, symbol, first, second] = [create(), Symbol('s'), token('T'), token('T')];
      service(host, 'app', [Mailer, ConsoleMailer, 'text', symbol, keyOf(first), keyOf(second), 'nothing']);
      const nothing = bean({ provides: 'nothing', useValue: null });
      const beans = [
        defaultMailer,
        value('text', 'a'),
        value(symbol, 'b'),
        value(first, 'c'),
        value(second, 'd'),
        nothing,
      ];
      const container = await autoConfigure(host, library(...beans));
      const { args } = await get(childOf(host), 'app');
      expect(args.slice(2)).toEqual(['a', 'b', 'c', 'd', null]);
      expect(args[0]).toBe(container.get(Mailer));
      expect(args[1]).toBe(args[0]);
    });

    test('a primary wins, a fallback loses, and all are still in the full collection, in order', async () => {
      const host = create();
      const beans = [
        value('k', 'spare', { fallback: true, order: 3 }),
        value('k', 'best', { primary: true, order: 1 }),
      ];
      const pair = [value('j', 'weak', { fallback: true }), value('j', 'plain')];
      await autoConfigure(host, library(...beans, value('k', 'other', { order: 2 }), ...pair));
      for (const asked of [host, childOf(host), host]) {
        expect([await get(asked, 'k'), await get(asked, 'j')]).toEqual(['best', 'plain']);
        expect(await kind.everyBean(asked, 'k')).toEqual(['best', 'other', 'spare']);
      }
    });

    test("a fallback loses to the host's own, also in a parent, and is not built", async () => {
      for (const hostOf of [(root) => root, childOf]) {
        const [root, useFactory] = [create(), vi.fn()];
        kind.value(root, 'k', 'own');
        const host = hostOf(root);
        await autoConfigure(host, library(bean({ provides: 'k', fallback: true, useFactory })));
        expect(await get(host, 'k')).toBe('own');
        expect(useFactory).not.toHaveBeenCalled();
      }
    });

    test.each([1, 2])('a collection has the members of both sides once, with %i from the library', async (count) => {
      const host = create();
      const theirs = ['c', 'd'].slice(0, count);
      kind.value(host, 'check', 'a');
      kind.value(host, 'check', 'b');
      service(host, 'app', [['check']]);
      const readers = [holder('early', [all('check'), 'app']), holder('late', [all('check')], { lazy: true })];
      const container = await autoConfigure(host, library(...theirs.map((name) => value('check', name)), ...readers));
      const expected = ['a', 'b', ...theirs];
      const [early, app] = (await get(host, 'early')).args;
      for (const list of [early, app.args[0], (await get(host, 'late')).args[0], await getAll(host, 'check')])
        expect(list).toEqual(expected);
      expect(() => container.get('check')).toThrow(/ambiguous/i);
      if (!kind.isFixed) expect(() => get(host, 'check')).toThrow(/ambiguous/i);
    });

    test('a bean is there by its name, and a qualifiedOnly one in no other way', async () => {
      const host = create();
      await autoConfigure(host, library(value('db', 'main'), value('db', 'audit', { qualifiedOnly: true })));
      expect(await Promise.all(['main', 'audit'].map(async (name) => kind.getNamed(host, 'db', name)))).toEqual([
        'main',
        'audit',
      ]);
      expect([await get(host, 'db'), ...(await kind.everyBean(host, 'db'))]).toEqual(['main', 'main']);
    });

    test("a superclass is bound, unless it is the platform's or would disturb the host's own", async () => {
      class Base extends EventEmitter {}
      class Client extends Base {}
      const [bare, withBase, own] = [create(), create(), new Base()];
      kind.value(withBase, Base, own);
      for (const host of [bare, withBase]) await autoConfigure(host, library(bean({ useClass: Client })));
      expect(await get(bare, Base)).toBeInstanceOf(Client);
      expect(await has(bare, EventEmitter)).toBe(false);
      expect(await get(withBase, Base)).toBe(own);

      const stated = create();
      await autoConfigure(stated, library(bean({ provides: EventEmitter, useClass: Client })));
      expect(await get(stated, EventEmitter)).toBeInstanceOf(Client);
    });

    test('a request bean comes from the current scope', async () => {
      const host = create();
      service(host, 'handler', ['user']);
      const beans = [scopeValue('id'), holder('user', ['id'], { scope: 'request' })];
      const container = await autoConfigure(host, { beans });
      const userOf = (scope) => scope.run(async () => (await get(host, 'handler')).args[0]);
      const [one, two] = [1, 2].map((id) => container.createScope([['id', id]]));
      expect([(await userOf(one)).args, (await userOf(two)).args]).toEqual([[1], [2]]);
      expect(await userOf(one)).toBe(one.get('user'));
      // Nest's `resolve` is a request of its own.
      if (!kind.isFixed) expect(() => get(host, 'handler')).toThrow('[no-scope]');
    });
  });

  describe('each instance has one owner', () => {
    test('each side keeps its own scopes', async () => {
      const host = create();
      service(host, 'one', [], { singleton: true });
      service(host, 'many', []);
      await autoConfigure(host, library(holder('fresh', ['one', 'many'], { scope: 'transient' })));
      const [a, b] = [await get(host, 'fresh'), await get(host, 'fresh')];
      expect(a.args[0]).toBe(await get(host, 'one'));
      expect(b.args[0]).toBe(a.args[0]);
      expect(b.args[1]).not.toBe(a.args[1]);
    });
  });

  describe('chains', () => {
    test.each([false, true])("a host's class gets async beans during the start (lazy: %s)", async (lazy) => {
      const [host, onBuilt] = [create(), vi.fn()];
      const connect = vi.fn(later((config) => ({ config })));
      kind.value(host, 'config', 'c');
      service(host, 'repo', ['pool', 'cache'], { singleton: true, onBuilt });
      const slow = (provides) => bean({ provides, lazy, deps: ['config'], useFactory: connect });
      await autoConfigure(
        host,
        library(holder('jobs', ['repo']), holder('mail', ['repo']), slow('pool'), slow('cache')),
      );
      expect((await get(host, 'jobs')).args[0].args).toEqual([{ config: 'c' }, { config: 'c' }]);
      expect((await get(host, 'mail')).args[0]).toBe(await get(host, 'repo'));
      expect([connect.mock.calls.length, onBuilt.mock.calls.length]).toEqual([2, 1]);
    });

    test('a bean gets what the host would inject for its async factory', async () => {
      const host = create();
      kind.factory(
        host,
        'secret',
        later(() => 's'),
      );
      await autoConfigure(host, library(holder('client', ['secret'])));
      expect((await get(host, 'client')).args).toEqual([kind.name === 'tsyringe' ? expect.any(Promise) : 's']);
    });
  });

  describe('a cycle across the two', () => {
    const slow = bean({ provides: 'slow', lazy: true, useFactory: later(() => 1) });

    test.each([false, true])('fails the start with its path (host singleton: %s)', async (singleton) => {
      for (const deps of [['lib'], ['slow', 'lib']]) {
        const host = create();
        service(host, 'app', deps, { singleton });
        await expect(autoConfigure(host, library(holder('lib', ['app']), slow))).rejects.toMatchObject(cycle);
      }
    });

    test('is no cycle where a provider is called later', async () => {
      const host = create();
      service(host, 'app', ['lib'], { singleton: true });
      await autoConfigure(host, library(holder('lib', [provider('app')])));
      expect((await get(host, 'lib')).args[0]()).toBe(await get(host, 'app'));
    });
  });
});

describe.each(hosts)('$name, which takes bindings and gives instances at any time', (kind) => {
  const { autoConfigure, create, childOf, get, getAll, has, service } = kind;

  test('it makes no difference that the host was asked for the key before', async () => {
    const host = create({ defaultScope: 'Singleton' });
    kind.value(host, 'k', 'own');
    expect([get(host, 'k'), ...getAll(host, 'k')]).toEqual(['own', 'own']);
    await autoConfigure(
      host,
      library(value('k', 'spare', { fallback: true }), value('k', 'x', { qualifiedOnly: true })),
    );
    expect([get(host, 'k'), ...getAll(host, 'k')]).toEqual(['own', 'own']);
  });

  test('each side disposes only its own', async () => {
    const [host, disposed] = [create(), []];
    const resource = (name) => ({ dispose: () => disposed.push(name), [Symbol.dispose]: () => disposed.push(name) });
    kind.factory(host, 'own', () => resource('own'));
    const pool = bean({ provides: 'pool', deps: ['own'], useFactory: () => resource('pool') });
    const container = await autoConfigure(host, library(pool));
    get(host, 'pool');
    await kind.dispose(host);
    expect(disposed).toEqual([]);
    await container.close();
    expect(disposed).toEqual(['pool']);
  });

  test("after closing, the host gives out its own bindings and none of the container's", async () => {
    const host = create();
    kind.value(host, 'own', 1);
    const container = await autoConfigure(host, library(holder('pool', ['own'])));
    get(host, 'pool');
    await container.close();
    expect(() => get(host, 'pool')).toThrow(/No bindings found|container-closed/);
    expect(get(host, 'own')).toBe(1);
  });

  test.each([{ lazy: false }, { lazy: true }, { scope: 'transient' }])(
    'chains stay synchronous with %j',
    async (options) => {
      const host = create();
      kind.value(host, 'config', 'c');
      service(host, 'repo', ['pool']);
      service(host, 'app', ['jobs']);
      await autoConfigure(host, library(holder('jobs', ['repo'], options), holder('pool', ['config'], options)));
      expect(get(host, 'app').args[0].args[0].args[0].args).toEqual(['c']);
    },
  );

  test('code that holds the host finds the beans during the start', async () => {
    const host = create();
    const early = bean({ provides: 'early', useFactory: () => [has(host, Mailer), get(host, Mailer)] });
    const container = await autoConfigure(host, library(early, defaultMailer));
    expect(container.get('early')).toEqual([true, expect.any(ConsoleMailer)]);
  });

  test("what the host's code throws reaches a synchronous caller", async () => {
    const host = create();
    kind.factory(host, 'config', () => {
      throw new Error('No config');
    });
    await autoConfigure(host, library(holder('pool', ['config'], { lazy: true })));
    expect(() => get(host, 'pool')).toThrow(/Building config \(\w+\) failed: No config/);
  });

  test.each([{ lazy: true }, { scope: 'transient' }])('a cycle is found from either side with %j', async (options) => {
    const host = create();
    service(host, 'app', ['lib'], { singleton: true });
    const container = await autoConfigure(host, library(holder('lib', ['app'], options)));
    for (const id of ['app', 'lib']) expect(() => get(host, id)).toThrow('lib -> app -> lib');
    expect(() => container.get('lib')).toThrow('lib -> app -> lib');
    await expect(container.getAsync('lib')).rejects.toMatchObject(cycle);
  });

  describe('a failed call', () => {
    test.each([
      ['missing-bean', holder('needy', ['absent'])],
      ['bean-failed', broken],
    ])('for a %s leaves the host as it was, ready for another', async (code, bad) => {
      const [host, destroy] = [create(), vi.fn()];
      kind.value(host, 'check', 'own');
      const properties = Reflect.ownKeys(host);
      const good = [defaultMailer, value('check', 'theirs'), holder('pool', [all('check')], { destroy })];
      await expect(autoConfigure(host, library(...good, bad))).rejects.toMatchObject({ problems: [{ code }] });
      expect([has(host, Mailer), has(host, 'pool'), getAll(host, 'check')]).toEqual([false, false, ['own']]);
      expect(Reflect.ownKeys(host)).toEqual(properties);
      expect(destroy).toHaveBeenCalledTimes(code === 'bean-failed' ? 1 : 0);

      await autoConfigure(host, library(...good));
      expect(getAll(host, 'check')).toEqual(['own', 'theirs']);
    });

    test('says so if a singleton of the host may hold a bean that is now closed', async () => {
      const host = create();
      service(host, 'repo', ['pool'], { singleton: true });
      const call = autoConfigure(host, library(holder('pool', []), holder('jobs', ['repo']), broken));
      const problems = [
        { code: 'bean-failed' },
        { code: 'host-keeps-beans', message: expect.stringContaining('pool') },
      ];
      await expect(call).rejects.toMatchObject({ problems, cause: { message: 'No luck' } });
    });

    test.each([undefined, null, {}, { beans: [] }])('names the fault for the host %j', async (host) => {
      await expect(autoConfigure(host)).rejects.toMatchObject({ code: 'invalid-host' });
    });

    test.each([[[]], ['text'], [{ beans: 1 }]])('names the fault for the options %j', async (options) => {
      await expect(autoConfigure(create(), options)).rejects.toMatchObject({ code: 'invalid-option' });
    });
  });

  describe('a second call', () => {
    test('on the same host is refused, also while the first is starting', async () => {
      const host = create();
      const first = autoConfigure(host, library(defaultMailer));
      await expect(autoConfigure(host)).rejects.toMatchObject({ code: 'host-already-configured' });
      await first;
      await expect(autoConfigure(host)).rejects.toMatchObject({ code: 'host-already-configured' });
      expect(get(host, Mailer)).toBeInstanceOf(ConsoleMailer);
    });

    test("on a child takes the parent's beans as the app's own, and leaves the parent alone", async () => {
      const parent = create();
      await autoConfigure(parent, library(defaultMailer));
      const child = childOf(parent);
      await autoConfigure(child, library(defaultMailer, holder('news', [Mailer])));
      expect(get(child, 'news').args[0]).toBe(get(parent, Mailer));
      expect(has(parent, 'news')).toBe(false);
    });

    test("on a child refuses to hide the parent's part of a collection", async () => {
      const parent = create();
      await autoConfigure(parent, library(value('check', 'a')));
      const child = childOf(parent);
      await expect(autoConfigure(child, library(value('check', 'b')))).rejects.toMatchObject({
        code: 'hides-parent-binding',
      });
      expect(getAll(child, 'check')).toEqual(['a']);
    });
  });
});
