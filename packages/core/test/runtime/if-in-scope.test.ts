import { AsyncLocalStorage } from 'node:async_hooks';
import { asyncProvider, bean, createContainer, ifInScope, optional, provider, scopeValue } from '@adzuki/core';
import { expect, test } from 'vitest';
import { problemCodes, thrownBy } from '../support.js';

const holder = (dep, scope) => bean({ provides: 'holder', scope, deps: [dep], useFactory: (held) => ({ held }) });
const session = (useFactory = (user) => `session of ${user}`) => [
  scopeValue('user'),
  bean({ provides: 'session', scope: 'request', deps: ['user'], useFactory }),
];
const start = (...beans) => createContainer({ beans, asyncContext: new AsyncLocalStorage() });

test('a provider gives the bean in a scope that can supply it, and else nothing, cold and hot', async () => {
  await using container = await start(session(), holder(provider(ifInScope('session'))));
  const { held } = container.get('holder');
  for (let i = 0; i < 40; i++) {
    const results = [held(), container.createScope().run(held), container.createScope([['user', i]]).run(held)];
    expect(results).toEqual([undefined, undefined, `session of ${i}`]);
  }
});

test('a transient takes it directly, cold and hot', async () => {
  await using container = await start(session(), holder(ifInScope('session'), 'transient'));
  for (let i = 0; i < 40; i++) {
    const scope = container.createScope([['user', i]]);
    const results = [container.get('holder'), scope.get('holder'), scope.run(() => container.get('holder'))];
    expect(results.map(({ held }) => held)).toEqual([undefined, `session of ${i}`, `session of ${i}`]);
  }
});

test('work that outlasts its scope gets nothing, and no error', async () => {
  await using container = await start(session(), holder(provider(ifInScope('session'))));
  const scope = container.createScope([['user', 1]]);
  const late = scope.run(async () => {
    await scope.close();
    return [container.get('holder').held(), container.get(ifInScope('session'))];
  });
  expect(await late).toEqual([undefined, undefined]);
});

test('an async provider waits for the bean', async () => {
  await using container = await start(
    session(async (user) => user),
    holder(asyncProvider(ifInScope('session'))),
  );
  const { held } = container.get('holder');
  expect([await held(), await container.createScope([['user', 1]]).run(held)]).toEqual([undefined, 1]);
});

test("it hides neither the bean's failure nor a missing bean", async () => {
  await using container = await start(
    session(() => {
      throw new Error('Broken');
    }),
  );
  expect(thrownBy(() => container.createScope([['user', 1]]).get(ifInScope('session'))).code).toBe('bean-failed');
  expect(problemCodes({ beans: [holder(provider(ifInScope('session')))] })).toEqual(['missing-bean']);
  expect(problemCodes({ beans: [holder(provider(ifInScope(optional('session'))))] })).toEqual([]);
});

test('a singleton cannot take it directly', () => {
  expect(problemCodes({ beans: [session(), holder(ifInScope('session'))] })).toEqual(['captive-bean']);
});
