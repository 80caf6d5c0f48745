import { bean, createContainerSync, planContainer } from '@adzuki/core';
import { expect, test } from 'vitest';
import { deferred, recordingLogger, thrownBy, tick, value } from '../support.js';

function failedStart(options) {
  const disposed = [];
  const logger = recordingLogger();
  const made = (name, more) =>
    bean({ name, provides: name, useFactory: () => ({}), destroy: () => disposed.push(name), ...more });
  const beans = [made('pool'), made('slow', { deps: ['pool'], ...options }), made('app', { deps: ['slow'] })];
  return { error: thrownBy(() => createContainerSync({ beans, logger })), disposed, logger };
}

test('it gives a started container, in which a lazy bean may be asynchronous', async () => {
  const beans = [value('now'), bean({ provides: 'later', lazy: true, useFactory: async () => 'later' })];
  const parent = createContainerSync(planContainer({ beans }));
  expect([parent.get('now'), await parent.getAsync('later')]).toEqual(['now', 'later']);
  expect(createContainerSync({ parent }).get('later')).toBe('later');
});

test.each(['useFactory', 'init'])('a promise from %s names the bean, and all is disposed', async (option) => {
  const { promise, resolve } = deferred();
  const { error, disposed, logger } = failedStart({ [option]: () => promise });
  expect([error.code, error.message]).toEqual(['async-bean', expect.stringContaining('slow is built asynchronously')]);
  expect(disposed).toEqual(['pool']);
  resolve({});
  await tick();
  expect([disposed, logger.lines]).toEqual([['pool', 'slow'], []]);
});

test('a later rejection is logged, and not left unhandled', async () => {
  const { logger } = failedStart({ useFactory: () => Promise.reject(new Error('refused')) });
  await tick();
  expect(logger.lines).toEqual([expect.stringContaining('refused')]);
});

test('a bean that throws is thrown at once, though its disposal fails later', async () => {
  const init = () => JSON.parse('');
  const { error, disposed, logger } = failedStart({ init, destroy: () => Promise.reject(new Error('stuck')) });
  await tick();
  expect([error.code, disposed, logger.lines]).toEqual(['bean-failed', ['pool'], [expect.stringContaining('stuck')]]);
});

test.each([
  (promise) => promise,
  (promise) => ({ beans: [promise] }),
  (promise) => ({ properties: promise }),
  (promise) => ({ properties: [() => promise] }),
  (promise) => ({ autoConfigurations: [promise] }),
  (promise) => ({ autoConfigurations: [{ autoConfiguration: promise }] }),
  (promise) => ({ parent: promise }),
])('an option that would have to be waited for is refused (%#)', (optionsWith) => {
  expect(thrownBy(() => createContainerSync(optionsWith(Promise.resolve({})))).message).toMatch(/promise/);
});
