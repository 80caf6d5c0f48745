import {
  all,
  allByName,
  allOf,
  anyOf,
  asyncProvider,
  autoConfiguration,
  bean,
  type Condition,
  condition,
  configuration,
  Container,
  createContainer,
  customizer,
  describeSource,
  Environment,
  firstOf,
  formatReport,
  fromEnvironment,
  labelOf,
  Logger,
  matchesProfiles,
  named,
  nearMatches,
  not,
  onBean,
  onExpression,
  onMissingBean,
  onProfile,
  onProperty,
  onPropertySet,
  onSingleCandidate,
  optional,
  planContainer,
  property,
  provider,
  ref,
  select,
  token,
} from '@adzuki/core';
import { expect, test } from 'vitest';
import { logger, statuses } from '../support.js';

const Word = token<string>('Word');
const Absent = token<string>('Absent');
const word = (name: string, options: object = {}) => bean({ name, provides: Word, useValue: name, ...options });

test('classes, factories and values are wired by every kind of key', async () => {
  abstract class Store {
    abstract readonly url: string;
  }
  class Pool extends Store {
    constructor(readonly url: string) {
      super();
    }
  }
  const Size = Symbol('size');
  await using container = await createContainer({
    beans: [
      bean({ useClass: Pool, deps: [ref(() => token.for<string>('released.Url'))] }),
      bean({
        provides: token.for<string>('released.Url'),
        deps: ['host', Size],
        useFactory: async (host, size) => `${host}/${size}`,
      }),
      { namespace: bean({ provides: 'host', useValue: 'db' }) },
      [bean({ provides: Size, useValue: 4 })],
    ],
  });
  expect(container.get(Store).url).toBe('db/4');
  expect(container.get(named('pool'))).toBe(container.get(Pool));
  expect([container.has(Store), container.has(Absent)]).toEqual([true, false]);
});

test('each form of dependency yields what it did', async () => {
  const Region = token<string>('Region');
  await using container = await createContainer({
    beans: [
      word('last', { fallback: true }),
      word('second', { order: 2, primary: true }),
      word('first', { order: 1 }),
      word('aside', { qualifiedOnly: true }),
    ],
    properties: { pool: { size: 4 } },
    facts: [[Region, 'eu']],
    logger,
  });
  expect(container.get(Word)).toBe('second');
  expect(container.get(all(Word))).toEqual(['first', 'second', 'last']);
  expect([...container.get(allByName(Word)).keys()]).toEqual(['first', 'second', 'last']);
  expect(container.get(named(Word, 'aside'))).toBe('aside');
  expect(container.get(optional(Absent))).toBeUndefined();
  expect(container.get(firstOf(Absent, named(Word, 'first')))).toBe('first');
  expect(container.get(provider(Word))()).toBe('second');
  expect(await container.get(asyncProvider(Word))()).toBe('second');
  expect(container.get(property('pool.size', { type: 'number' }))).toBe(4);
  expect(container.get(property('pool.name', { default: 'main' }))).toBe('main');
  expect(container.get(fromEnvironment((environment) => environment.keys('pool')))).toEqual(['size']);
  expect(container.get(Region)).toBe('eu');
  expect(container.get(Container).get(Word)).toBe('second');
  expect(container.get(Environment).get('pool.size')).toBe('4');
  expect(container.get(Logger).warn).toBeTypeOf('function');
});

test.each<[string, Condition, Condition]>([
  ['onBean', onBean(Word), onBean(Word, Absent)],
  ['onBean by name', onBean({ name: 'spare' }), onBean({ name: 'other' })],
  ['onMissingBean', onMissingBean(Word, { ignoreFallbacks: true }), onMissingBean(Word)],
  ['onSingleCandidate', onSingleCandidate(Word), onSingleCandidate(Absent)],
  ['onProperty', onProperty('cache.kind', { havingValue: 'REDIS' }), onProperty('cache.enabled')],
  [
    'onProperty, if missing',
    onProperty('unset', { matchIfMissing: true }),
    onProperty({ prefix: 'cache', name: ['kind', 'unset'] }),
  ],
  ['onPropertySet', onPropertySet('cache.enabled'), onPropertySet('cache.blank')],
  ['onProfile', onProfile('prod & !eu'), onProfile('default | eu')],
  ['onExpression', onExpression('yes', ({ profiles }) => profiles.includes('prod')), onExpression('no', () => false)],
  ['anyOf and allOf', anyOf(onBean(Absent), onBean(Word)), allOf(onBean(Absent), onBean(Word))],
  ['not', not(onBean(Absent)), not(onBean(Word))],
  [
    'condition',
    condition('yes', () => ({ matched: true, message: 'so' })),
    condition('no', () => ({ matched: false, message: 'not so' })),
  ],
])('%s decides as it did', (_name, holds, fails) => {
  const plan = planContainer({
    beans: [
      bean({ name: 'kept', useValue: 1, conditions: [holds] }),
      bean({ name: 'left', useValue: 2, conditions: [fails] }),
      word('spare', { fallback: true }),
    ],
    properties: { cache: { kind: 'redis', enabled: 'off', blank: '' } },
    profiles: 'prod',
  });
  expect(statuses(plan)).toMatchObject({ kept: 'active', left: 'skipped' });
});

const library = autoConfiguration({
  name: 'acme.words',
  defaults: { 'words.text': 'default' },
  beans: [
    bean({
      name: 'stock',
      provides: Word,
      deps: [property('words.text')],
      useFactory: (text) => text,
      conditions: [onMissingBean()],
    }),
  ],
});
const earlier = autoConfiguration({
  name: 'zeta',
  before: 'acme.words',
  beans: [word('earlier', { conditions: [onMissingBean()] })],
});

test.each([
  ['nothing', {}, ['default']],
  ['a property', { properties: { 'words.text': 'set' } }, ['set']],
  ["the app's bean", { beans: [word('own')] }, ['own']],
  ['a replacer', { beans: [word('replacer', { replaces: 'stock' })] }, ['replacer']],
  ['an override', { overrides: [bean({ provides: Word, useValue: 'fake' })] }, ['fake']],
  ['an earlier default', { autoConfigurations: [library, earlier] }, ['earlier']],
  ['the option exclude', { exclude: ['acme.words'] }, []],
  ['the exclusion property', { properties: { 'adzuki.autoconfigure.exclude': 'acme.words' } }, []],
])("a library's default, given %s", async (_name, options, words) => {
  await using container = await createContainer({ autoConfigurations: [library], logger, ...options });
  expect(container.get(all(Word))).toEqual(words);
});

test('configurations import, select and rename, and customizers run in order', async () => {
  const Steps = token<string[]>('Steps');
  const app = configuration({
    prefix: 'eu',
    imports: [select(({ profiles }) => word(profiles.includes('test') ? 'fake' : 'real'))],
    beans: [bean({ name: 'steps', provides: Steps, useFactory: () => ['made'] })],
  });
  await using container = await createContainer({
    beans: [
      app,
      customizer(Steps, (steps, text) => [...steps, text], { deps: [Word], replace: true, order: 2 }),
      customizer(Steps, (steps) => steps.push('changed'), { order: 1 }),
    ],
    profiles: ['test'],
  });
  expect(container.get(named('euSteps'))).toEqual(['made', 'changed', 'fake']);
});

test('a plan is data, and can be started', async () => {
  const plan = planContainer({ beans: [word('own', { metadata: { team: 'a' } })], autoConfigurations: [library] });
  expect(plan.problems).toEqual([]);
  expect(plan.beansFor(Word)).toMatchObject([
    { name: 'own', status: 'active', scope: 'singleton', keys: [Word], metadata: { team: 'a' } },
  ]);
  const report = JSON.parse(JSON.stringify(plan.report));
  expect(report).toMatchObject({
    profiles: ['default'],
    beans: [
      {
        name: 'own',
        status: 'active',
        provides: ['Word'],
        scope: 'singleton',
        primary: false,
        fallback: false,
        aliases: [],
        dependencies: [],
        customizedBy: [],
      },
      {
        name: 'stock',
        status: 'skipped',
        configuration: 'acme.words',
        reasons: [{ condition: 'onMissingBean', matched: false, message: expect.any(String) }],
      },
    ],
    configurations: [{ name: 'acme.words', auto: true, status: 'active' }],
    customizers: [],
    warnings: expect.any(Array),
  });
  expect(formatReport(report)).toContain('stock');
  expect(plan.explain(Word)).toContain('stock');
  await using container = await createContainer(plan);
  expect(container.get(Word)).toBe('own');
});

test('the functions for tools answer as they did', () => {
  expect(describeSource(library)).toMatchObject({ kind: 'auto-configuration', name: 'acme.words' });
  expect(describeSource(1)).toBeUndefined();
  expect(labelOf(Word)).toBe('Word');
  expect([matchesProfiles('a & !b', ['a']), matchesProfiles('a & !b', ['a', 'b'])]).toEqual([true, false]);
  expect(nearMatches('databse', ['database', 'server'])).toEqual(['database']);
});
