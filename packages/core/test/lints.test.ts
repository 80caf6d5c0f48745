import { EventEmitter } from 'node:events';
import { Transform } from 'node:stream';
import * as exported from '@adzuki/core';
import {
  anyOf,
  autoConfiguration,
  bean,
  configuration,
  createContainer,
  Logger,
  not,
  onBean,
  onMissingBean,
  onProfile,
  onProperty,
  onSingleCandidate,
  planContainer,
  provider,
  token,
} from '@adzuki/core';
import { describe, expect, test } from 'vitest';
import { active, problemCodes, recordingLogger, thrownBy, value, warningCodes } from './support.js';

const core = { ...exported };

describe('a class that only implements a key', () => {
  const Mailer = token('Mailer');
  class ConsoleMailer {
    constructor(readonly print = console.log) {}
    send() {}
    flush() {}
  }
  class SesMailer {
    send = () => {};
    flush() {}
  }
  const standard = { provides: Mailer, useFactory: () => new ConsoleMailer() };
  const yielding = bean({ ...standard, conditions: [onMissingBean()] });

  async function warnings(beans, library = { beans: [yielding] }) {
    const logger = recordingLogger();
    await createContainer({ beans, logger, autoConfigurations: [autoConfiguration({ name: 'mail', ...library })] });
    return logger.lines;
  }

  test.each([
    ['its own condition', { beans: [yielding] }],
    ["its configuration's", { conditions: [onMissingBean(Mailer)], beans: [bean(standard)] }],
    ['being a fallback', { beans: [bean({ ...standard, fallback: true })] }],
  ])('is told the cure, for a default that yields by %s', async (_, library) => {
    expect(await warnings([bean({ useClass: SesMailer })], library)).toEqual([
      expect.stringMatching(/^warn: sesMailer .*provides: Mailer\..*standalone: true.*\[unprovided-key\]$/),
    ]);
  });

  test('is found without being built', async () => {
    class Lazy extends ConsoleMailer {
      constructor() {
        super();
        throw new Error('It was built.');
      }
    }
    expect(await warnings([bean({ useClass: Lazy, lazy: true })])).toHaveLength(1);
  });

  test.each([
    [Map, { get() {}, set() {} }],
    [EventTarget, { dispatchEvent() {} }],
    [Transform, { write() {}, pipe() {}, push() {} }],
    [EventEmitter, { on() {}, emit() {} }],
  ])("methods from the platform's classes do not count, unless they are overridden (%#)", async (Base, useValue) => {
    const library = { beans: [bean({ provides: Mailer, useValue, conditions: [onMissingBean()] })] };
    class Sessions extends Base {}
    expect(await warnings([bean({ useClass: Sessions })], library)).toEqual([]);
    Object.assign(Sessions.prototype, useValue);
    expect(await warnings([bean({ useClass: Sessions })], library)).toHaveLength(1);
  });

  const strict = new Proxy({}, { ownKeys: () => expect.unreachable() });
  test.each([
    ['provides the key', [bean({ useClass: SesMailer, provides: Mailer })]],
    [
      'is needed',
      [bean({ useClass: SesMailer }), bean({ name: 'user', deps: [provider(SesMailer)], useFactory: () => 1 })],
    ],
    ['depends on the key', [bean({ useClass: SesMailer, deps: [Mailer] })]],
    ['lacks a method', [bean({ name: 'sms', useValue: { send() {} } })]],
    ['stands alone', [bean({ useClass: SesMailer, standalone: true })]],
    ['cannot be looked at', [bean({ provides: 'strict', useValue: strict })]],
  ])('a bean that %s gets no warning', async (_, beans) => {
    expect(await warnings(beans)).toEqual([]);
  });
});

test('a default that a twin key keeps is a warning, and explain says so', () => {
  const [Ours, Theirs] = [token('Mailer'), token('Mailer')];
  const options = (more) => ({
    beans: [value('mine', { provides: Ours, ...more })],
    autoConfigurations: [
      autoConfiguration({
        name: 'mail',
        beans: [value('standard', { provides: Theirs, conditions: [onMissingBean()] })],
      }),
    ],
  });
  expect(planContainer(options()).report.warnings).toMatchObject([
    { code: 'twin-key', cure: expect.stringContaining('installed twice') },
  ]);
  expect(planContainer(options()).explain(Theirs)).toContain('installed twice');
  expect(warningCodes(options({ standalone: true }))).toEqual([]);
});

describe('an active profile that nothing mentions', () => {
  const under = (profiles, expression, properties) =>
    warningCodes({
      profiles,
      properties,
      beans: [configuration({ conditions: [onProperty('off'), anyOf(not(onProfile(expression)))] })],
    });

  test.each([
    ['production', 'prod'],
    ['prod', 'production & eu'],
    ['prd', 'production'],
    ['PROD', 'prod'],
    ['stagign', 'staging'],
    ['stage', 'staging'],
    ['dev', 'develop'],
    ['development', 'dev'],
    ['testing', 'test'],
    ['postgresql', 'postgres'],
    ['pre-prod', 'preprod'],
    ['production-eu', 'prod_eu'],
    ['us-esat', 'us-east'],
    ['mysql', 'mssql'],
  ])('%s warns beside %s', (profile, expression) => {
    expect(under(profile, expression)).toEqual(['unknown-profile']);
  });

  test.each([
    ['prod', 'prod'],
    ['metrics', 'prod'],
    [['prod', 'prod-eu'], 'prod'],
    ['uk', 'us'],
    ['prod-us', 'prod-eu'],
    ['shard2', 'shard1'],
    ['shard100', 'shard101'],
    ['us-east', 'us-west'],
    ['ap-northeast', 'ap-southeast'],
    ['preprod', 'prod'],
    ['prod', 'preprod'],
    ['test', 'testcontainers'],
    ['local', 'localstack'],
    ['devtools', 'dev'],
    [undefined, 'defaults'],
  ])('%j does not beside %s', (profiles, expression) => {
    expect(under(profiles, expression)).toEqual([]);
  });

  test('a group mentions its name, but not its members', () => {
    expect(under('production', 'prod', { 'adzuki.profiles.group.production': '' })).toEqual([]);
    expect(under('live', 'prod', { 'adzuki.profiles.group.live': 'prod, metrics' })).toEqual([]);
    expect(under('prod', 'postgres', { 'adzuki.profiles.group.prod': 'postgers' })).toEqual(['unknown-profile']);
    expect(under('live', 'mssql', { 'adzuki.profiles.group': { live: 'mysql', mysql: '' } })).toEqual([]);
    expect(under('lvie', 'prod', { 'adzuki.profiles.group.live': 'prod' })).toEqual(['unknown-profile']);
  });

  test('a group that is found under another spelling does not hide a condition that is not', () => {
    expect(under('PROD', 'prod', { 'adzuki.profiles.group.prod': 'postgres' })).toEqual(['unknown-profile']);
    expect(under('PROD', 'postgres', { 'adzuki.profiles.group.prod': 'postgres' })).toEqual([]);
    expect(under('PROD', 'prod', { 'adzuki.profiles.group.PROD': '' })).toEqual([]);
  });
});

describe('an argument that would be ignored', () => {
  test.each([
    ['onSingleCandidate', 'a', { search: 'ancestors' }],
    ['onProperty', 'a', { name: 'b' }],
    ['onProperty', { name: 'a' }, { havingValue: 'b' }],
    ['onProperty', 'a', {}, true],
    ['onPropertySet', 'a', 'b'],
    ['onProfile', 'dev', 'test'],
    ['onExpression', 'a', () => true, false],
    ['not', onBean('a'), onBean('b')],
  ])('is an error in %s', (name, ...args) => {
    expect(problemCodes({ beans: [value('b', { conditions: [core[name](...args)] })] })).toEqual(['invalid-condition']);
  });

  test.each(['optional', 'all', 'allByName', 'provider', 'asyncProvider', 'named', 'property', 'fromEnvironment'])(
    'is an error in %s',
    (name) => {
      const user = bean({ name: 'user', deps: [core[name]('a', 'a', 'a')], useFactory: (a) => a });
      expect(problemCodes({ beans: [value('a'), user] })).toEqual(['invalid-key']);
    },
  );

  test.each([
    ['Primary', false],
    ['PostConstruct', { order: 1 }],
    ['Order', 1, 2],
    ['Replaces', 'a', 'b'],
    ['Inject', 'a', { optional: true }],
    ['Value', 'a', {}, 1],
    ['Component', {}, {}],
    ['Fallback', {}, 'warn'],
  ])('is an error in @%s', (name, ...args) => {
    expect(thrownBy(() => core[name](...args)).code).toBe('invalid-decorator');
  });

  test('is an error where a decorator is given twice', () => {
    class Twice {}
    core.Order(1)(Twice);
    expect(thrownBy(() => core.Order(2)(Twice)).code).toBe('invalid-decorator');
  });

  test('is an error on a parameter that deps overrules, or that nothing fills', () => {
    class Overruled {}
    core.Inject('b')(Overruled, undefined, 0);
    core.Component({ deps: ['a'] })(Overruled);
    class Setter {
      set() {}
    }
    core.Inject('a')(Setter.prototype, 'set', 0);
    core.Component()(Setter);
    expect(problemCodes({ beans: [value('a'), Overruled, Setter] })).toEqual([
      'invalid-decorator',
      'invalid-decorator',
    ]);
  });

  test.each([
    ['bean', { name: 'a', useValue: 1 }, { conditions: [] }],
    ['configuration', {}, [value('a')]],
    ['autoConfiguration', { name: 'a' }, [value('a')]],
    ['select', () => undefined, value('a')],
    ['scopeValue', 'a', { optional: true }],
    ['customizer', 'a', () => {}, {}, { order: 1 }],
  ])('is an error in %s', (name, ...args) => {
    const list = name === 'autoConfiguration' ? 'autoConfigurations' : 'beans';
    expect(problemCodes({ [list]: [core[name](...args)] })).toEqual(['invalid-option']);
  });

  test('is an error in a key', () => {
    for (const make of [token, token.for, core.ref]) expect(thrownBy(() => make('a', 'b')).code).toBe('invalid-key');
  });

  test('is an error where a number is meant as a default', () => {
    for (const dep of [core.fromEnvironment(() => undefined, 80), core.optional(core.property('port'), 80)])
      expect(problemCodes({ beans: [bean({ name: 'a', deps: [dep], useFactory: (a) => a })] })).toEqual([
        'invalid-key',
      ]);
  });

  test.each([(list, make) => list.map(make), (list, make) => Array.from(list, make)])(
    'is none where a definition is made in a callback (%#)',
    (each) => {
      const options = each(['a', 'b'], token).map((provides) => ({ provides, useValue: 1 }));
      const conditions = each(['default'], onProfile);
      expect(problemCodes({ beans: each([{ conditions, beans: each(options, bean) }], configuration) })).toEqual([]);
    },
  );

  test('is none where map adds it', () => {
    expect(
      active({ beans: [value('b', { conditions: ['a', 'b'].map(core.onPropertySet) })], properties: { a: 1, b: 1 } }),
    ).toEqual(['b']);
  });
});

test('onSingleCandidate holds for a fact and for a key of the container itself', () => {
  const Region = token('Region');
  const beans = [Region, Logger, token('Other')].map((key, i) =>
    value(`b${i}`, { conditions: [onSingleCandidate(key)] }),
  );
  expect(active({ beans, facts: [[Region, 'eu']] })).toEqual(['b0', 'b1']);
});

describe('a wrapper that cannot work is pointed to replace: true', () => {
  const wrapper = (name, more) =>
    bean({ name, provides: 'K', deps: ['K'], useFactory: (inner) => inner, primary: true, ...more });
  const inner = (more) => value('inner', { provides: 'K', ...more });
  test.each([
    ['of a default', { beans: [inner({ conditions: [onMissingBean()] }), wrapper('a')] }],
    [
      'of a default, by name',
      { beans: [inner({ conditions: [onMissingBean()] }), wrapper('a', { deps: [core.named('K', 'inner')] })] },
    ],
    [
      'of a default, by name alone',
      { beans: [inner({ conditions: [onMissingBean()] }), wrapper('a', { deps: [core.named('inner')] })] },
    ],
    ['of another', { beans: [inner(), wrapper('a'), wrapper('b')] }],
    ['that is not primary', { beans: [inner(), wrapper('a', { primary: false }), wrapper('b', { primary: false })] }],
    ['that is an override', { beans: [inner()], overrides: [wrapper(undefined)] }],
  ])('%s', (_, options) => {
    expect(planContainer(options).problems.map(({ cure }) => cure)).toEqual([expect.stringContaining('replace: true')]);
  });

  test('that replaces its bean, under its own name throughout', () => {
    const [{ details, cure }] = planContainer({ beans: [inner(), wrapper('outer', { replaces: 'inner' })] }).problems;
    expect(details['Needed by']).toEqual(['outer (parameter 1)']);
    expect(cure).toMatch(/outer provides it.*replace: true/s);
  });
});

describe("a message about a library's element names its package", () => {
  const made = (name, more) => bean({ provides: name, useFactory: () => name, ...more });
  const discovered = (options, more) => ({
    autoConfiguration: autoConfiguration({ name: 'lib', ...options }),
    package: '@acme/lib',
    ...more,
  });
  test.each([
    ['missing-bean', { beans: [made('a', { deps: ['absent'] })] }],
    ['dependency-cycle', { beans: [made('a', { deps: ['b'] }), made('b', { deps: ['a'] })] }],
    ['captive-bean', { beans: [made('a', { deps: ['b'] }), made('b', { scope: 'request' })] }],
    ['unknown-option', { beans: [made('a', { scoop: 1 })] }],
    ['invalid-condition', { conditions: [7] }],
    ['invalid-source', { imports: [undefined] }],
    ['order-cycle', { after: 'lib' }],
    ['select-failed', { imports: [core.select(() => JSON.parse(''))] }],
    ['missing-property', { beans: [made('a', { deps: [core.property('unset')] })] }],
  ])('%s', (code, options) => {
    const [problem] = planContainer({ autoConfigurations: [discovered(options)] }).problems;
    expect([problem.code, JSON.stringify(problem)]).toEqual([code, expect.stringContaining('@acme/lib')]);
  });
});
