import { Lifecycle, run, startLifecycle, stopLifecycle } from '@adzuki/boot';
import {
  all,
  argument,
  asyncFactory,
  autoConfiguration,
  bean,
  type ContainerOptions,
  createContainer,
  createContainerSync,
  customizer,
  factory,
  ifUnique,
  InjectionPoint,
  Logger,
  named,
  onProfile,
  planContainer,
  provider,
  type Source,
  token,
} from '@adzuki/core';
import { expect, test } from 'vitest';
import { appWith, failureOf, including, isolated, logger, withCode } from '../support.js';

const A = token<any>('A');
const B = token<any>('B');
const Title = token<unknown>('Title');
const a = (options: object = {}) =>
  bean({ name: 'a', provides: A, useFactory: (...given: unknown[]) => given, ...options });
const b = (options: object = {}) => a({ name: 'b', provides: B, ...options });
const titled = (options: object = {}) => a({ scope: 'transient', deps: [argument(Title)], ...options });
const start = (...beans: Source[]) => createContainer({ beans, logger });

test.each([
  ['no bean', [], undefined],
  ['one', [a()], []],
  ['a tie', [a(), a({ name: 'other' })], undefined],
  ['a winner', [a(), a({ name: 'other', primary: true, useFactory: () => 'won' })], 'won'],
])('ifUnique with %s', async (_case, beans, expected) => {
  await using container = await start(...beans, b({ deps: [ifUnique(A)] }));
  expect([container.get(ifUnique(A)), ...container.get(B)]).toEqual([expected, expected]);
});

test("a factory makes a new bean on each call, with its hooks and customizers, and a scope's are disposed with it", async () => {
  const events: string[] = [];
  await using container = await start(
    titled({ init: () => events.push('init'), destroy: () => events.push('destroy') }),
    customizer(A, () => void events.push('customize')),
    b({ scope: 'request', deps: [factory(A, Title)] }),
  );
  const scope = container.createScope();
  const [make] = scope.get(B);
  const promise = Promise.resolve();
  expect(make(promise)[0]).toBe(promise);
  expect(make('second')).toEqual(['second']);
  await scope.close();
  expect(events).toEqual(['init', 'customize', 'init', 'customize', 'destroy', 'destroy']);
  expect(container.report.beans).toEqual(including({ name: 'a', takes: [expect.any(String)] }));
});

test('an asyncFactory waits for its bean, and the plan says what a bean makes', async () => {
  const plan = planContainer({
    beans: [titled({ useFactory: async (title: string) => `${title}!` }), b({ deps: [asyncFactory(A, Title)] })],
    logger,
  });
  expect(plan.beansFor(B)[0].makes?.map(({ name }) => name)).toEqual(['a']);
  await using container = await createContainer(plan);
  expect(await container.get(B)[0]('Sales')).toBe('Sales!');
});

test('the injection point is the holder of a transient, or of its list or provider', async () => {
  await using container = await start(
    a({ scope: 'transient', deps: [InjectionPoint] }),
    b({ deps: [A, all(A), provider(A)] }),
  );
  const [[direct], [[listed]], fetch] = container.get(B);
  const point = { name: 'b', type: undefined };
  expect([direct, listed, ...fetch()]).toMatchObject([point, point, point]);
  expect(container.get(A)).toEqual([undefined]);
});

test('a customizer of Object may replace any bean that is made, and passes over values and null', async () => {
  await using container = await start(
    a({ useFactory: () => 'made' }),
    b({ useFactory: () => null }),
    bean({ name: 'value', useValue: 'given' }),
    customizer(Object, (instance) => ({ instance }), { replace: true }),
  );
  expect([A, B, named('value')].map((dep) => container.get(dep))).toEqual([{ instance: 'made' }, null, 'given']);
});

test('createContainerSync takes options or a plan, and refuses only an async bean that it must build', async () => {
  const useFactory = async () => 'late';
  const options = { beans: [a(), b({ useFactory, lazy: true })], logger };
  for (const each of [options, planContainer(options)]) {
    await using container = createContainerSync(each);
    expect([container.get(A), await container.getAsync(B)]).toEqual([[], 'late']);
  }
  expect(() => createContainerSync({ beans: [b({ useFactory })], logger })).toThrow(
    expect.objectContaining({ code: 'async-bean' }),
  );
});

test.each<[string, Source[]]>([
  ['missing-argument', [titled(), b({ deps: [A] })]],
  ['missing-argument', [titled(), b({ deps: [factory(A)] })]],
  ['invalid-factory', [titled(), b({ deps: [factory(A, Title, B)] })]],
  ['not-transient', [a({ deps: [InjectionPoint] })]],
  ['not-transient', [a(), b({ deps: [factory(A)] })]],
  ['async-bean', [titled({ useFactory: async (title: string) => title }), b({ deps: [factory(A, Title)] })]],
])('a start fails with %s', async (code, beans) => {
  expect(await failureOf(() => start(...beans))).toMatchObject(withCode(code));
});

test.each<[string, ContainerOptions]>([
  ['unknown-profile', { beans: [a({ conditions: [onProfile('production')] })], profiles: ['prod'] }],
  ['removed-by-replacer', { beans: [a(), b({ replaces: 'a' })] }],
  [
    'app-bean-replaced',
    {
      beans: [a()],
      autoConfigurations: [autoConfiguration({ name: 'acme', beans: [a({ name: 'theirs', replaces: 'a' })] })],
    },
  ],
])('an app starts with the warning %s', async (code, options) => {
  await using container = await createContainer({ ...options, logger });
  expect(container.report.warnings).toEqual(including({ code }));
});

test('standalone says that a replacer is meant to lack the key', async () => {
  await using container = await start(a(), b({ replaces: 'a', standalone: true }));
  expect(container.report.warnings).not.toEqual(including({ code: 'removed-by-replacer' }));
});

test('stopLifecycle stops the beans once, and leaves the container open', async () => {
  const events: string[] = [];
  const useFactory = () => ({ start: () => void events.push('start'), stop: () => void events.push('stop') });
  const container = await start(bean({ name: 'poller', provides: Lifecycle, useFactory }), a({ lazy: true }));
  await startLifecycle(container);
  await stopLifecycle(container);
  expect([events, container.get(A)]).toEqual([['start', 'stop'], []]);
  await container.close();
  expect(events).toEqual(['start', 'stop']);
});

test("under run, the app's own Logger gets the container's warnings", async () => {
  const warnings: string[] = [];
  const own = bean({
    provides: Logger,
    useFactory: () => ({ ...logger, warn: (text: string) => void warnings.push(text) }),
  });
  await using _app = await run({
    ...isolated,
    logger: undefined,
    root: appWith(),
    beans: [own, a(), b({ replaces: 'a' })],
  });
  expect(warnings).toContainEqual(expect.any(String));
});
