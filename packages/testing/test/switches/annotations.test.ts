import {
  alias,
  annotatedWith,
  annotation,
  bean,
  ifInScope,
  interceptor,
  onProfile,
  optional,
  provider,
  token,
} from '@adzuki/core';
import { testContainer } from '@adzuki/testing';
import { expect, test } from 'vitest';

const Retry = annotation('test.retry');
const [A, B, C] = ['A', 'B', 'C'].map((name) => token(name));

const under = (...profiles) => ({ conditions: profiles.map((each) => onProfile(each)) });
const made = (name, ...options) => bean(Object.assign({ name, useFactory: () => ({}) }, ...options));
const annotated = (...options) => made('annotated', { annotations: { run: Retry } }, ...options);
const retrying = (deps, options) => interceptor(Retry, (call) => call.proceed(), { deps, ...options });
const session = (provides, options) => made('session', { provides, scope: 'request' }, options);

/** Each fault with its profiles. The search must be complete. */
async function faultsOf(builder) {
  const { findings, coverage } = await builder.checkSwitches();
  expect(coverage.gaps).toEqual([]);
  return findings.map(({ problem, profiles }) => [problem.code, ...profiles.toSorted()].join(' '));
}

class Service {
  @Retry
  run(): void {}
}

test.each([
  ['no interceptor', [annotated(under('p')), retrying([], under('!q'))], ['unused-annotation p q']],
  [
    'neither kind of taker',
    [annotated(), retrying([], under('!p')), made('lister', { deps: [annotatedWith(Retry)] }, under('!q'))],
    ['unused-annotation p q'],
  ],
  ['one of two interceptors', [annotated(), retrying([], under('p')), retrying([], { name: 'b', ...under('!p') })], []],
  [
    'an intercepted value',
    [
      bean({ name: 'value', useValue: new Service(), ...under('p') }),
      made('lister', { deps: [annotatedWith(Retry)] }),
      retrying([], under('q')),
    ],
    ['unused-annotation p q'],
  ],
  [
    "an interceptor's dependency",
    [annotated(under('p')), retrying([A], under('p')), made('a', { provides: A }, under('!q'))],
    ['missing-bean p q'],
  ],
  [
    'a cycle through an interceptor',
    [
      annotated({ provides: A }, under('p')),
      retrying([optional(B)]),
      made('b', { provides: B, deps: [optional(A)] }, under('q')),
    ],
    ['dependency-cycle p q'],
  ],
  [
    'a request bean behind an interceptor',
    [annotated(under('p')), retrying([optional(A)]), session(A, under('q'))],
    ['captive-bean p q'],
  ],
  [
    'a lister that its bean needs',
    [annotated({ deps: [A] }, under('p')), made('a', { provides: A, deps: [annotatedWith(Retry)] })],
    [],
  ],
  [
    'ifInScope in a singleton',
    [made('a', { deps: [ifInScope(optional(A))] }, under('p')), session(A, under('q'))],
    ['captive-bean p q'],
  ],
  [
    'ifInScope with no bean',
    [made('a', { deps: [provider(ifInScope(A))] }, under('p')), session(A, under('!q'))],
    ['missing-bean p q'],
  ],
  [
    'an alias of a request bean that is held directly too',
    [made('holder', { deps: [optional(B), A] }), session(A), alias(B, A, under('p', 'q'))],
    ['captive-bean', 'captive-bean p q'],
  ],
  [
    'an alias that no longer stands for its target',
    [
      made('user', { deps: [A] }, under('p')),
      made('target', { provides: [A, B] }),
      made('rival', { provides: [B, C], primary: true }, under('q')),
      alias(A, B),
    ],
    ['ambiguous-bean p q'],
  ],
])('%s', async (_, beans, expected) => {
  expect(await faultsOf(testContainer({ beans }))).toEqual(expected);
});

test("under only, an interceptor's dependency counts where an annotated bean is reached", async () => {
  const beans = [annotated({ provides: A }, under('p')), retrying([B]), made('b', { provides: B }, under('!q'))];
  expect(await faultsOf(testContainer({ beans }).only(optional(A)))).toEqual(['missing-bean p q']);
});

test('under only, annotatedWith leads to the annotated beans', async () => {
  const lister = made('lister', { provides: A, deps: [annotatedWith(Retry)] }, under('p'));
  const beans = [lister, annotated({ deps: [B] }), made('b', { provides: B }, under('!q'))];
  expect(await faultsOf(testContainer({ beans }).only(optional(A)))).toEqual(['missing-bean p q']);
});

test('many annotated beans, each with a switch, do not cut the search short', async () => {
  const many = Array.from({ length: 40 }, (_, i) => annotated({ name: `b${i}` }, under(`p${i}`)));
  expect(await faultsOf(testContainer({ beans: [...many, retrying([A]), made('a', { provides: A })] }))).toEqual([]);
});
