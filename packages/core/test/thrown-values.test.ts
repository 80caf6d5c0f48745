// Whatever the app's code throws is reported, even what cannot be read.
import { AdzukiError, bean, condition, createContainer, createEnvironment } from '@adzuki/core';
import { describe, expect, test } from 'vitest';
import { problemCodes, rejectionOf, thrownBy, value } from './support.js';

function refuse() {
  throw new Error('It cannot be read.');
}

function revoked(target) {
  const { proxy, revoke } = Proxy.revocable(target, {});
  revoke();
  return proxy;
}

function aggregateOfItself() {
  const error = new AggregateError([new Error('inner')]);
  error.errors.push(error, error);
  return error;
}

const endless = () => Object.defineProperty({}, 'errors', { get: () => [endless(), endless()] });

const THROWN = {
  'an error whose message throws': () => Object.defineProperty(new Error(), 'message', { get: refuse }),
  'a proxy that refuses everything': () => new Proxy({}, new Proxy({}, { get: () => refuse })),
  'a proxy that claims every property': () => new Proxy({}, { has: () => true }),
  'a revoked proxy': () => revoked({}),
  'a revoked function': () => revoked(() => undefined),
  'an object with no prototype': () => Object.create(null),
  'a function with no prototype': () => Object.setPrototypeOf(() => undefined, null),
  'a symbol': () => Symbol('stop'),
  'an aggregate of itself': aggregateOfItself,
  'an aggregate without end': endless,
};

describe.each(Object.entries(THROWN))('%s', (_, make) => {
  const fail = () => {
    throw make();
  };
  const reject = async () => fail();

  test('is no AdzukiError', () => {
    expect(make() instanceof AdzukiError).toBe(false);
  });

  test.each([fail, reject])('from a factory, a hook or a listener of closing is reported', async (code) => {
    const start = (options) =>
      createContainer({ beans: [bean({ provides: 'a', useFactory: () => ({}), ...options })] });
    const closing = await start({ destroy: code });
    closing.onClose(code);
    const errors = [
      await rejectionOf(start({ useFactory: code })),
      await rejectionOf(start({ init: code })),
      await rejectionOf((await start({ useFactory: code, lazy: true })).getAsync('a')),
      await rejectionOf(closing.close()),
    ];
    expect(errors.map(({ problems }) => problems.map((problem) => problem.code))).toEqual([
      ['bean-failed'],
      ['bean-failed'],
      ['bean-failed'],
      ['listener-failed', 'dispose-failed'],
    ]);
  });

  test('from a condition, a source, a parser or a listener of changes is reported', () => {
    let turn = 0;
    const environment = createEnvironment({ properties: () => ({ turn: turn++ }) });
    environment.onChange(fail);
    expect([
      ...problemCodes({ beans: [value('a', { conditions: [condition('odd', fail)] })] }),
      ...problemCodes({ properties: fail }),
      thrownBy(() => environment.get('turn', { type: fail })).code,
      thrownBy(() => environment.reload()).code,
    ]).toEqual(['condition-failed', 'source-failed', 'invalid-property', 'listener-failed']);
  });
});

test('an aggregate gives the messages that can be read', async () => {
  const useFactory = () => Promise.reject(new AggregateError([new Error('first'), revoked({}), 'last']));
  const { message } = await rejectionOf(createContainer({ beans: [bean({ provides: 'a', useFactory })] }));
  expect(message).toContain('first; an error whose message cannot be read; last');
});
