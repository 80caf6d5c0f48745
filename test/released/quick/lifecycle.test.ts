import { AsyncLocalStorage } from 'node:async_hooks';
import { all, bean, createContainer, provider, scopeValue, token } from '@adzuki/core';
import { expect, test } from 'vitest';
import { failureOf } from '../support.js';

const Pool = token<object>('Pool');
const Orders = token<object>('Orders');

function logged(events: string[], name: string) {
  return {
    name,
    useFactory: () => ({}),
    init: async () => events.push(`init ${name}`),
    destroy: async () => events.push(`destroy ${name}`),
  };
}

test('dependencies start first and are disposed last, after the listeners', async () => {
  const events: string[] = [];
  const container = await createContainer({
    beans: [
      bean({ ...logged(events, 'orders'), provides: Orders, deps: [Pool] }),
      bean({ ...logged(events, 'pool'), provides: Pool, dependsOn: 'schema' }),
      bean(logged(events, 'schema')),
      bean({ ...logged(events, 'unused'), lazy: true }),
    ],
  });
  container.onClose(() => events.push('first listener'));
  container.onClose(() => events.push('second listener'));
  await container.close();
  expect(events).toEqual([
    'init schema',
    'init pool',
    'init orders',
    'second listener',
    'first listener',
    'destroy orders',
    'destroy pool',
    'destroy schema',
  ]);
});

test('Symbol.dispose runs, except on a value or with destroy: false', async () => {
  const disposed: string[] = [];
  const disposable = (name: string) => ({ [Symbol.dispose]: () => disposed.push(name) });
  const container = await createContainer({
    beans: [
      bean({ name: 'made', useFactory: () => disposable('made') }),
      bean({ name: 'kept', useFactory: () => disposable('kept'), destroy: false }),
      bean({ name: 'given', useValue: disposable('given') }),
    ],
  });
  await container.close();
  expect(disposed).toEqual(['made']);
});

test('a failed start disposes what was built, and keeps the cause', async () => {
  const events: string[] = [];
  const cause = new Error('refused');
  const beans = [
    bean({ ...logged(events, 'pool'), provides: Pool }),
    bean({ provides: Orders, deps: [Pool], useFactory: () => Promise.reject(cause) }),
  ];
  expect(await failureOf(() => createContainer({ beans }))).toMatchObject({ code: 'bean-failed', cause });
  expect(events).toEqual(['init pool', 'destroy pool']);
});

test('a lazy bean is built once, when it is asked for', async () => {
  await using container = await createContainer({
    beans: [bean({ provides: Pool, lazy: true, useFactory: async () => ({}) })],
  });
  expect(container.peek(Pool)).toBeUndefined();
  const [one, other] = await Promise.all([container.getAsync(Pool), container.getAsync(Pool)]);
  expect(other).toBe(one);
  expect(container.peek(Pool)).toBe(one);
});

test.each([true, false])('scopes keep their beans apart, with generateCode: %s', async (generateCode) => {
  const User = token<number>('User');
  const Session = token<{ user: number }>('Session');
  const ended: number[] = [];
  await using container = await createContainer({
    beans: [
      scopeValue(User),
      bean({
        provides: Session,
        scope: 'request',
        deps: [User],
        useFactory: (user) => ({ user }),
        destroy: ({ user }) => ended.push(user),
      }),
      bean({ provides: Orders, scope: 'transient', useFactory: () => ({}) }),
    ],
    asyncContext: new AsyncLocalStorage(),
    generateCode,
  });
  const current = container.get(provider(Session));
  const serve = async (user: number) => {
    await using scope = container.createScope([[User, user]]);
    return await scope.run(async () => {
      await Promise.resolve();
      expect(current()).toBe(scope.get(Session));
      expect(scope.get(Orders)).not.toBe(scope.get(Orders));
      return current().user;
    });
  };
  const users = Array.from({ length: 50 }, (_, i) => i);
  expect(await Promise.all(users.map(serve))).toEqual(users);
  expect(ended.toSorted((a, b) => a - b)).toEqual(users);
});

test("a child wraps and hides its parent's beans, and closes with it", async () => {
  const Word = token<string>('Word');
  const parent = await createContainer({
    beans: [bean({ provides: Word, useValue: 'parent' })],
    properties: { size: 1 },
  });
  const child = await createContainer({
    parent,
    beans: [bean({ provides: Word, deps: [Word], useFactory: (word) => `child of ${word}` })],
  });
  expect(child.get(all(Word))).toEqual(['child of parent']);
  expect(child.environment.get('size')).toBe('1');
  await parent.close();
  expect(await failureOf(() => child.get(Word))).toMatchObject({ code: 'container-closed' });
});
