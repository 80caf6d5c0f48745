import { Lifecycle, run, ServerLifecycle, startLifecycle } from '@adzuki/boot';
import { bean, createContainer, named, provider, token } from '@adzuki/core';
import { beforeEach, describe, expect, test } from 'vitest';
import { codesOf, isolated, rejectionOf } from '../../../test/support/projects.js';

let events;
beforeEach(() => void (events = []));

function worker(name, { start, stop, ...options } = {}) {
  const step = (event, work) => async () => {
    await new Promise(setImmediate);
    await work?.();
    events.push(`${event} ${name}`);
  };
  const useFactory = () => ({ start: step('start', start), stop: step('stop', stop) });
  return bean({ name, provides: Lifecycle, useFactory, ...options });
}

const plain = (name, options) =>
  bean({ name, useFactory: () => ({}), destroy: () => events.push(`dispose ${name}`), ...options });
const start = (beans, options) => run({ ...isolated, discover: false, beans, ...options });
const throwing = (message) => () => Promise.reject(new Error(message));

async function startOrder(beans, options) {
  await using _ = await start(beans, options);
  return events.map((event) => event.replace('start ', ''));
}

test('beans start once all singletons are ready, and stop in reverse before any is disposed', async () => {
  const slow = plain('slow', { init: () => new Promise(setImmediate).then(() => events.push('ready')) });
  await (await start([worker('a'), worker('b'), slow])).close();
  expect(events).toEqual(['ready', 'start a', 'start b', 'stop b', 'stop a', 'dispose slow']);
});

test('order decides, and servers come last whatever theirs', async () => {
  const beans = [
    worker('http', { provides: ServerLifecycle, order: -9 }),
    worker('none'),
    worker('two', { order: 2 }),
    worker('one', { order: 1 }),
  ];
  expect(await startOrder(beans)).toEqual(['one', 'two', 'none', 'http']);
});

test('a dependency comes first, through ordinary beans and providers too', async () => {
  const beans = [
    worker('a', { order: 1, deps: [named('between')] }),
    plain('between', { deps: [named('b')] }),
    worker('b', { order: 2, deps: [provider(named('c'))] }),
    worker('c', { order: 3 }),
  ];
  expect(await startOrder(beans)).toEqual(['c', 'b', 'a']);
});

test('only what needs a server follows it; a provider of one, or in a cycle, does not count', async () => {
  const beans = [
    worker('announcer', { deps: [named('http')] }),
    worker('http', { provides: ServerLifecycle }),
    worker('watcher', { deps: [provider(named('http'))] }),
    worker('a', { deps: [named('b')] }),
    worker('b', { deps: [provider(named('a'))] }),
  ];
  expect(await startOrder(beans)).toEqual(['watcher', 'b', 'a', 'http', 'announcer']);
});

test('lazy, qualified and winning fallback beans start; a fallback that lost does not; one object starts once', async () => {
  const [Won, Lost] = [token('Won'), token('Lost')];
  const beans = [
    worker('lazy', { lazy: true }),
    worker('qualified', { qualifiedOnly: true }),
    worker('won', { provides: [Won, Lifecycle], fallback: true }),
    worker('lost', { provides: [Lost, Lifecycle], fallback: true }),
    plain('winner', { provides: Lost }),
    bean({ name: 'alias', provides: Lifecycle, deps: [named('lazy')], useFactory: (same) => same }),
  ];
  expect(await startOrder(beans)).toEqual(['lazy', 'qualified', 'won']);
});

test('what the option only leaves out is not started', async () => {
  expect(await startOrder([worker('a'), worker('b')], { only: [named('b')] })).toEqual(['b']);
});

test("a second call starts nothing, and a child leaves its parent's beans alone", async () => {
  await using parent = await createContainer({ beans: [worker('a')] });
  await Promise.all([startLifecycle(parent), startLifecycle(parent)]);
  await (await start([worker('b', { deps: [named('a')] })], { parent })).close();
  expect(events).toEqual(['start a', 'start b', 'stop b']);
});

test('a failed start stops what started, closes the container, and shows no secret', async () => {
  const beans = [
    plain('pool'),
    worker('a'),
    worker('b', { stop: throwing('stuck') }),
    worker('c', { start: throwing('hunter2hunter2 is wrong') }),
    worker('d'),
  ];
  const error = await rejectionOf(start(beans, { properties: { 'db.password': 'hunter2hunter2' } }));
  expect(events).toEqual(['start a', 'start b', 'stop a', 'dispose pool']);
  expect(error.problems.map(({ code }) => code)).toEqual(['start-failed', 'stop-failed']);
  expect(error.message).toMatch(/c failed to start: \*+ is wrong\./);
  expect(error.report.beans).toHaveLength(5);
});

test('a failing stop skips nothing', async () => {
  const container = await start([
    plain('pool'),
    worker('a', { stop: throwing('x') }),
    worker('b'),
    worker('c', { stop: throwing('y') }),
  ]);
  const error = await rejectionOf(container.close());
  expect(error.problems.map(({ message }) => message)).toEqual(['c failed to stop: y.', 'a failed to stop: x.']);
  expect(events.slice(3)).toEqual(['stop b', 'dispose pool']);
});

test('closing during the start waits for the bean that is starting, stops it, and starts no other', async () => {
  const container = await createContainer({
    beans: [worker('a', { start: () => void container.close() }), worker('b')],
  });
  expect(await codesOf(startLifecycle(container))).toEqual(['container-closed']);
  expect(events).toEqual(['start a', 'stop a']);
});

test('beans that cannot be started are refused together, before any starts', async () => {
  const beans = [
    worker('a'),
    worker('b', { scope: 'transient' }),
    plain('c', { provides: Lifecycle }),
    worker('d', { lazy: true, useFactory: throwing('x') }),
  ];
  expect(await codesOf(start(beans))).toEqual(['invalid-lifecycle', 'invalid-lifecycle', 'bean-failed']);
  expect(events).toEqual(['dispose c']);
});

describe('a bean with start and stop that provides no Lifecycle', () => {
  class Job {
    start() {}
    stop() {}
  }
  const job = new Job();
  async function warningsOf(beans, options) {
    const warnings = [];
    await using _ = await start(beans, { logger: { ...console, warn: (line) => warnings.push(line) }, ...options });
    return warnings;
  }

  test.each([{ useClass: Job }, { useClass: Job, lazy: true }, { useFactory: () => job }])(
    'is told the cure (%#)',
    async (options) => {
      const warning = /^job has the methods start and stop.*provides: Lifecycle.*standalone: true.*\[unprovided-key\]$/;
      expect(await warningsOf([bean({ name: 'job', ...options })])).toEqual([expect.stringMatching(warning)]);
    },
  );

  test.each([
    ['it is standalone', [bean({ useClass: Job, standalone: true })]],
    ['it is no singleton', [bean({ useClass: Job, scope: 'transient' })]],
    ['its hooks call them', [bean({ useClass: Job, init: 'start', destroy: 'stop' })]],
    ['another bean needs it', [bean({ useClass: Job }), plain('user', { deps: [Job] })]],
    ['it is a server', [bean({ useClass: Job, provides: ServerLifecycle })]],
    [
      'it is the same object as one',
      [bean({ name: 'job', useValue: job }), bean({ provides: Lifecycle, useValue: job })],
    ],
  ])('is no slip if %s', async (_, beans) => {
    expect(await warningsOf(beans)).toEqual([]);
  });

  test('is no slip if the parent starts the same object', async () => {
    await using parent = await start([bean({ provides: Lifecycle, useValue: job })]);
    expect(await warningsOf([bean({ name: 'job', useValue: job })], { parent })).toEqual([]);
  });
});
