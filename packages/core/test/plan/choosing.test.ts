import {
  all,
  allByName,
  autoConfiguration,
  bean,
  configuration,
  Container,
  createContainer,
  customizer,
  Environment,
  firstOf,
  ifUnique,
  Logger,
  named,
  onBean,
  onMissingBean,
  onProperty,
  optional,
  planContainer,
  property,
  provider,
  ref,
  token,
} from '@adzuki/core';
import { describe, expect, test } from 'vitest';
import { active, problemCodes, recordingLogger, thrownBy, value, warningCodes } from '../support.js';

const k = (name, options) => value(name, { provides: 'K', ...options });

describe('the selection rule', () => {
  test.each([
    ['the only primary', [k('a'), k('b', { primary: true })], 'b'],
    ['the only one that is no fallback', [k('a', { fallback: true }), k('b')], 'b'],
    ['a primary fallback', [k('a', { fallback: true, primary: true }), k('b')], 'a'],
    ['past a qualifiedOnly bean', [k('a', { qualifiedOnly: true, primary: true }), k('b')], 'b'],
  ])('takes %s', async (_, beans, expected) => {
    expect((await createContainer({ beans })).get('K')).toBe(expected);
  });

  test('raises an ambiguity only where something asks', async () => {
    const container = await createContainer({ beans: [k('a'), k('b')] });
    expect(container.has('K')).toBe(true);
    for (const dep of ['K', optional('K'), firstOf('K', named('a'))])
      expect(thrownBy(() => container.get(dep)).code).toBe('ambiguous-bean');
  });

  test('firstOf goes on past an optional that is not there', async () => {
    const container = await createContainer({ beans: [k('a'), k('b')], properties: { set: 'x' } });
    for (const absent of [optional('none'), ifUnique('K'), optional(property('unset'))]) {
      expect(container.get(firstOf(absent, property('set')))).toBe('x');
      expect(container.get(firstOf(absent, 'none'))).toBeUndefined();
    }
  });

  test('gives a primary wrapper the bean that it wraps', async () => {
    const wrapper = bean({
      provides: 'K',
      primary: true,
      deps: ['K', all('K')],
      useFactory: (inner, others) => [inner, others],
    });
    expect((await createContainer({ beans: [wrapper, k('a')] })).get('K')).toEqual(['a', ['a']]);
  });

  test('sorts all by order, with none last and ties as listed', async () => {
    const container = await createContainer({
      beans: [k('none'), k('b', { order: 2 }), k('c', { order: 2, fallback: true }), k('a', { order: -1 })],
    });
    expect(container.get(all('K'))).toEqual(['a', 'b', 'c', 'none']);
    expect([...container.get(allByName('K')).keys()]).toEqual(['a', 'b', 'c', 'none']);
  });
});

describe('keys and names', () => {
  test('keys compare by identity, and token.for by id', async () => {
    const symbol = Symbol('s');
    const container = await createContainer({
      beans: [value('v', { provides: [token('T'), token.for('shared'), symbol] })],
    });
    expect([token('T'), token.for('shared'), symbol, Symbol('s')].map((key) => container.has(key))).toEqual([
      false,
      true,
      true,
      false,
    ]);
  });

  test('a ref is valid wherever a key is', async () => {
    const later = ref(() => Later);
    const beans = [
      bean({
        name: 'user',
        deps: [later, all(later), named(later, 'v'), provider(later)],
        conditions: [onBean(later)],
        useFactory: (a, b, c, d) => [a, b, c, d()],
      }),
      value('v', { provides: later }),
    ];
    class Later {}
    expect((await createContainer({ beans })).get(named('user'))).toEqual(['v', ['v'], 'v', 'v']);
  });

  test('written names are unique among active beans; derived ones may repeat until asked for', async () => {
    expect(problemCodes({ beans: [value('x'), value('x')] })).toEqual(['duplicate-name']);
    const container = await createContainer({ beans: [1, 2].map((n) => bean({ provides: 'Port', useValue: n })) });
    expect(container.get(all('Port'))).toEqual([1, 2]);
    for (const dep of [named('port'), allByName('Port')])
      expect(thrownBy(() => container.get(dep)).code).toBe('ambiguous-bean');
  });

  test("the report warns where an outcome rests on a class's name", () => {
    class Car {}
    const user = bean({ name: 'user', deps: [named('car')], useFactory: (car) => car });
    expect(warningCodes({ beans: [bean({ useClass: Car }), user] })).toEqual(['class-derived-name']);
    expect(warningCodes({ beans: [bean({ useClass: Car, name: 'car' }), user] })).toEqual([]);
  });

  test('a plain configuration can be reused under prefixes', () => {
    const beans = [value('queue')];
    expect(
      active({ beans: [configuration({ prefix: 'eu', beans }), configuration({ prefix: 'us.', beans })] }),
    ).toEqual(['euQueue', 'us.queue']);
  });

  test('module namespaces give their definitions, and nothing else', () => {
    expect(active({ beans: [{ a: value('a'), helper() {}, Plain: class {}, limit: 3 }] })).toEqual(['a']);
  });
});

test('the container, environment and logger can be injected; optional and firstOf cover properties', async () => {
  const logger = recordingLogger();
  const deps = [
    Container,
    Environment,
    Logger,
    optional(property('unset')),
    firstOf(property('unset'), property('set')),
  ];
  const container = await createContainer({
    beans: [bean({ provides: 'x', deps, useFactory: (...args) => args })],
    logger,
    properties: { set: 1 },
  });
  const [self, ...rest] = container.get('x');
  expect(self).toBe(container);
  expect(rest).toEqual([container.environment, logger, undefined, '1']);
});

describe('replaces', () => {
  const library = (name, ...beans) => autoConfiguration({ name, beans });

  test('removes its target only while it is active, and other conditions see that', () => {
    const beans = [
      value('old', { provides: ['K', 'Extra'] }),
      k('new', { replaces: 'old', conditions: [onProperty('on')] }),
      value('gap', { conditions: [onMissingBean('Extra')] }),
    ];
    expect(planContainer({ beans }).report.beans.map(({ status }) => status)).toEqual(['active', 'skipped', 'skipped']);
    expect(planContainer({ beans, properties: { on: 1 } }).report.beans.map(({ status }) => status)).toEqual([
      'replaced',
      'active',
      'active',
    ]);
  });

  test('works by class, and when it is conditional on its target', async () => {
    class Old {}
    const container = await createContainer({
      beans: [bean({ useClass: Old }), value('new', { provides: Old, replaces: Old, conditions: [onBean(Old)] })],
    });
    expect([container.get(all(Old)), container.get(named('old')), container.report.warnings]).toEqual([
      ['new'],
      'new',
      [],
    ]);
  });

  test("the app's replacer beats a library's", async () => {
    const autoConfigurations = [library('a', k('base')), library('b', k('plugin', { replaces: 'base' }))];
    const container = await createContainer({ beans: [k('app', { replaces: 'base' })], autoConfigurations });
    expect([container.get(all('K')), container.get(named('base'))]).toEqual([['app'], 'app']);
  });

  test('a replacer can be replaced in turn', async () => {
    const container = await createContainer({ beans: [k('a'), k('b', { replaces: 'a' }), k('c', { replaces: 'b' })] });
    expect([container.get(all('K')), container.get(named('a')), container.get(named('b'))]).toEqual([['c'], 'c', 'c']);
  });

  test('two equal replacers, or an unknown target, are errors', () => {
    expect(problemCodes({ beans: [k('a'), k('b', { replaces: 'a' }), k('c', { replaces: 'a' })] })).toEqual([
      'conflicting-replacers',
    ]);
    expect(problemCodes({ beans: [k('b', { replaces: 'a' })] })).toEqual(['unknown-replacement']);
    expect(problemCodes({ beans: [k('a', { replaces: 'b' }), k('b', { replaces: 'a' })] })).toContain(
      'conflicting-replacers',
    );
  });
});

describe('overrides', () => {
  const fake = (options) => bean({ useValue: 'fake', ...options });

  test('remove every bean of a key, and answer to their names', async () => {
    const container = await createContainer({ beans: [k('a'), k('b')], overrides: [fake({ provides: 'K' })] });
    expect([all('K'), named('a'), named('K', 'b')].map((dep) => container.get(dep))).toEqual([
      ['fake'],
      'fake',
      'fake',
    ]);
  });

  test('by name remove one bean, and keep its keys and rank', async () => {
    const container = await createContainer({
      beans: [k('a'), k('b', { primary: true })],
      overrides: [fake({ name: 'b' })],
    });
    expect([container.get('K'), container.get(all('K'))]).toEqual(['fake', ['fake', 'a']]);
  });

  test('may match a skipped bean, but not nothing', () => {
    expect(
      problemCodes({ beans: [k('a', { conditions: [onProperty('off')] })], overrides: [fake({ provides: 'K' })] }),
    ).toEqual([]);
    for (const options of [{ provides: 'J' }, { provides: ['K', 'J'] }, { name: 'z' }, { name: 'a', provides: 'J' }]) {
      expect(problemCodes({ beans: [k('a')], overrides: [fake(options)] })).toEqual(['unmatched-override']);
    }
  });

  test('the later of two wins', async () => {
    const overrides = [fake({ provides: 'K' }), fake({ provides: 'K', useValue: 'later' })];
    const container = await createContainer({ beans: [k('a')], overrides });
    expect([container.get(all('K')), container.get(named('a'))]).toEqual([['later'], 'later']);
  });

  test('a removed bean that is needed under another key is an error', () => {
    const beans = [value('a', { provides: ['K', 'J'] }), bean({ name: 'user', deps: ['J'], useFactory: (j) => j })];
    expect(problemCodes({ beans, overrides: [fake({ provides: 'K' })] })).toEqual(['removed-by-override']);
  });

  test("a test's value is not changed by a customizer", async () => {
    const beans = [bean({ provides: 'K', useFactory: () => [] }), customizer('K', (list) => list.push(1))];
    expect((await createContainer({ beans, overrides: [fake({ provides: 'K', useValue: [] })] })).get('K')).toEqual([]);
  });
});

test('only checks and builds the named beans and what they need', async () => {
  const built = [];
  const made = (name, ...deps) => bean({ provides: name, deps, useFactory: () => built.push(name) });
  const container = await createContainer({
    beans: [made('a', 'b'), made('b'), made('other'), made('broken', 'absent')],
    only: ['a'],
  });
  expect(built).toEqual(['b', 'a']);
  expect(thrownBy(() => container.get('other')).code).toBe('not-included');
});
