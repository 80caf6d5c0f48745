import { AsyncLocalStorage } from 'node:async_hooks';
import { createContainer, scopeValue } from '@adzuki/core';
import { runInScope } from '@adzuki/http';
import { expect, test } from 'vitest';

test("work runs in the given scope, and once that has closed it gets nobody else's beans", async () => {
  const container = await createContainer({ beans: [scopeValue('user')], asyncContext: new AsyncLocalStorage() });
  const [ann, bob] = ['ann', 'bob'].map((user) => container.createScope([['user', user]]));
  const userLater = () => new Promise(setImmediate).then(() => container.get('user'));
  const calledByBob = () => bob.run(() => runInScope(container, ann, userLater));

  expect(await calledByBob()).toBe('ann');
  await ann.close();
  await expect(calledByBob()).rejects.toMatchObject({ code: 'scope-closed' });
  await container.close();
  expect(runInScope(container, ann, () => 'ran')).toBe('ran');
});
