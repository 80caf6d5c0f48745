import {
  all,
  argument,
  asyncFactory,
  bean,
  createContainer,
  customizer,
  factory,
  InjectionPoint,
  named,
  onProperty,
  optional,
  planContainer,
  provider,
  token,
} from '@adzuki/core';
import { describe, expect, test } from 'vitest';
import { deferred, problemCodes, rejectionOf, thrownBy, value } from '../support.js';

const Title = token('Title');
const Pages = token('Pages');
const holder = (name, deps, options) =>
  bean({ name, provides: name, deps, useFactory: (...args) => ({ args }), ...options });
const transient = (name, deps, options) => holder(name, deps, { scope: 'transient', ...options });
const report = transient('report', [argument(Title)]);

describe.each([true, false])('with generateCode: %s', (generateCode) => {
  const start = (...beans) => createContainer({ beans, generateCode });
  const often = (check) => Array.from({ length: 40 }, (_, i) => check(i));

  test("arguments come in the factory's order, as they are, and reach no dependency", async () => {
    const container = await start(
      value(Title.label, { provides: Title }),
      transient('footer', [Title]),
      transient('report', [argument(Title), 'footer', argument(Pages), argument(Title)]),
      holder('user', [factory('report', Pages, Title), factory('report', Title, Pages)]),
    );
    const [backwards, forwards] = container.get('user').args;
    const promise = new Promise(() => {});
    often((i) => {
      expect(backwards(i, 'a').args).toEqual(['a', { args: ['Title'] }, i, 'a']);
      expect(forwards(undefined, promise).args.map((each) => each === promise || each)).toEqual([
        undefined,
        { args: ['Title'] },
        true,
        undefined,
      ]);
    });
  });

  test('a bean may make more of its kind while it is built', async () => {
    const node = bean({
      provides: 'node',
      scope: 'transient',
      deps: [factory('node', Pages), argument(Pages)],
      useFactory: (make, depth) => (depth === 0 ? [0] : [depth, ...make(depth - 1), depth]),
    });
    const make = (await start(node)).get(factory('node', Pages));
    often(() => expect(make(2)).toEqual([2, 1, 0, 1, 2]));
  });

  test('calls that wait side by side keep their own arguments', async () => {
    let gate;
    const container = await start(
      transient('slow', [], { useFactory: () => gate ?? 'at once' }),
      transient('report', ['slow', argument(Title)]),
    );
    const make = container.get(asyncFactory('report', Title));
    await Promise.all(often(make));
    const calls = often((i) => {
      const { promise, resolve } = deferred();
      gate = promise;
      return { made: make(i), open: () => resolve(`slow ${i}`) };
    });
    calls.toReversed().forEach(({ open }) => open());
    expect(await Promise.all(calls.map(({ made }) => made))).toEqual(often((i) => ({ args: [`slow ${i}`, i] })));
    expect(thrownBy(() => container.get(factory('report', Title))('a')).message).toContain('Use asyncFactory');
  });

  test("its bean has hooks and customizers, and is owned as a provider's is", async () => {
    const events = [];
    const note =
      (event) =>
      ({ args }) =>
        void events.push(`${event} ${args[0]}`);
    const container = await start(
      transient('report', [argument(Title)], { init: note('init'), destroy: note('destroy') }),
      customizer('report', note('customize')),
      holder('early', [factory('report', Title)], { useFactory: (make) => ({ make, own: make('own') }) }),
      holder('handler', [factory('report', Title)], { scope: 'request' }),
    );
    const scope = container.createScope();
    scope.get('handler').args[0]('scoped');
    container.get('early').make("caller's");
    await scope.close();
    await container.close();
    const made = ['own', 'scoped', "caller's"].flatMap((title) => [`init ${title}`, `customize ${title}`]);
    expect(events).toEqual([...made, 'destroy scoped', 'destroy own']);
  });

  test('a transient knows the bean that it is made for, however that asks', async () => {
    class User {
      constructor(...args) {
        this.args = args;
      }
    }
    const deps = ['log', all('log'), 'inner', provider('log'), factory('log'), provider(provider(all('log')))];
    const container = await start(
      transient('log', [InjectionPoint], { useFactory: (point) => ({ point }) }),
      transient('inner', ['log']),
      bean({ useClass: User, scope: 'transient', deps }),
    );
    const log = { point: { name: 'user', type: User } };
    often(() => {
      const [direct, list, inner, provide, make, nested] = container.get(User).args;
      expect([direct, ...list, provide(), make(), ...nested()()]).toEqual([log, log, log, log, log]);
      expect(inner.args).toEqual([{ point: { name: 'inner', type: undefined } }]);
      expect([container.get('log').point, container.get(InjectionPoint)]).toEqual([undefined, undefined]);
    });
  });
});

describe('before the start', () => {
  test.each([
    ['directly', 'report', 'missing-argument'],
    ['by a provider', provider('report'), 'missing-argument'],
    ['in a list', all('report'), 'missing-argument'],
    ['as optional', optional('report'), 'missing-argument'],
    ['by a factory that lacks one', factory('report'), 'missing-argument'],
    ['by a factory that repeats one', factory('report', Title, Title), 'invalid-factory'],
    ['by a factory with one too many', provider(factory('report', Title, Pages)), 'invalid-factory'],
    ['with an argument that is no key', factory('report', undefined), 'invalid-key'],
    ['by a factory of a provider', factory(provider('report'), Title), 'invalid-key'],
  ])('a bean with arguments cannot be asked for %s', async (_, dep, code) => {
    const [problem, ...others] = planContainer({ beans: [report, holder('user', [dep])] }).problems;
    expect([problem.code, problem.details['Needed by'], others]).toEqual([code, ['user (parameter 1)'], []]);
    const parent = await createContainer({ beans: [report] });
    expect(problemCodes({ parent, beans: [holder('user', [dep])] })).toEqual([code]);
    expect(thrownBy(() => parent.get(dep)).code).toBe(code);
  });

  test.each(
    [
      holder('singleton', [argument(Title)]),
      holder('request', [argument(Title)], { scope: 'request' }),
      holder('singleton', [InjectionPoint]),
      holder('request', [optional(InjectionPoint)], { scope: 'request' }),
      [report, customizer('report', () => {}, { deps: [argument(Title)] })],
      [value('one'), holder('user', [factory('one')])],
    ].map((beans) => [beans]),
  )('only a transient is made for an asker (%#)', (beans) => {
    expect(problemCodes({ beans: [beans] })).toEqual(['not-transient']);
  });

  test('a factory that cannot wait is refused for a bean that is known to be asynchronous', () => {
    class Slow {
      async open() {}
    }
    const codes = (maker, ...beans) => problemCodes({ beans: [beans, holder('user', [maker('slow')])] });
    const useFactory = async () => 1;
    for (const slow of [
      transient('slow', [], { useFactory }),
      bean({ useClass: Slow, provides: 'slow', scope: 'transient', init: 'open' }),
      [transient('slow', ['below']), transient('below', [], { useFactory })],
    ])
      expect([codes(factory, slow), codes(asyncFactory, slow)]).toEqual([['async-bean'], []]);
    expect(codes(factory, transient('slow', ['below']), holder('below', [], { useFactory }))).toEqual([]);
  });
});

test("a singleton's factory reaches the current request's beans", async () => {
  const container = await createContainer({
    beans: [
      holder('session', [], { scope: 'request' }),
      transient('report', ['session', argument(Title)]),
      holder('user', [asyncFactory('report', Title)]),
    ],
  });
  const [make] = container.get('user').args;
  const scope = container.createScope();
  expect((await scope.run(() => make('a'))).args[0]).toBe(scope.get('session'));
  expect((await rejectionOf(make('a'))).code).toBe('no-scope');
});

test('a factory makes the bean that conditions, primaries, replacers and overrides leave', async () => {
  const variant = (name, options) =>
    transient(name, [argument(Title)], { provides: 'report', useFactory: (title) => `${name} ${title}`, ...options });
  const made = async (options, dep = 'report') => (await createContainer(options)).get(factory(dep, Title))('a');
  const plain = variant('plain');
  expect(await made({ beans: [plain, variant('off', { conditions: [onProperty('on')] })] })).toBe('plain a');
  expect(await made({ beans: [plain, variant('other')] }, named('other'))).toBe('other a');
  expect(await made({ beans: [plain, variant('mine', { replaces: 'plain' })] })).toBe('mine a');
  expect(await made({ beans: [plain], overrides: [bean({ provides: 'report', useValue: 'mock' })] })).toBe('mock');
  const deps = [factory('report', Title), argument(Title)];
  const wrapper = variant('wrapper', { primary: true, deps, useFactory: (make, title) => `[${make(title)}]` });
  expect(await made({ beans: [plain, wrapper] })).toBe('[plain a]');
});

test('the report and explain show the forms', () => {
  const plan = planContainer({
    beans: [transient('report', [argument(Title), InjectionPoint]), holder('user', [factory('report', Title)])],
  });
  expect(plan.report.beans.map(({ takes, dependencies }) => [takes, dependencies])).toEqual([
    [['argument(Title)', 'InjectionPoint'], []],
    [['factory(report, Title)'], ['report']],
  ]);
  expect(plan.explain(factory('report', Title))).toContain(
    'Takes argument(Title) and InjectionPoint.\nAsk for it with factory(report, Title).\nMade by a factory in user.',
  );
});
