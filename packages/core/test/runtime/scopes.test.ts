import { AsyncLocalStorage } from 'node:async_hooks';
import { all, bean, createContainer, onBean, onMissingBean, provider, scopeValue } from '@adzuki/core';
import { describe, expect, test, vi } from 'vitest';
import { active, rejectionOf, thrownBy, tick, value } from '../support.js';

const user = (options) =>
  bean({ provides: 'user', scope: 'request', deps: ['request'], useFactory: (request) => ({ request }), ...options });
const greeter = (options) =>
  bean({ provides: 'greeter', deps: [provider('user')], useFactory: (get) => () => get().request, ...options });

describe('a request scope', () => {
  test('has its own beans and values, and disposes them', async () => {
    const log = [];
    const part = bean({
      provides: 'part',
      scope: 'transient',
      deps: ['user'],
      useFactory: () => ({}),
      destroy: () => log.push('part'),
    });
    const container = await createContainer({
      beans: [scopeValue('request'), user({ destroy: ({ request }) => log.push(request) }), part],
    });
    const [one, two] = [1, 2].map((n) => container.createScope([['request', n]]));
    expect([one.get('user') === one.get('user'), one.get('user').request, two.get('user').request]).toEqual([
      true,
      1,
      2,
    ]);
    one.get('part');
    await one.close();
    expect([log, thrownBy(() => one.get('user')).code]).toEqual([['part', 1], 'scope-closed']);
    await container.close();
    expect(log).toEqual(['part', 1, 2]);
  });

  test('builds an async bean once for concurrent callers', async () => {
    const useFactory = vi.fn(async () => ({}));
    const scope = (await createContainer({ beans: [user({ deps: [], useFactory })] })).createScope();
    const [first, second] = await Promise.all([scope.getAsync('user'), scope.getAsync('user')]);
    expect([first === second, useFactory.mock.calls.length]).toEqual([true, 1]);
  });

  test('refuses values that are undeclared or missing, and request beans outside it', async () => {
    const container = await createContainer({ beans: [scopeValue('request'), user()] });
    const misuses = [
      () => container.createScope([['other', 1]]),
      () => container.createScope({ request: 1 }),
      () => container.createScope().get('user'),
      () => container.get('user'),
    ];
    expect(misuses.map((misuse) => thrownBy(misuse).code)).toEqual([
      'undeclared-scope-value',
      'invalid-option',
      'missing-scope-value',
      'no-scope',
    ]);
  });

  test("gives a singleton's provider each of two interleaved requests' own bean", async () => {
    const container = await createContainer({
      beans: [scopeValue('request'), user(), greeter()],
      asyncContext: new AsyncLocalStorage(),
    });
    const greet = container.get('greeter');
    const handle = (n) =>
      container
        .createScope([['request', n]])
        .run(async () => [greet(), await tick().then(greet), container.get('user').request]);
    expect(await Promise.all([handle(1), handle(2)])).toEqual([
      [1, 1, 1],
      [2, 2, 2],
    ]);
    expect(thrownBy(greet).code).toBe('no-scope');
  });

  test.each([(get) => get(), (get) => tick().then(get)])(
    'is hidden from a lazy singleton that is built during it (%#)',
    async (useFactory) => {
      const container = await createContainer({
        beans: [scopeValue('request'), user(), greeter({ lazy: true, useFactory })],
        asyncContext: new AsyncLocalStorage(),
      });
      const error = await rejectionOf(container.createScope([['request', 1]]).run(() => container.getAsync('greeter')));
      expect(error.code).toBe('no-scope');
    },
  );

  test('of another container is not the current one', async () => {
    const asyncContext = new AsyncLocalStorage();
    const [a, b] = await Promise.all(
      [1, 2].map(() => createContainer({ beans: [scopeValue('request'), user()], asyncContext })),
    );
    expect(thrownBy(() => a.createScope([['request', 1]]).run(() => b.get('user'))).code).toBe('no-scope');
  });
});

describe('a child container', () => {
  const k = (name, options) => value(name, { provides: 'K', ...options });

  test("hides its parent's beans, and can wrap them", async () => {
    const parent = await createContainer({ beans: [k('parent', { primary: true }), value('other')] });
    const child = await createContainer({
      parent,
      beans: [bean({ provides: 'K', deps: ['K'], useFactory: (inner) => `child of ${inner}` })],
    });
    expect([child.get(all('K')), child.get('other'), parent.get('K')]).toEqual([
      ['child of parent'],
      'other',
      'parent',
    ]);
  });

  test("never gives its beans to a parent's singleton", async () => {
    const parent = await createContainer({
      beans: [k('parent'), bean({ provides: 'holder', lazy: true, deps: ['K'], useFactory: (held) => held })],
    });
    expect((await createContainer({ parent, beans: [k('child')] })).get('holder')).toBe('parent');
  });

  test('searches as its conditions say, and inherits properties and profiles', async () => {
    const parent = await createContainer({ beans: [k('parent')], properties: { a: 1, b: 1 }, profiles: 'dev' });
    const beans = [
      value('all', { conditions: [onBean('K')] }),
      value('current', { conditions: [onMissingBean('K', { search: 'current' })] }),
      value('ancestors', { conditions: [onBean('all', { search: 'ancestors' })] }),
    ];
    expect(active({ parent, beans })).toEqual(['all', 'current']);
    const { environment } = await createContainer({ parent, properties: { b: 2 } });
    expect([environment.get('a'), environment.get('b'), environment.profiles]).toEqual(['1', '2', ['dev']]);
  });

  test("has scopes that hold its parent's request beans too", async () => {
    const parent = await createContainer({ beans: [scopeValue('request'), user()] });
    const child = await createContainer({
      parent,
      beans: [bean({ provides: 'page', scope: 'request', deps: ['user'], useFactory: (it) => it })],
    });
    const scope = child.createScope([['request', 1]]);
    expect(scope.get('page')).toBe(scope.get('user'));
  });

  test('is closed before its parent, and leaves the parent open', async () => {
    const log = [];
    const resource = (name) => bean({ provides: name, useFactory: () => name, destroy: () => log.push(name) });
    const parent = await createContainer({ beans: [resource('parent')] });
    const [first, , idle] = await Promise.all(
      [[resource('first')], [resource('second')], [value('x')]].map((beans) => createContainer({ parent, beans })),
    );
    await first.close();
    expect([parent.get('parent'), idle.get('x')]).toEqual(['parent', 'x']);
    await parent.close();
    expect([log, thrownBy(() => idle.get('x')).code]).toEqual([['first', 'second', 'parent'], 'container-closed']);
  });
});
