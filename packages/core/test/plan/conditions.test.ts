import {
  allOf,
  anyOf,
  autoConfiguration,
  bean,
  condition,
  configuration,
  createContainer,
  not,
  onBean,
  onExpression,
  onMissingBean,
  onProfile,
  onProperty,
  onPropertySet,
  onSingleCandidate,
  planContainer,
  property,
  select,
  token,
} from '@adzuki/core';
import { describe, expect, test, vi } from 'vitest';
import { active, problemCodes, value, warningCodes } from '../support.js';

const holds = (condition, options = {}) =>
  active({ ...options, beans: [value('probe', { conditions: [condition] }), ...(options.beans ?? [])] }).includes(
    'probe',
  );

describe('onProperty', () => {
  test.each([
    [undefined, {}, false],
    ['  ', {}, false],
    ['', { matchIfMissing: true }, true],
    ['foo', {}, true],
    ['OFF', {}, false],
    ['0', { matchIfMissing: true }, false],
    [['a'], {}, true],
    [[], {}, false],
    [{ a: 1 }, {}, true],
    ['Foo', { havingValue: 'foo' }, true],
    ['bar', { havingValue: 'foo' }, false],
    ['on', { havingValue: 'true' }, true],
    ['other', { havingValue: 'true' }, false],
    ['no', { havingValue: false }, true],
    ['yes', { havingValue: false }, false],
    [5, { havingValue: 5 }, true],
  ])('%j with %j is %s', (x, options, expected) => {
    expect(holds(onProperty('x', options), { properties: { x } })).toBe(expected);
  });

  test('needs every name under a prefix', () => {
    const both = onProperty({ prefix: 'db', name: ['url', 'user'] });
    expect(holds(both, { properties: { db: { url: 'u' } } })).toBe(false);
    expect(holds(both, { properties: { db: { url: 'u', user: 'v' } } })).toBe(true);
  });

  test('onPropertySet counts a false word', () => {
    expect([false, '', undefined].map((x) => holds(onPropertySet('x'), { properties: { x } }))).toEqual([
      true,
      false,
      false,
    ]);
  });
});

test.each([
  ['default', [], true],
  ['default', ['dev'], false],
  ['prod & !eu', ['prod'], true],
  ['prod & !eu', ['prod', 'eu'], false],
  ['(a | b) & !(c & d)', ['b', 'c'], true],
])('the profile expression %s with %j is %s', (expression, profiles, expected) => {
  expect(holds(onProfile(expression), { profiles })).toBe(expected);
});

test.each(['', 'a &', '& a', 'a && b', 'a & b | c', '(a', 'a)', '()', '!', 'a b', 'a,b', 7])(
  'the profile expression %j is refused',
  (expression) => {
    expect(problemCodes({ beans: [value('x', { conditions: [onProfile(expression)] })] })).toEqual(['invalid-profile']);
  },
);

test('a custom condition reads facts', () => {
  const Region = token('Region');
  const inEurope = condition('inEurope', ({ fact }) => ({ matched: fact(Region) === 'eu', message: 'region' }));
  expect([holds(inEurope), holds(inEurope, { facts: [[Region, 'eu']] })]).toEqual([false, true]);
});

test("beans may depend on facts, a parent's too", async () => {
  const Region = token('Region');
  const parent = await createContainer({ facts: [[Region, 'eu']] });
  const child = await createContainer({
    parent,
    beans: [bean({ provides: 'bucket', deps: [Region], useFactory: (region) => region })],
  });
  expect([child.get('bucket'), parent.report.beans]).toEqual(['eu', []]);
});

test('a plan lists the properties that it asked for', () => {
  const deps = [property('port', { default: 25 })];
  const plan = planContainer({
    beans: [value('a', { conditions: [onProperty('on')] }), bean({ name: 'b', deps, useFactory: (port) => port })],
  });
  plan.environment.get('later');
  expect([plan.propertiesRead.get('on'), plan.propertiesRead.get('port'), plan.propertiesRead.has('later')]).toEqual([
    {},
    { default: 25 },
    false,
  ]);
});

describe('bean conditions', () => {
  test('ignoring, ignoreFallbacks and qualifiedOnly hide beans from a key, but not qualifiedOnly from a name', () => {
    const beans = [
      value('a', { provides: ['K', 'Special'], fallback: true }),
      value('b', { provides: 'K', qualifiedOnly: true }),
    ];
    expect(holds(onBean('K'), { beans })).toBe(true);
    expect(holds(onBean('K', { ignoring: 'Special' }), { beans })).toBe(false);
    expect(holds(onBean('K', { ignoreFallbacks: true }), { beans })).toBe(false);
    expect(holds(onBean({ name: 'b' }), { beans })).toBe(true);
  });

  test('combine with anyOf, allOf and not', () => {
    const beans = [value('a', { conditions: [onMissingBean('none')] })];
    expect(holds(anyOf(onBean('none'), onBean('a')), { beans })).toBe(true);
    expect(holds(allOf(onBean('none'), onBean('a')), { beans })).toBe(false);
    expect(holds(not(onBean('none', 'a')), { beans })).toBe(true);
    expect(holds(not(onSingleCandidate('a')), { beans })).toBe(false);
  });

  test('a combined condition is explained by the facts that decided it', () => {
    const conditions = [
      not(onPropertySet('url')),
      anyOf(onProfile('dev'), not(onMissingBean('a'))),
      allOf(onBean('a'), onBean('none')),
    ];
    const { reasons } = planContainer({ beans: [value('probe', { conditions }), value('a')] }).report.beans[0];
    expect(reasons.map(({ matched, message }) => [matched, message])).toEqual([
      [true, 'property url is not set'],
      [true, 'found a bean a: a'],
      [false, 'there is no other bean none'],
    ]);
  });

  test('a configuration does not see what it contributes, but sees what is there anyway', () => {
    const inner = configuration({ name: 'inner', beans: [value('k')] });
    const outer = (condition) =>
      configuration({ name: 'outer', conditions: [condition], imports: [inner], beans: [value('mine')] });
    expect(active({ beans: [outer(onMissingBean('k'))] })).toEqual(['k', 'mine']);
    expect(active({ beans: [outer(onBean('k'))] })).toEqual([]);
    expect(active({ beans: [outer(onBean('k')), inner] })).toEqual(['k', 'mine']);
  });

  test('a shared import is one bean, active while any importer is; imports may form a cycle', () => {
    const imports = [value('shared')];
    const on = configuration({ name: 'on', imports });
    imports.push(on);
    const off = configuration({ name: 'off', conditions: [onProperty('off')], imports });
    expect(active({ beans: [off, on] })).toEqual(['shared']);
    expect(active({ beans: [off] })).toEqual([]);
  });

  test('beans that only need each other are both skipped', () => {
    expect(
      active({ beans: [value('a', { conditions: [onBean('b')] }), value('b', { conditions: [onBean('a')] })] }),
    ).toEqual([]);
  });

  test('the report says when order settled a tie', () => {
    const rival = (name) => value(name, { provides: 'K', conditions: [onMissingBean()] });
    const { report } = planContainer({ beans: [rival('a'), rival('b')] });
    expect(report.beans.map(({ reasons }) => reasons.at(-1).message)).toEqual([
      'order settled a tie: it comes before b',
      'order settled a tie: a comes first',
    ]);
  });

  test("warns where a loop leaves an active bean's condition false", () => {
    const beans = [value('a', { conditions: [onMissingBean('b')] }), value('b', { conditions: [onBean('a')] })];
    expect([active({ beans }), warningCodes({ beans })]).toEqual([['a', 'b'], ['unstable-condition']]);
  });

  test('warns when a default yields to nothing but a fallback', () => {
    const beans = [
      value('real', { provides: 'K', conditions: [onMissingBean()] }),
      value('stub', { provides: 'K', fallback: true }),
    ];
    expect(warningCodes({ beans })).toEqual(['yielded-to-fallback']);
    expect(warningCodes({ beans: [...beans, value('own', { provides: 'K' })] })).toEqual([]);
  });
});

test('a skipped element runs no code', async () => {
  const code = vi.fn();
  const contents = {
    imports: [select(code)],
    beans: [
      bean({
        provides: 'x',
        deps: [property('unset'), property('loose')],
        useFactory: code,
        conditions: [onExpression('e', code)],
      }),
    ],
  };
  const needsUnresolvable = configuration({
    conditions: [onBean('absent')],
    beans: [value('y', { conditions: [onProperty('loose')] })],
  });

  await createContainer({
    beans: [configuration({ conditions: [onProperty('off')], ...contents }), needsUnresolvable],
    properties: { loose: '${nowhere}' },
  });

  expect(code).not.toHaveBeenCalled();
});

describe('library defaults', () => {
  const library = (name, defaults, conditions, beans) => autoConfiguration({ name, defaults, conditions, beans });

  test("rank below the app's, and the earlier in the order wins", () => {
    const autoConfigurations = [library('b', { x: 'b', y: 'b', z: 'b' }), library('a', { x: 'a', y: 'a' })];
    const { environment } = planContainer({ autoConfigurations, properties: { x: 'app' } });
    expect(['x', 'y', 'z'].map((name) => environment.get(name))).toEqual(['app', 'a', 'b']);
  });

  test('of an unconditional configuration decide conditions anywhere', () => {
    expect(holds(onProperty('x'), { autoConfigurations: [library('a', { x: 'on' })] })).toBe(true);
  });

  test('of a conditional one are seen by itself and its beans, and join only if it is active', () => {
    const autoConfigurations = [
      library('a', { on: true, x: 1 }, [onProperty('on')], [value('k', { conditions: [onProperty('x')] })]),
    ];
    expect(active({ autoConfigurations })).toEqual(['k']);
    expect(planContainer({ autoConfigurations }).environment.get('x')).toBe('1');
    expect(planContainer({ autoConfigurations, properties: { on: false } }).environment.get('x')).toBeUndefined();
    expect(planContainer({ autoConfigurations, exclude: ['a'] }).environment.get('x')).toBeUndefined();
  });

  test('that would change a decision made elsewhere are an error', () => {
    const autoConfigurations = [library('a', { x: 'on' }, [onMissingBean('absent')])];
    const decidedBy = (...conditions) => problemCodes({ autoConfigurations, beans: [value('k', { conditions })] });
    expect(decidedBy(onProperty('x'))).toEqual(['late-default']);
    expect(decidedBy(onProperty('x', { matchIfMissing: true }))).toEqual([]);
    expect(decidedBy(onProperty('x'), onBean('absent'))).toEqual([]);
    expect(
      problemCodes({ autoConfigurations, beans: [select((environment) => (environment.get('x') ? value('k') : []))] }),
    ).toEqual(['late-default']);
  });
});

describe('auto-configuration order', () => {
  const orderOf = (list, exclude) =>
    planContainer({ autoConfigurations: list.map((options) => autoConfiguration(options)), exclude })
      .report.configurations.filter(({ status }) => status === 'active')
      .map(({ name }) => name)
      .join('');

  test('pulls predecessors forward', () => {
    expect(orderOf([{ name: 'B' }, { name: 'A', after: 'C' }, { name: 'C', order: 100 }])).toBe('CAB');
  });

  test('ignores an absent one, and carries order through an excluded one', () => {
    expect(orderOf([{ name: 'A', after: ['B', 'absent'] }, { name: 'B', after: 'E' }, { name: 'E' }], ['B'])).toBe(
      'EA',
    );
  });
});
