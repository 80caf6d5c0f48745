// Where a bean has no counterpart among the host's own bindings, or cannot behave as one.
import { all, bean, Container, optional, provider, scopeValue } from '@adzuki/core';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { fails, leafOf } from './compare.js';
import { holder, hosts, inversifyHosts, later, tsyringeHost } from './hosts.js';
// After the adapters, which bring the Reflect polyfill.
import * as tsyringe from 'tsyringe';

const transient = { scope: 'transient' };

async function warningsOf({ autoConfigure }, host, ...beans) {
  const warn = vi.fn();
  await autoConfigure(host, { beans, logger: { ...console, warn } });
  return warn.mock.calls.flat();
}

describe.each(hosts)('$name', (kind) => {
  const { autoConfigure, create, get } = kind;
  const withTenants = async (...beans) => {
    const host = create();
    kind.value(host, 'tenant', 'root');
    const container = await autoConfigure(host, { beans });
    const child = kind.childOf(host);
    kind.value(child, 'tenant', 'acme');
    return { host, child, container };
  };

  test("a singleton never captures a child's binding, whoever asks first", async () => {
    const cache = holder('cache', ['inner', provider('tenant')], { lazy: true });
    const { child } = await withTenants(
      cache,
      holder('inner', ['tenant'], transient),
      holder('repo', ['cache'], transient),
    );
    const [built] = get(child, 'repo').args;
    expect([leafOf(built), built.args[1]()]).toEqual(['root', 'root']);
  });

  test('a request bean sees the child that asks first in its scope', async () => {
    const user = holder('user', ['tenant', 'mailer'], { scope: 'request' });
    const { host, child, container } = await withTenants(user, bean({ provides: 'mailer', useValue: 'stock' }));
    kind.value(child, 'mailer', 'own');
    const seen = [child, host].map((asker) => container.createScope().run(() => get(asker, 'user').args));
    expect(seen).toEqual([
      ['acme', 'own'],
      ['root', 'stock'],
    ]);
  });

  test('what a factory fetches from the container is for the same child, and the container alone is for none', async () => {
    const repo = bean({ provides: 'repo', deps: [Container], useFactory: (own) => own.get('inner'), ...transient });
    const { child, container } = await withTenants(repo, holder('inner', ['tenant'], transient));
    for (let round = 0; round < 40; round++)
      expect([container.get('repo'), get(child, 'repo')].map(leafOf)).toEqual(['root', 'acme']);
  });

  test.each(['singleton', 'transient'])("a mock of a %s's class reaches its superclass", async (scope) => {
    class Base {}
    class Impl extends Base {}
    const beans = [
      bean({ useClass: Impl, scope }),
      holder('job', [Base], transient),
      holder('late', [Base], { lazy: true }),
    ];
    const { host, child } = await withTenants(...beans);
    const look = (asker) => [get(asker, Base), leafOf(get(asker, 'job'))];
    kind.value(child, Impl, 'own');
    expect([look(host), look(child)]).toEqual([
      [expect.any(Impl), expect.any(Impl)],
      ['own', 'own'],
    ]);
    await host.unbind?.(Impl);
    kind.value(host, Impl, 'mock');
    expect([...look(host), leafOf(get(host, 'late'))]).toEqual(['mock', 'mock', 'mock']);
  });

  test("the host's undefined and a missing optional are the same at the hundredth get", async () => {
    const host = create();
    kind.factory(host, 'nothing', () => undefined);
    const container = await autoConfigure(host, { beans: [holder('job', ['nothing', optional('absent')], transient)] });
    for (let round = 0; round < 100; round++)
      expect([container.get('job').args, get(host, 'job').args].flat()).toEqual(Array(4).fill(undefined));
  });

  describe('code of the host that cannot wait for a singleton during the start', () => {
    const start = (fetch, options) => {
      const host = create();
      kind.factory(host, 'repo', () => fetch(() => get(host, 'pool')));
      const pool = bean({ provides: 'pool', useFactory: later(() => 'p') });
      return autoConfigure(host, { beans: [holder('job', ['repo'], options), pool] });
    };
    const orFallback = (getPool) => (fails(getPool) ? 'fallback' : getPool());

    test('is run again', async () => {
      expect((await start((getPool) => getPool())).get('job').args).toEqual(['p']);
    });

    test('is not run before dependsOn is met', async () => {
      expect((await start(orFallback, { dependsOn: ['pool'] })).get('job').args).toEqual(['p']);
    });

    if (kind === tsyringeHost) {
      test('fails the start if it goes on without the bean', async () => {
        await expect(start(orFallback)).rejects.toThrow(/went on without it.*list pool in the dependsOn of job/s);
      });

      test('is cured by dependsOn where a factory calls it', async () => {
        const calling = { useFactory: (getPool) => getPool() };
        await expect(start((getPool) => getPool, calling)).rejects.toThrow('list pool in the dependsOn');
        expect((await start((getPool) => getPool, { ...calling, dependsOn: ['pool'] })).get('job')).toBe('p');
      });
    }
  });

  test("a transient that passes through the host's hook is still disposed with its holder", async () => {
    const [host, hook, destroy] = [create(), vi.fn((_, instance) => instance), vi.fn()];
    (host.onActivation ?? host.afterResolution).call(host, 'socket', hook);
    const beans = [holder('socket', [], { ...transient, destroy }), holder('pool', ['socket'])];
    await (await autoConfigure(host, { beans })).close();
    expect([hook.mock.calls.length, destroy.mock.calls.length]).toEqual([1, 1]);
  });
});

describe.each(inversifyHosts)('$name', (kind) => {
  const { autoConfigure, create, childOf, library } = kind;

  test("a request bean is activated once for each scope, by a parent's handler too", async () => {
    const [parent, handler] = [create(), vi.fn((_, id) => ({ id }))];
    parent.onActivation('id', handler);
    const host = childOf(parent);
    const container = await autoConfigure(host, { beans: [scopeValue('id')] });
    for (const id of [1, 1, 2]) {
      const [first, second] = container.createScope([['id', id]]).run(() => [host.get('id'), host.get('id')]);
      expect(first).toEqual({ id });
      expect(second).toBe(first);
    }
    expect(handler).toHaveBeenCalledTimes(3);
  });

  test("a request bean shares the resolution's request scope, and builds nothing twice", async () => {
    const [host, make] = [create(), vi.fn(() => ({}))];
    host
      .bind('work')
      .toDynamicValue(() => ({}))
      .inRequestScope();
    kind.factory(host, 'fresh', make);
    kind.service(host, 'app', ['work', 'user', 'user']);
    const container = await autoConfigure(host, { beans: [holder('user', ['work', 'fresh'], { scope: 'request' })] });
    const [work, user] = container.createScope().run(() => host.get('app').args);
    expect(user.args[0]).toBe(work);
    expect(make).toHaveBeenCalledOnce();
  });

  test("a superclass gives what the class's handlers made, and runs its own once", async () => {
    class Base {}
    class Impl extends Base {}
    const [host, onBase, deactivate] = [create(), vi.fn((_, instance) => instance), vi.fn()];
    host.onActivation(Impl, (_, wraps) => ({ wraps }));
    host.onActivation(Base, onBase);
    host.onDeactivation(Impl, deactivate);
    const container = await autoConfigure(host, { beans: [bean({ useClass: Impl })] });
    const got = [host.get(Base), host.get(Base)];
    expect(got[0]).toEqual({ wraps: container.get(Impl) });
    expect(got[1]).toBe(got[0]);
    await container.close();
    expect([onBase.mock.calls.length, deactivate.mock.calls]).toEqual([1, [[got[0]]]]);
  });

  test('autobind does not fill an optional', async () => {
    class Tracer {}
    const host = create({ autobind: true });
    await autoConfigure(host, { beans: [holder('job', [optional(Tracer), all(Tracer)], transient)] });
    expect(host.get('job').args).toEqual([undefined, []]);
  });

  test('a lazy singleton that failed is tried again', async () => {
    const host = create();
    const connect = vi.fn().mockRejectedValueOnce(new Error('Not yet')).mockResolvedValue('p');
    await autoConfigure(host, { beans: [bean({ provides: 'pool', lazy: true, useFactory: () => connect() })] });
    await expect(host.getAsync('pool')).rejects.toThrow('Not yet');
    expect(await host.getAsync('pool')).toBe('p');
  });

  test.each(['inSingletonScope', 'inTransientScope'])(
    'a cycle of a transient and a factory %s is an error',
    async (scope) => {
      const host = create();
      host
        .bind('app')
        .toDynamicValue(later((context) => context.getAsync('lib')))
        [scope]();
      await autoConfigure(host, { beans: [holder('lib', ['app'], transient)] });
      await expect(host.getAsync('lib')).rejects.toMatchObject({ code: 'dependency-cycle' });
    },
  );

  test('close waits for deactivation handlers, and then disposes', async () => {
    const [host, seen] = [create(), []];
    host.onDeactivation(
      'pool',
      later(() => void seen.push('deactivated')),
    );
    const container = await autoConfigure(host, {
      beans: [holder('pool', [], { destroy: () => seen.push('disposed') })],
    });
    host.get('pool');
    await container.close();
    expect([seen, host.isBound('pool')]).toEqual([['deactivated', 'disposed'], false]);
  });

  test('restore brings back no closed bean, and leaves room for another call', async () => {
    const host = create();
    for (const useValue of [1, 2]) {
      const container = await autoConfigure(host, { beans: [bean({ provides: 'k', useValue })] });
      expect(host.getAll('k')).toEqual([useValue]);
      host.snapshot();
      await container.close();
      host.restore();
      expect(host.isBound('k')).toBe(false);
    }
  });

  test('a bean is the parent under the key that it provides', async () => {
    class Billing {}
    class CardBilling extends Billing {
      constructor(log) {
        super();
        this.log = log;
      }
    }
    const host = create();
    host.bind('log').toConstantValue('own').whenParentIs(Billing);
    await autoConfigure(host, { beans: [bean({ provides: Billing, useClass: CardBilling, deps: ['log'] })] });
    expect(host.get(Billing).log).toBe('own');
  });

  test("a bean's own list is no short collection", async () => {
    const [host, warn] = [create(), vi.fn()];
    kind.value(host, 'url', 'db');
    const members = [holder('k', ['url'], { ...transient, primary: true }), holder('k', ['url'], transient)];
    kind.service(host, 'app', ['k', 'list']);
    await autoConfigure(host, {
      beans: [...members, holder('list', [all('k')], transient)],
      logger: { ...console, warn },
    });
    expect(host.get('app').args[1].args[0]).toHaveLength(2);
    expect(warn).not.toHaveBeenCalled();
  });

  test('a bean that takes over a superclass from autobind warns, until that is settled', async () => {
    class Client {}
    library.injectable()(Client);
    class PaymentClient extends Client {}
    const payments = bean({ useClass: PaymentClient });
    const bound = create({ autobind: true });
    bound.bind(Client).toSelf();
    for (const host of [create({ autobind: true }), childOf(create({ autobind: true }))])
      expect(await warningsOf(kind, host, payments)).toEqual([expect.stringContaining('[superclass-taken-over]')]);
    expect(await warningsOf(kind, create(), payments)).toEqual([]);
    expect(await warningsOf(kind, bound, payments)).toEqual([]);
    expect(
      await warningsOf(kind, create({ autobind: true }), bean({ provides: Client, useClass: PaymentClient })),
    ).toEqual([]);
    expect(bound.get(Client)).not.toBeInstanceOf(PaymentClient);
  });
});

describe('tsyringe', () => {
  const { autoConfigure, create } = tsyringeHost;

  test('a bean that takes over an injectable superclass warns, until that is settled', async () => {
    class Base {}
    class Client extends Base {}
    tsyringe.injectable()(Client);
    class PaymentClient extends Client {}
    const payments = (options) => bean({ useClass: PaymentClient, ...options });
    expect(await warningsOf(tsyringeHost, create(), payments())).toEqual([
      expect.stringMatching(/superclass Client.*\[superclass-taken-over]/),
    ]);
    expect(await warningsOf(tsyringeHost, create().register(Client, Client), payments())).toEqual([]);
    expect(await warningsOf(tsyringeHost, create(), payments({ provides: Client }))).toEqual([]);
  });

  test('@registry feeds beans, and @autoInjectable gets them', async () => {
    onTestFinished(() => tsyringe.container.reset());
    class Signup {
      constructor(mailer) {
        this.args = [mailer];
      }
    }
    tsyringe.inject('mailer')(Signup, undefined, 0);
    const AutoSignup = tsyringe.autoInjectable()(Signup);
    tsyringe.registry([{ token: 'from', useValue: 'shop' }])(class {});
    await autoConfigure(tsyringe.container, { beans: [holder('mailer', ['from'])] });
    expect(leafOf(new AutoSignup())).toBe('shop');
  });

  test('the child is still the one asked after a wait', async () => {
    const host = create().registerInstance('tenant', 'root');
    tsyringeHost.service(host, 'dao', ['pool', 'repo']);
    host.register('forAcme', {
      useFactory: () => host.createChildContainer().registerInstance('tenant', 'acme').resolve('dao'),
    });
    const pool = bean({ provides: 'pool', useFactory: later(() => 'p') });
    await autoConfigure(host, { beans: [holder('job', ['forAcme']), pool, holder('repo', ['tenant'], transient)] });
    expect(host.resolve('job').args[0].args).toEqual(['p', { args: ['acme'] }]);
  });
});
