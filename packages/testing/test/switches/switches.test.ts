import { defineApp } from '@adzuki/boot';
import {
  AdzukiError,
  all,
  argument,
  autoConfiguration,
  bean,
  condition,
  configuration,
  createContainer,
  customizer,
  factory,
  firstOf,
  fromEnvironment,
  onBean,
  onExpression,
  onMissingBean,
  onProfile,
  onProperty,
  onPropertySet,
  property,
  provider,
  select,
  token,
} from '@adzuki/core';
import { testContainer } from '@adzuki/testing';
import { describe, expect, test } from 'vitest';
import { project } from '../../../../test/support/projects.js';

const Mailer = token('Mailer');
const never = () => {
  throw new Error('It was built.');
};
const made = (name, options = {}) => bean({ name, useFactory: never, ...options });
const mailer = (name, ...conditions) => made(name, { provides: Mailer, conditions });
const signup = (...conditions) => made('signup', { deps: [Mailer], conditions });
const having = (name, havingValue) => onProperty(name, { havingValue });
const byDefault = (name) => onProperty(name, { matchIfMissing: true });

const check = (...beans) => testContainer({ beans }).checkSwitches();
const withFiles = (files, beans) => testContainer(defineApp({ root: project(files), discover: false, beans }));
const summary = ({ findings }) => findings.map(({ problem, flags }) => [problem.code, ...flags].join(' '));
const forty = (make) => Array.from({ length: 40 }, (_, i) => make(i));

test('gives each fault once, with a smallest set of settings and the usual problem', async () => {
  const container = testContainer({
    beans: [
      signup(),
      mailer('smtp', onPropertySet('mail.host')),
      mailer('log', onProfile('!prod')),
      made('metrics', { conditions: [onProperty('metrics.enabled')] }),
    ],
  });
  const result = await container.checkSwitches();
  expect(summary(result).sort()).toEqual(['ambiguous-bean --set mail.host=other', 'missing-bean --profile prod']);
  for (const { problem, profiles, properties } of result.findings) {
    const { problems } = container
      .withProfiles(...profiles)
      .withProperties(properties)
      .plan();
    expect(problems.map(({ message }) => message)).toEqual([problem.message]);
  }
  expect(result.coverage).toMatchObject({
    complete: true,
    profiles: ['prod'],
    properties: ['mail.host', 'metrics.enabled'],
  });
});

describe('values', () => {
  test('are unset, each compared one, and one other', async () => {
    const none = onProperty('mail.kind', { havingValue: 'log', matchIfMissing: true });
    const result = await check(signup(), mailer('log', none), mailer('smtp', having('MAIL_KIND', 'other')));
    expect(summary(result)).toEqual(['missing-bean --set mail.kind=another']);
    expect(result.coverage.properties).toEqual(['mail.kind']);
  });

  test("a blank unsets what a file or a library's default gives", async () => {
    const beans = [signup(), mailer('smtp', onPropertySet('mail.host'))];
    const library = autoConfiguration({ name: 'mail', defaults: { 'mail.host': 'h' } });
    const blank = ['missing-bean --set mail.host='];
    expect(summary(await withFiles({ 'application.yaml': 'mail.host: h' }, beans).checkSwitches())).toEqual(blank);
    expect(summary(await check(...beans, library))).toEqual(blank);
  });

  test('one that looks like a placeholder stays text', async () => {
    expect(summary(await check(signup(having('mode', '${a}'))))).toEqual(['missing-bean --set mode=\\${a}']);
  });

  test('a property with no value yet is no fault, and hides none', async () => {
    const unset = [made('pool', { deps: [property('db.url'), firstOf(token('Url'), property('url'))] })];
    expect(summary(await check(...unset))).toEqual([]);
    const app = withFiles({ 'application.yaml': 'mode: ${MODE}' }, [...unset, signup(having('mode', 'a'))]);
    expect(summary(await app.checkSwitches())).toEqual(['missing-bean --set mode=a']);
  });

  test('one that a bean refuses is no fault, whatever its code', async () => {
    const refuses = fromEnvironment(() => {
      throw new AdzukiError([{ code: 'bad-url', message: 'It is no URL.' }]);
    });
    expect(summary(await check(made('pool', { deps: [refuses], conditions: [onPropertySet('url')] })))).toEqual([]);
  });

  test('one may reach others through placeholders, or by lying under them', async () => {
    const files = { 'application.yaml': 'a: ${c:false}\nb: ${c:false}' };
    const beans = [signup(onProperty('a'), onProperty('b')), made('other', { conditions: [onProperty('c')] })];
    expect(summary(await withFiles(files, beans).checkSwitches())).toEqual(['missing-bean --set c=true']);
    const nested = signup(onPropertySet('mail'), onPropertySet('mail.host'));
    expect(summary(await check(nested))).toEqual(['missing-bean --set mail.host=other']);
  });

  test('a secret that the app holds is masked', async () => {
    const files = { 'application-prod.yaml': 'unrelated: 1', 'application.yaml': 'db.password: hunter2-long' };
    const result = await withFiles(files, [signup(having('code', 'hunter2-long'))]).checkSwitches();
    expect(result.findings).toMatchObject([{ withheld: ['code'] }]);
    expect(JSON.stringify(result)).not.toContain('hunter2');
  });
});

describe('profiles', () => {
  const perStage = [signup(), mailer('log', onProfile('dev')), mailer('smtp', onProfile('prod'))];

  test("any choice replaces the app's own, and `default` stands for none", async () => {
    const app = withFiles({ 'application.yaml': 'adzuki.profiles.active: dev' }, perStage);
    expect(summary(await app.checkSwitches())).toEqual([
      'missing-bean --profile default',
      'ambiguous-bean --profile dev,prod',
    ]);
  });

  test('so an unrelated one switches `default` off, and may end an exclusion', async () => {
    const audit = made('audit', { conditions: [onProfile('eu')] });
    const fault = ['missing-bean --profile eu'];
    expect(summary(await check(signup(), mailer('log', onProfile('default')), audit))).toEqual(fault);
    const files = { 'application-default.yaml': 'adzuki.autoconfigure.exclude: library' };
    const library = autoConfiguration({ name: 'library', beans: [signup(), audit] });
    expect(summary(await withFiles(files, [library]).checkSwitches())).toEqual(fault);
  });

  test.each(['exclusive: [dev, prod]', 'exclusive: { stage: [dev, prod], region: [eu, us] }'])('%s', async (line) => {
    const files = { 'application.yaml': `adzuki.profiles:\n  default: dev\n  ${line}` };
    const app = withFiles(files, [
      made('signup', { deps: [Mailer], conditions: [onProfile('dev | prod')] }),
      ...perStage.slice(1),
    ]);
    expect(await app.checkSwitches()).toMatchObject({ findings: [], coverage: { complete: true } });
    expect((await app.plan()).report.warnings).toEqual([]);
    await expect(app.withProfiles('dev', 'prod').checkSwitches()).rejects.toMatchObject({
      code: 'conflicting-profiles',
    });
  });

  test('exclusive ones stop a start, also where a group brings one', async () => {
    const properties = { 'adzuki.profiles': { exclusive: 'dev,prod', group: { live: 'prod' } } };
    await expect(createContainer({ properties, profiles: ['dev', 'live'] })).rejects.toThrow(
      'The profiles dev and prod are active, but exclude each other.',
    );
  });

  test('their files and documents set switches, the later one winning', async () => {
    const files = {
      'application-a.yaml': 'x: one\ny: true\nz: true',
      'application-b.yaml': 'x: two\n---\nadzuki.config.activate.on-profile: a\nw: true',
    };
    const beans = [signup(having('x', 'one'), onProperty('y'), onProperty('z'), onProperty('w'), onProfile('b'))];
    expect(summary(await withFiles(files, beans).checkSwitches())).toEqual(['missing-bean --profile b,a']);
  });

  test('one may exclude an auto-configuration', async () => {
    const files = { 'application-lean.yaml': 'adzuki.autoconfigure.exclude: mail' };
    const library = autoConfiguration({ name: 'mail', beans: [mailer('smtp')] });
    const result = await withFiles(files, [signup(onProperty('signup')), library]).checkSwitches();
    expect(summary(result)).toEqual(['missing-bean --profile lean --set signup=true']);
  });

  test('one whose settings do not load is a gap', async () => {
    const { coverage } = await withFiles(
      { 'application-prod.yaml': 'adzuki.config.import: no.yaml' },
      [],
    ).checkSwitches();
    expect(coverage).toMatchObject({ complete: false, gaps: [{ message: expect.stringContaining('--profile prod') }] });
  });
});

test("the test's properties and profiles are pinned, and the other switches still vary", async () => {
  const container = testContainer({ beans: [signup(onProperty('a'), onProfile('eu & prod'), onProperty('b'))] });
  const pinned = await container.withProperties({ A: true }).withProfiles('eu').checkSwitches();
  expect(summary(pinned)).toEqual(['missing-bean --profile eu,prod --set b=true']);
  expect(pinned.coverage.pinned).toEqual(['eu', 'a']);
  expect(summary(await container.withProperties({ a: false }).checkSwitches())).toEqual([]);
});

test('follows overrides, `only` and a parent', async () => {
  const broken = testContainer({ beans: [signup(), mailer('smtp', byDefault('mail'))] });
  expect(summary(await broken.override(Mailer, {}).checkSwitches())).toEqual([]);

  const [Part, Root] = [token('Part'), token('Root')];
  const part = made('part', { provides: Part, deps: [Mailer], conditions: [onProperty('part')] });
  const via = made('via', { provides: 'step', deps: [all(Part)], conditions: [onProperty('via')] });
  const beans = [made('root', { provides: Root, deps: [all('step')] }), via, part];
  expect(summary(await testContainer({ beans }).only(Root).checkSwitches())).toEqual([
    'missing-bean --set via=true --set part=true',
  ]);

  await using parent = await createContainer({ beans: [made('smtp', { provides: Mailer, scope: 'request' })] });
  const child = testContainer({ parent, beans: [signup(), mailer('log', byDefault('log'))] });
  expect(summary(await child.checkSwitches())).toEqual(['captive-bean --set log=false']);
});

test('follows a chain whose every step needs a rival switched off', async () => {
  const step = (provides, options) => [
    made(`usual ${provides}`, { provides, conditions: [byDefault(provides)] }),
    made(`spare ${provides}`, { provides, fallback: true, ...options }),
  ];
  const first = [made('hub', { provides: 'hub', deps: ['a'] }), ...step('a', { scope: 'transient', deps: ['b'] })];
  const flags = '--set a=false --set b=false';
  expect(summary(await check(...first, ...step('b', { scope: 'request' })))).toEqual([`captive-bean ${flags}`]);
  expect(summary(await check(...first, ...step('b', { deps: ['hub'] })))).toEqual([`dependency-cycle ${flags}`]);
});

test('follows a replacer that takes a key away', async () => {
  const quiet = made('quiet', { replaces: 'smtp', conditions: [onProfile('test')] });
  const result = await check(signup(onProperty('signup')), mailer('smtp'), quiet);
  expect(summary(result)).toEqual(['missing-bean --profile test --set signup=true']);
});

test('follows factories, arguments and customizers of every bean', async () => {
  const on = (name) => ({ conditions: [onProperty(name)] });
  const result = await check(
    made('plain', { provides: Mailer, scope: 'transient' }),
    made('titled', { provides: Mailer, scope: 'transient', primary: true, deps: [argument('title')], ...on('a') }),
    signup(onProperty('b')),
    made('step', { provides: 'step', scope: 'transient', deps: [all('part')] }),
    made('slow', { provides: 'part', scope: 'transient', useFactory: async () => 1, ...on('c') }),
    made('maker', { deps: [factory('step')], ...on('d') }),
    customizer(Object, never, { deps: ['tracer'], ...on('e') }),
    made('tracer', { provides: 'tracer', conditions: [byDefault('f')] }),
  );
  expect(summary(result).sort()).toEqual([
    'async-bean --set c=true --set d=true',
    'missing-argument --set a=true --set b=true',
    'missing-bean --set e=true --set f=false',
  ]);
});

test('finds the other errors that a combination causes, and warns of a loop of conditions', async () => {
  const on = (name) => ({ conditions: [onProperty(name)] });
  const result = await check(
    ...['a', 'b', 'c'].map((name) => made('twin', on(name))),
    made('target'),
    ...['d', 'e', 'f'].map((name) => made(name, { replaces: 'target', ...on(name) })),
    bean({ provides: Mailer, useValue: {} }),
    customizer(Mailer, never, on('g')),
    made('broken', { deps: [undefined], ...on('h') }),
    made('hen', { conditions: [onProperty('i'), onMissingBean({ name: 'egg' })] }),
    made('egg', { conditions: [onBean({ name: 'hen' })] }),
  );
  expect(summary(result).sort()).toEqual([
    'conflicting-replacers --set d=true --set e=true',
    'customized-value --set g=true',
    'duplicate-name --set a=true --set b=true',
    'invalid-key --set h=true',
  ]);
  expect(summary({ findings: result.warnings })).toEqual(['unstable-condition --set i=true']);
});

describe('40 switches that cannot affect each other are not multiplied', () => {
  const Plugin = token('Plugin');
  const keys = forty((i) => token(`Key${i}`));
  const flagged = (i, options) => made(`bean${i}`, { conditions: [onProperty(`feature${i}`)], ...options });
  const withDefaults = (options) => [
    ...forty((i) => flagged(i, { provides: keys[i], ...options })),
    ...forty((i) => made(`default${i}`, { provides: keys[i], conditions: [onMissingBean()] })),
  ];
  const hub = (...deps) => made('hub', { provides: 'hub', deps });
  const stages = forty((i) => `stage${i}`);

  test.each([
    ['a hub that needs all', [hub(...keys), ...withDefaults()], 0],
    [
      'a hub that gathers them',
      [hub(all(Plugin)), ...forty((i) => flagged(i, { provides: Plugin, deps: [provider('hub')] }))],
      0,
    ],
    [
      'a library that yields to any',
      [
        hub(all(Plugin)),
        configuration({
          name: 'library',
          conditions: [onMissingBean(Plugin)],
          beans: forty((i) => flagged(i, { provides: Plugin, deps: [keys[i]] })),
        }),
      ],
      40,
    ],
    ['a fault behind each', forty((i) => flagged(i, { deps: [keys[i]] })), 40],
    ['a cycle through each', [...forty((i) => flagged(i, { provides: Plugin, deps: ['hub'] })), hub(all(Plugin))], 40],
    ['a captive behind each', [hub(...keys), ...withDefaults({ scope: 'request' })], 40],
    [
      'one gate around all',
      [configuration({ name: 'gate', conditions: [onProfile('on')], beans: [hub(...keys), ...withDefaults()] })],
      0,
    ],
  ])('%s', async (_, beans, faults) => {
    const { findings, coverage } = await check(...beans);
    expect(findings).toHaveLength(faults);
    expect(coverage.complete).toBe(true);
    expect(coverage.plans).toBeLessThan(100);
  });

  test('nor are exclusive profiles', async () => {
    const beans = [signup(), ...stages.map((stage) => mailer(stage, onProfile(stage)))];
    const properties = { 'adzuki.profiles': { exclusive: stages, default: 'stage0' } };
    const result = await testContainer({ beans, properties }).checkSwitches();
    expect(result).toMatchObject({ findings: [], coverage: { complete: true, plans: 41 } });
  });
});

describe('gaps', () => {
  test('expressions and custom conditions are listed, and followed where they read a switch', async () => {
    const result = await check(
      signup(onExpression('is fast', (environment) => environment.get('speed') === 'fast')),
      made('turbo', { conditions: [having('speed', 'fast'), condition('onMoon', never)] }),
    );
    expect(summary(result)).toEqual(['missing-bean --set speed=fast']);
    expect(result.warnings).toMatchObject([{ problem: { code: 'condition-failed' } }]);
    expect(result.coverage.complete).toBe(false);
    expect(result.coverage.gaps).toEqual([
      { kind: 'condition', message: 'onExpression on signup was not varied.' },
      { kind: 'condition', message: 'onMoon on turbo was not varied.' },
    ]);
  });

  test('a select is listed, and searched where a switch brings it', async () => {
    const imports = [select(() => signup(onProperty('inner')))];
    const result = await check(configuration({ name: 'extra', conditions: [onProperty('outer')], imports }));
    expect(summary(result)).toEqual(['missing-bean --set outer=true --set inner=true']);
    expect(result.coverage).toMatchObject({ complete: false, gaps: [{ kind: 'select' }] });
  });

  test('a search that is cut short says so, and still searches the rest', async () => {
    const beans = [
      signup(...forty((i) => onProperty(`f${i}`))),
      made('other', { deps: ['no'], conditions: [onProfile('x')] }),
    ];
    const result = await testContainer({ beans }).checkSwitches({ maxPlans: 100 });
    expect(summary(result)).toEqual(['missing-bean --profile x']);
    expect(result.coverage).toMatchObject({ complete: false, plans: 100, gaps: [{ kind: 'cut-short' }] });
    expect(result.coverage.gaps[0].message).toMatch(/signup on Mailer.*2 or more settings/);
    await expect(testContainer({ beans }).checkSwitches({ maxPlans: 0 })).rejects.toThrow('maxPlans');
  });
});

describe('in settings files', () => {
  const checked = (files, ...beans) => withFiles(files, beans).checkSwitches();

  test('a lone default profile is switched off too', async () => {
    const files = { 'application.yaml': 'adzuki.profiles.default: dev' };
    const result = await checked(files, signup(), mailer('log', onProfile('dev')));
    expect(summary(result)).toEqual(['missing-bean --profile default']);
  });

  test.each([
    [
      'a profile that can never be chosen',
      '{ exclusive: [h2, pg], include: h2, group: { prod: pg } }',
      '--profile prod',
    ],
    ['a placeholder that adds a profile', '{ include: "${STAGE:dev}" }', 'adzuki.profiles.include'],
  ])('%s is a gap', async (_, profiles, mention) => {
    const { coverage } = await checked(
      { 'application.yaml': `adzuki.profiles: ${profiles}` },
      signup(onProfile('prod')),
    );
    expect(coverage.gaps.map(({ message }) => message)).toContainEqual(expect.stringContaining(mention));
  });

  test("a flag for one item hides the file's others, which must then be set again", async () => {
    const files = { 'application.yaml': 's: [{ enabled: false }, { enabled: true }]' };
    const result = await checked(files, signup(onProperty('s[0].enabled'), onProperty('s[1].enabled')));
    expect(summary(result)).toEqual(['missing-bean --set s[0].enabled=true --set s[1].enabled=true']);
  });

  test('a switch is given the values of another that it feeds', async () => {
    const files = { 'application.yaml': 'cache.type: ${store:memory}' };
    const result = await checked(files, signup(having('cache.type', 'redis'), onPropertySet('store')));
    expect(summary(result)).toEqual(['missing-bean --set store=redis']);
  });

  test("another profile's secret is masked", async () => {
    const files = { 'application-x.yaml': 'api.key: hunter2hunter' };
    const result = await checked(files, signup(having('api.key', 'hunter2hunter'), onProfile('!x')));
    expect(result.findings).toMatchObject([{ withheld: ['api.key'] }]);
    expect(JSON.stringify(result)).not.toContain('hunter2');
  });
});
