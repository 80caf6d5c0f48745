// No wait is silent, and nothing lingers.
import { AsyncLocalStorage } from 'node:async_hooks';
import { bean, Container, createContainer, customizer, provider, scopeValue } from '@adzuki/core';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { deferred, recordingLogger, rejectionOf, tick } from '../support.js';

const never = () => new Promise(() => {});
const made = (name, options) => bean({ name, provides: name, useFactory: () => ({}), ...options });
const failing = (name, when = Promise.resolve()) =>
  made(name, { useFactory: () => when.then(() => Promise.reject(new Error(`${name} broke`))) });

describe('with a fake clock', () => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());

  function started(options) {
    const logger = recordingLogger();
    const start = { lines: logger.lines, error: undefined };
    createContainer({ logger, ...options }).catch((error) => (start.error = error));
    return start;
  }

  test.each([
    ['the factory of slow', [made('slow', { useFactory: never })]],
    ['an init hook of slow', [made('slow', { init: never })]],
    ['the customizer never on slow', [made('slow'), customizer('slow', never)]],
    ['a destroy hook of slow', [made('slow', { destroy: never })]],
  ])('a failure is logged while the start waits for %s', async (wait, beans) => {
    const start = started({ beans: [beans, failing('orders')] });
    await vi.advanceTimersByTimeAsync(1500);
    expect(start.lines).toEqual([
      expect.stringContaining('orders broke'),
      expect.stringContaining(`waits for ${wait}.`),
    ]);
    expect(start.error).toBeUndefined();
  });

  test('the log has the causes of the failure', async () => {
    const useFactory = () => Promise.reject(new Error('fetch failed', { cause: new Error('ENOTFOUND vault') }));
    const start = started({ beans: [made('slow', { useFactory: never }), made('vault', { useFactory })] });
    await vi.advanceTimersByTimeAsync(1000);
    expect(start.lines[0]).toContain('fetch failed. Caused by: ENOTFOUND vault.');
  });

  test('so is each later failure, and the error has them all', async () => {
    const [second, last] = [deferred(), deferred()];
    const start = started({
      beans: [failing('a'), failing('b', second.promise), made('c', { useFactory: () => last.promise })],
    });
    await vi.advanceTimersByTimeAsync(1000);
    second.resolve();
    await vi.advanceTimersByTimeAsync(0);
    expect(start.lines.at(-1)).toContain('b broke');
    last.resolve({});
    await vi.advanceTimersByTimeAsync(0);
    expect(start.error.problems.map(({ path }) => path)).toEqual([['a'], ['b']]);
  });

  test('a failure that is thrown soon is not logged too, and leaves no timer', async () => {
    const pool = made('pool', { destroy: () => new Promise((resolve) => setTimeout(resolve, 20)) });
    const start = started({ beans: [pool, failing('orders')], startTimeout: 5000 });
    await vi.advanceTimersByTimeAsync(20);
    expect([start.error.code, start.lines, vi.getTimerCount()]).toEqual(['bean-failed', [], 0]);
  });

  test('startTimeout holds though disposal is stuck, which goes on behind and logs its failures', async () => {
    const ending = deferred();
    const destroy = vi.fn();
    const beans = [
      made('first', { destroy }),
      made('pool', { destroy: () => ending.promise }),
      made('slow', { init: never }),
    ];
    const start = started({ beans, startTimeout: 1000 });
    await vi.advanceTimersByTimeAsync(1500);
    expect([start.error.code, destroy.mock.calls.length]).toEqual(['start-timeout', 0]);
    expect(start.error.message).toContain('an init hook of slow');
    ending.reject(new Error('still draining'));
    await vi.advanceTimersByTimeAsync(0);
    expect(start.lines).toEqual([
      expect.stringContaining('a destroy hook of pool'),
      expect.stringContaining('still draining'),
    ]);
    expect(destroy).toHaveBeenCalledOnce();
  });

  test('it also ends a failed start whose clean-up is stuck', async () => {
    const start = started({ beans: [made('pool', { destroy: never }), failing('orders')], startTimeout: 1000 });
    await vi.advanceTimersByTimeAsync(1500);
    expect(start.error.problems.map(({ code }) => code)).toEqual(['bean-failed', 'start-timeout']);
    expect(start.error.message).toContain('a destroy hook of pool');
  });

  test("a child has its parent's startTimeout, and names the parent's bean that it waits for", async () => {
    const parent = await createContainer({
      beans: [made('cache', { lazy: true, useFactory: never })],
      startTimeout: 50,
    });
    const beans = [made('page', { deps: ['cache'] })];
    const [inheriting, own] = [started({ parent, beans }), started({ parent, beans, startTimeout: Infinity })];
    await vi.advanceTimersByTimeAsync(1000);
    expect([inheriting.error.message, own.error]).toEqual([expect.stringContaining('the factory of cache'), undefined]);
  });
});

describe('with an async context, a wait that can never end is an error', () => {
  test('where the container comes from a closure', async () => {
    const container = await createContainer({
      beans: [made('a', { lazy: true, useFactory: () => tick().then(() => container.getAsync('a')) })],
      asyncContext: new AsyncLocalStorage(),
    });
    expect((await rejectionOf(container.getAsync('a'))).problems).toMatchObject([{ path: ['a', 'a'] }]);
  });

  test('where an init hook asks for a bean that is waiting to hand on its object', async () => {
    const shared = {};
    const lender = { lazy: true, useFactory: () => shared };
    const init = () => tick().then(() => container.getAsync('b'));
    const container = await createContainer({
      beans: [made('a', { ...lender, init }), made('b', lender)],
      asyncContext: new AsyncLocalStorage(),
    });
    const [a] = await Promise.allSettled([container.getAsync('a'), container.getAsync('b')]);
    expect(a.reason.code).toBe('dependency-cycle');
  });

  test("at a hot factory's first promise", async () => {
    const useFactory = (container, waits) => (waits ? tick().then(() => container.getAsync('page')) : {});
    const container = await createContainer({
      beans: [
        scopeValue('waits'),
        made('session', { scope: 'request', deps: [Container, 'waits'], useFactory }),
        made('page', { scope: 'request', deps: ['session'] }),
      ],
      asyncContext: new AsyncLocalStorage(),
    });
    for (let i = 0; i < 50; i++) container.createScope([['waits', false]]).get('page');
    const { problems } = await rejectionOf(container.createScope([['waits', true]]).getAsync('page'));
    expect(problems).toMatchObject([{ code: 'dependency-cycle', path: ['page', 'session', 'page'] }]);
  });
});

test('a request enters the async context once, and once more for each bean that may wait', async () => {
  const storage = new AsyncLocalStorage();
  const run = vi.spyOn(storage, 'run');
  class Plain {
    open() {}
  }
  const link = (name, dep, options) =>
    bean({ provides: name, scope: 'request', deps: [dep], useClass: Plain, ...options });
  const container = await createContainer({
    beans: [made('a', { scope: 'request' }), link('b', 'a'), link('c', 'b', { init: 'open' }), link('d', 'c')],
    asyncContext: storage,
  });
  for (let request = 0; request < 50; request++) {
    run.mockClear();
    const scope = container.createScope();
    scope.run(() => scope.get('d'));
    expect(run).toHaveBeenCalledTimes(3);
  }
});

test("a hot bean's code enters the async context that a child brings later", async () => {
  let waits = false;
  const useFactory = (user) => (waits ? tick().then(user) : {});
  const parent = await createContainer({
    beans: [
      scopeValue('user'),
      made('users', { deps: [provider('user')], useFactory: (user) => user }),
      made('page', { scope: 'request', deps: ['users'], useFactory }),
    ],
  });
  for (let i = 0; i < 50; i++) parent.createScope([['user', i]]).get('page');
  await createContainer({ parent, asyncContext: new AsyncLocalStorage() });
  waits = true;
  expect(await parent.createScope([['user', 'last']]).getAsync('page')).toBe('last');
});

test('an async context is disabled when the last container that uses it has closed', async () => {
  const asyncContext = new AsyncLocalStorage();
  const disable = vi.spyOn(asyncContext, 'disable');
  const [first, second] = await Promise.all([createContainer({ asyncContext }), createContainer({ asyncContext })]);
  await (await createContainer({ parent: first, asyncContext })).close();
  await first.close();
  await rejectionOf(createContainer({ asyncContext, beans: [failing('a')] }));
  expect(disable).not.toHaveBeenCalled();
  await second.close();
  expect(disable).toHaveBeenCalledOnce();
});

test('an object that two factories give is disposed once if closing unwinds its init', async () => {
  const [shared, destroy] = [{}, vi.fn()];
  const options = { lazy: true, useFactory: () => shared, init: tick, destroy };
  const container = await createContainer({ beans: [made('a', options), made('b', options)] });
  await Promise.allSettled([container.getAsync('a'), container.getAsync('b'), container.close()]);
  expect(destroy).toHaveBeenCalledOnce();
});

test("a child has its parent's generateCode", async ({ onTestFinished }) => {
  const parent = await createContainer({ generateCode: false });
  const child = await createContainer({ parent, beans: [made('a', { scope: 'transient' })] });
  const construct = vi.fn(Reflect.construct);
  vi.stubGlobal('Function', new Proxy(Function, { construct }));
  onTestFinished(() => void vi.unstubAllGlobals());
  for (let i = 0; i < 50; i++) child.get('a');
  expect(construct).not.toHaveBeenCalled();
});
