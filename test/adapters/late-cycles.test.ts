// Cycles that close after an await in the host's code, and sound apps that look like them.
import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as delay } from 'node:timers/promises';
import { asyncProvider, bean, Container } from '@adzuki/core';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { holder, hosts, inversifyHosts, later, problem } from './hosts.js';

const logger = { debug() {}, info() {}, warn() {}, error() {} };
const lazy = (provides, deps, options) => holder(provides, deps, { lazy: true, ...options });
const asks = (key) => later((context) => context.getAsync(key));
const billing = lazy('billing', ['orders']);

/** The members of the cycle in order, from the first in the alphabet. */
async function cycleOf(promise) {
  const error = await promise.catch((thrown) => (thrown.problems ? thrown : thrown.cause));
  expect(error).toMatchObject(problem('dependency-cycle'));
  const { path } = error.problems.find(({ code }) => code === 'dependency-cycle');
  expect(path.at(-1)).toBe(path[0]);
  const members = path.slice(1);
  const first = members.indexOf(members.toSorted()[0]);
  return [...members.slice(first), ...members.slice(0, first)].join(' ');
}

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

describe.each(inversifyHosts)('$name', ({ autoConfigure, create, childOf, service, library }) => {
  const singleton = (host, id, make) => host.bind(id).toDynamicValue(make).inSingletonScope();
  async function start(host, ...beans) {
    const container = await autoConfigure(host, { beans, logger });
    onTestFinished(() => container.close());
    return container;
  }

  const forms = {
    toDynamicValue: (host) => singleton(host, 'orders', asks('billing')),
    toFactory: (host) => host.bind('orders').toFactory(asks('billing')),
    "a binding's handler": (host) => host.bind('orders').toConstantValue({}).onActivation(asks('billing')),
    "the host's handler"(host) {
      host.bind('orders').toConstantValue({});
      host.onActivation('orders', asks('billing'));
    },
    '@postConstruct'(host) {
      class Orders {
        init() {
          return asks('billing')(host);
        }
      }
      library.postConstruct()(Orders.prototype, 'init', Object.getOwnPropertyDescriptor(Orders.prototype, 'init'));
      host.bind('orders').to(Orders).inSingletonScope();
    },
    'a transient dependency'(host) {
      host.bind('step').toDynamicValue(asks('billing'));
      service(host, 'orders', ['step'], { singleton: true });
    },
  };
  describe.each(Object.entries(forms))('a cycle through %s', (_, bind) => {
    test.each([[['orders']], [['billing']], [['orders', 'billing']]])('is an error, entered from %j', async (ids) => {
      const host = create();
      bind(host);
      await start(host, billing);
      for (const cycle of await Promise.all(ids.map((id) => cycleOf(host.getAsync(id)))))
        expect(cycle).toBe('billing orders');
    });
  });

  test.each(['rebound', 'restored', 'asked by a child', 'in a parent'])('a binding that is %s is seen', async (how) => {
    const root = create();
    const host = how === 'in a parent' ? childOf(root) : root;
    forms.toDynamicValue(root);
    if (host !== root) await start(root);
    await start(host, billing);
    if (how === 'restored') {
      host.snapshot();
      host.restore();
    } else if (how === 'rebound') {
      await host.unbind('orders');
      forms.toDynamicValue(host);
    }
    const asker = how === 'asked by a child' ? childOf(host) : host;
    expect(await cycleOf(asker.getAsync('orders'))).toBe('billing orders');
  });

  test("the path names the host's singletons, whichever began first", async () => {
    const host = create();
    singleton(host, 'orders', asks('stock'));
    singleton(host, 'stock', asks('billing'));
    await start(host, billing);
    const cycles = await Promise.all(['stock', 'orders'].map((id) => cycleOf(host.getAsync(id))));
    expect(cycles).toEqual(['billing orders stock', 'billing orders stock']);
  });

  test.each([
    ['provider', asyncProvider('billing'), (get) => get()],
    ['container', Container, (container) => container.getAsync('billing')],
    ['scope', Container, (container) => container.createScope().getAsync('billing')],
  ])('a cycle through the %s that a bean holds is an error', async (_, dep, use) => {
    const host = create();
    host
      .bind('orders')
      .toResolvedValue(
        later(({ args }) => use(args[0])),
        ['locator'],
      )
      .inSingletonScope();
    await start(host, billing, lazy('locator', [dep]));
    expect(await cycleOf(host.getAsync('orders'))).toBe('billing orders');
  });

  test('a cycle through a bean that asks the host itself is an error', async () => {
    const host = create();
    forms.toDynamicValue(host);
    await start(host, bean({ provides: 'billing', lazy: true, useFactory: () => asks('orders')(host) }));
    expect(await cycleOf(host.getAsync('orders'))).toBe('billing orders');
  });

  test("a cycle through beans' handlers is an error, at the start and later", async () => {
    const [first, second] = [create(), create()];
    for (const host of [first, second]) host.onActivation('orders', asks('billing'));
    const beans = [holder('orders', []), holder('billing', ['orders'])];
    expect(await cycleOf(autoConfigure(first, { beans, logger }))).toBe('billing orders');

    second.onActivation('billing', asks('orders'));
    await start(second, lazy('orders', []), lazy('billing', []));
    expect(await cycleOf(second.getAsync('orders'))).toBe('billing orders');
  });

  test('concurrent callers and siblings of one singleton are no cycle', async () => {
    const host = create();
    singleton(host, 'orders', () => delay(20, 'orders'));
    singleton(host, 'report', asks('billing'));
    service(host, 'page', ['orders', 'report'], { singleton: true });
    await start(host, billing);
    const [page, ...rest] = await Promise.all(['page', 'billing', 'report', 'billing'].map((id) => host.getAsync(id)));
    expect(page.args).toEqual(['orders', { args: ['orders'] }]);
    for (const each of rest) expect(each).toBe(page.args[1]);
  });

  test('a factory may keep the promise of a bean that needs it', async () => {
    const host = create();
    singleton(
      host,
      'orders',
      later((context) => ({ billing: context.getAsync('billing') })),
    );
    await start(host, billing);
    const orders = await host.getAsync('orders');
    expect((await orders.billing).args[0]).toBe(orders);
  });

  test.each(['bean', 'binding'])('what a finished %s leaves running is no part of its asker', async (kind) => {
    const host = create();
    const job = () => ({ result: asks('billing')(host) });
    if (kind === 'binding') singleton(host, 'job', job);
    singleton(host, 'orders', (context) => delay(20, context.get('job')));
    await start(host, billing, ...(kind === 'bean' ? [bean({ provides: 'job', lazy: true, useFactory: job })] : []));
    const orders = await host.getAsync('orders');
    expect((await orders.result).args[0]).toBe(orders);
  });

  test('the storage of tasks is disabled once none is under way, also after a throw', async () => {
    const host = create();
    singleton(host, 'orders', asks('billing'));
    singleton(host, 'broken', () => JSON.parse(''));
    await start(host, billing);
    const entered = vi.spyOn(AsyncLocalStorage.prototype, 'enterWith');
    const disabled = vi.spyOn(AsyncLocalStorage.prototype, 'disable');
    for (const id of ['orders', 'broken']) {
      await expect(host.getAsync(id)).rejects.toThrow();
      await delay(0);
      expect(disabled.mock.contexts.at(-1)).toBe(entered.mock.contexts[0]);
      expect(disabled.mock.invocationCallOrder.at(-1)).toBeGreaterThan(entered.mock.invocationCallOrder.at(-1));
    }
  });
});

test.each(hosts)('a long wait for $name is logged with its path', async ({ autoConfigure, create, factory }) => {
  const host = create();
  const warn = vi.fn();
  let give;
  factory(host, 'orders', () => new Promise((resolve) => (give = resolve)));
  const container = await autoConfigure(host, { beans: [billing], logger: { ...logger, warn } });
  vi.useFakeTimers();
  const result = container.getAsync('billing');
  vi.runAllTimers();
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/^billing -> orders has waited.*\[long-host-wait]$/)]]);
  give('late');
  expect(await result).toEqual({ args: ['late'] });
  await container.close();
});
