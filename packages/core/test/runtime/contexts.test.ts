// What code sees of the request, and of the closing, that it runs in.
import { AsyncLocalStorage } from 'node:async_hooks';
import { all, bean, Container, createContainer, customizer, Inject, provider, scopeValue } from '@adzuki/core';
import { describe, expect, test, vi } from 'vitest';
import { rejectionOf, tick, warningCodes } from '../support.js';

const service = (key) => bean({ provides: 'service', deps: [provider(key)], useFactory: (get) => ({ get }) });
const page = (useFactory, options) =>
  bean({ provides: 'page', scope: 'request', deps: ['service'], useFactory, ...options });

describe.each([undefined, new AsyncLocalStorage()])('hot or cold (%#)', (asyncContext) => {
  test.each(['request', 'transient'])(
    "a %s bean's factory sees its own scope, even inside another's",
    async (scope) => {
      const container = await createContainer({
        beans: [scopeValue('user'), service('user'), page(({ get }) => [get()], { scope })],
        asyncContext,
      });
      const other = container.createScope([['user', 'other']]);
      for (let user = 0; user < 50; user++) {
        const fetch = () => container.createScope([['user', user]]).get('page');
        expect([fetch(), other.run(fetch)]).toEqual([[user], [user]]);
      }
    },
  );

  test('a transient that is fetched from the container sees the current scope', async () => {
    const container = await createContainer({
      beans: [scopeValue('user'), service('user'), page(({ get }) => [get()], { scope: 'transient' })],
      asyncContext,
    });
    for (let user = 0; user < 50; user++)
      expect(container.createScope([['user', user]]).run(() => container.get('page'))).toEqual([user]);
  });
});

test("a request bean's factory still sees its scope after an await", async () => {
  const beans = [scopeValue('user'), service('user'), page(({ get }) => tick().then(get))];
  const container = await createContainer({ beans, asyncContext: new AsyncLocalStorage() });
  expect(await container.createScope([['user', 'a']]).getAsync('page')).toBe('a');
});

test("requests that wait for one lazy singleton go on in their own callers' async contexts", async () => {
  const tenant = new AsyncLocalStorage();
  const container = await createContainer({
    beans: [
      bean({ provides: 'service', lazy: true, useFactory: () => tick().then(() => 1) }),
      page(() => tenant.getStore()),
    ],
  });
  expect(
    await Promise.all(['a', 'b'].map((name) => tenant.run(name, () => container.createScope().getAsync('page')))),
  ).toEqual(['a', 'b']);
});

test("a scope disposes a bean before one that it reached through a singleton's provider", async () => {
  const log = [];
  const session = bean({
    provides: 'session',
    scope: 'request',
    useFactory: () => ({}),
    destroy: () => log.push('session'),
  });
  const container = await createContainer({
    beans: [session, service('session'), page((it) => ({ it }), { destroy: () => log.push('page') })],
  });
  const scope = container.createScope();
  scope.run(() => scope.get('page').it.get());
  await scope.close();
  expect(log).toEqual(['page', 'session']);
});

describe('an object that a factory only passes on', () => {
  test('is not disposed if the container or the scope was given it', async () => {
    const [given, supplied] = [{ [Symbol.dispose]: vi.fn() }, { [Symbol.dispose]: vi.fn() }];
    const beans = [
      bean({ provides: 'K', useValue: given }),
      bean({ provides: 'first', deps: [all('K')], useFactory: ([first]) => first }),
      scopeValue('user'),
      service('user'),
      page(({ get }) => get()),
    ];
    const container = await createContainer({ beans });
    container.createScope([['user', supplied]]).get('page');
    await container.close();
    expect([given, supplied].map((each) => each[Symbol.dispose].mock.calls.length)).toEqual([0, 0]);
  });

  test('is customized once', async () => {
    const beans = [
      bean({ provides: ['K', 'list'], useFactory: () => [] }),
      bean({ provides: 'K', deps: ['list'], useFactory: (list) => list }),
      customizer('K', (list) => list.push(1)),
    ];
    expect((await createContainer({ beans })).get('list')).toEqual([1]);
  });
});

test("a customizer warns that it cannot run on a scope value or a parent's bean", async () => {
  const parent = await createContainer({ beans: [bean({ provides: 'K', useFactory: () => ({}) })] });
  expect(
    warningCodes({ parent, beans: [scopeValue('user'), customizer('user', () => {}), customizer('K', () => {})] }),
  ).toEqual(['not-customized', 'not-customized']);
});

test("a factory's result must not have an injected field that is unset", async () => {
  class Job {
    @Inject('queue') queue;
  }
  const start = (useFactory) => createContainer({ beans: [bean({ provides: Job, useFactory })] });
  expect((await rejectionOf(start(() => new Job()))).code).toBe('uninjected-field');
  expect((await start(() => Object.assign(new Job(), { queue: 1 }))).get(Job).queue).toBe(1);
});

describe('close', () => {
  const holder = (options) =>
    bean({ provides: 'holder', deps: [Container], useFactory: (container) => ({ container }), ...options });

  test('does not wait for a hook or listener that calls it', async () => {
    const destroy = vi.fn(({ container }) => container.close());
    const container = await createContainer({ beans: [holder({ destroy })] });
    container.onClose(() => container.close());
    await container.close();
    expect(destroy).toHaveBeenCalledOnce();
  });

  test('from an init hook ends the start', async () => {
    const beans = [holder({ init: ({ container }) => tick().then(() => container.close()) })];
    expect((await rejectionOf(createContainer({ beans, asyncContext: new AsyncLocalStorage() }))).code).toBe(
      'container-closed',
    );
    expect((await rejectionOf(createContainer({ beans, startTimeout: 20 }))).code).toBe('start-timeout');
  });

  test.each([
    [0, 1],
    [1, 0],
  ])("of a parent and a child at once lets the child's listener use both (%i first)", async (...order) => {
    const log = [];
    const resource = (name) => bean({ provides: name, useFactory: () => name, destroy: () => log.push(name) });
    const parent = await createContainer({ beans: [resource('parent')] });
    const child = await createContainer({ parent, beans: [resource('child')] });
    child.onClose(() => tick().then(() => log.push(`${child.get('child')} and ${child.get('parent')}`)));
    await Promise.all(order.map((i) => [parent, child][i].close()));
    expect(log).toEqual(['child and parent', 'child', 'parent']);
  });

  test('rejects for each caller that waits for it', async () => {
    const container = await createContainer({ beans: [holder({ destroy: () => Promise.reject(new Error('no')) })] });
    expect((await Promise.allSettled([container.close(), container.close()])).map(({ status }) => status)).toEqual([
      'rejected',
      'rejected',
    ]);
  });
});
