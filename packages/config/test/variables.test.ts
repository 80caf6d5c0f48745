// A variable sets one property, and no setting is passed over in silence.
import { bean, onProperty, planContainer, property } from '@adzuki/core';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { bindApp, environmentOf, faultsOf, layered, propertiesOf, soundApp, yaml } from './support.js';

const texts = z.array(z.string());
const mapOf = (values) => z.record(z.string(), values);
const warningsOf = (files, options, beans = []) =>
  planContainer({ beans, properties: propertiesOf(files, options) }).report.warnings.map(
    ({ code, message }) => `${code}: ${message}`,
  );

describe('a variable sets the longest declared name that it spells', () => {
  test('beside a list, a map and a shorter key', async () => {
    const members = {
      to: texts,
      toName: z.string(),
      h: mapOf(z.string()),
      hTtl: z.number(),
      flags: mapOf(z.boolean()),
    };
    const files = yaml('app: { to: [a, b], h.x: y, flags: { beta: false, beta-ui: false } }');
    const env = { APP_TO_NAME: 'n', APP_H_TTL: '5', APP_FLAGS_BETA_UI: 'true' };
    expect(await soundApp(members, files, { env })).toEqual({
      to: ['a', 'b'],
      toName: 'n',
      h: { x: 'y' },
      hTtl: 5,
      flags: { beta: false, 'beta-ui': true },
    });
  });

  test('among keys that differ only in where they break', async () => {
    const files = yaml('app:\n  m: { 1.11: a, 11.1: b, a.b: c, ab: d }');
    const env = { APP_M_11_1: 'x', APP_M_A_B: 'y', APP_M_111: 'z' };
    expect((await soundApp({ m: mapOf(z.string()) }, files, { env })).m).toEqual({
      1.11: 'a',
      11.1: 'x',
      'a.b': 'y',
      ab: 'd',
      111: 'z',
    });
  });

  test('also where a later bean declares it', async () => {
    const beans = [bean({ provides: 'ttl', deps: [property('app.h-ttl')], useFactory: String })];
    expect(await soundApp({ h: mapOf(z.string()) }, {}, { env: { APP_H_TTL: '5', APP_H_X: 'y' }, beans })).toEqual({
      h: { x: 'y' },
    });
  });

  test('and changes the shape of no other', () => {
    const environment = environmentOf(yaml('a: [x, y]\nb: z'), { env: { A_NAME: '1', A_9092_TCP: '1', B_0: '1' } });
    expect([
      environment.get('a'),
      environment.get('a', { type: 'list' }),
      environment.get('b', { type: 'string' }),
    ]).toEqual([['x', 'y'], ['x', 'y'], 'z']);
  });
});

describe('service links', () => {
  const link = {
    APP_SERVICE_HOST: '10.0.0.1',
    APP_SERVICE_PORT: '80',
    APP_PORT: 'tcp://10.0.0.1:80',
    APP_PORT_80_TCP: 'tcp://10.0.0.1:80',
    APP_PORT_80_TCP_PORT: '80',
  };

  test('set nothing, but keep their own names', () => {
    const environment = environmentOf(yaml('app.port: 3000\nraw: ${APP_PORT}\nsame: ${app.port}'), { env: link });
    expect(['app', 'raw', 'same', 'APP_PORT'].map((name) => environment.get(name))).toEqual([
      { port: '3000' },
      link.APP_PORT,
      '3000',
      link.APP_PORT,
    ]);
  });

  test.each([
    [{ ...link, APP_PORT: '81' }, '81'],
    [{ APP_PORT: link.APP_PORT }, link.APP_PORT],
  ])('are told from a value that someone gave', (env, expected) => {
    expect(environmentOf({}, { env }).get('app.port')).toBe(expected);
  });
});

test('JSON is read where a list or an object is wanted', async () => {
  const members = {
    list: texts,
    hosts: texts,
    pool: z.object({ min: z.number(), max: z.number(), idle: z.number() }),
    text: z.string(),
    any: mapOf(z.unknown()),
  };
  const env = {
    APP_LIST: '["a,b"]',
    APP_HOSTS: '[::1],[::2]',
    APP_POOL: '{"max":5,"idle":1}',
    APP_POOL_IDLE: '2',
    APP_TEXT: '{"a":1}',
    APP_ANY: '{"a.b":1.10,"c":3}',
  };
  expect(await soundApp(members, yaml('app.pool.min: 1'), { env })).toEqual({
    list: ['a,b'],
    hosts: ['[::1]', '[::2]'],
    pool: { min: 1, max: 5, idle: 2 },
    text: '{"a":1}',
    any: { 'a.b': '1.10', c: 3 },
  });
  const { problems } = await bindApp({ list: texts }, {}, { env: { APP_LIST: "['a']" } });
  expect(problems).toEqual([expect.stringContaining('app.list (APP_LIST) starts as JSON does')]);
});

describe('with envPrefix', () => {
  const files = {
    ...yaml('user: file\nport: 1\nhome: ${HOME}\nlevel: ${LEVEL}'),
    '.env': 'LEVEL=3\nPORT=4\nSHOP_NAME=n',
  };
  const env = { USER: 'os', HOME: '/h', SHOP_PORT: '2', ADZUKI_PROFILES_ACTIVE: 'prod' };

  test('only its variables set properties, and placeholders see all', () => {
    const environment = environmentOf(files, { env, envPrefix: 'SHOP' });
    const values = ['user', 'port', 'home', 'level', 'name', 'shop.port'].map((name) => environment.get(name));
    expect([...values, environment.profiles]).toEqual(['file', '2', '/h', '3', 'n', undefined, ['prod']]);
  });

  test('a cure names the variable that works', async () => {
    const { problems } = await bindApp({ host: z.string() }, {}, { envPrefix: 'shop_' });
    expect(problems).toEqual([expect.stringContaining('(or SHOP_APP_HOST)')]);
  });
});

describe('is not passed over in silence', () => {
  const servers = z.array(z.object({ host: z.string().default('none'), user: z.string().optional() }));

  test.each([
    [
      'a blank variable',
      { tls: z.boolean().default(false) },
      'app.tls: true',
      { env: { APP_TLS: '' } },
      'APP_TLS is blank',
    ],
    [
      'a blank URL',
      { url: z.url().optional() },
      'app.url: https://example.com',
      { env: { APP_URL: '' } },
      'APP_URL is blank',
    ],
    [
      "an item's field",
      { servers },
      'app.servers: [{ host: a }]',
      { env: { APP_SERVERS_0_USER: 'u' } },
      'APP_SERVERS_0_USER sets one field',
    ],
    [
      'a second variable',
      { maxSize: z.number() },
      '',
      { env: { APP_MAX_SIZE: '1', APP_MAXSIZE: '2' } },
      'different values',
    ],
    [
      'a second argument',
      { maxSize: z.number() },
      '',
      { args: ['--app.max-size=1', '--app.maxSize=2'] },
      'only --app.maxSize is used',
    ],
  ])('%s', async (_, members, text, options, warning) => {
    expect((await bindApp(members, yaml(text), options)).warnings).toEqual([expect.stringContaining(warning)]);
  });

  test('a blank variable under a condition', () => {
    const beans = [bean({ provides: 'x', useValue: 1, conditions: [onProperty('on', { matchIfMissing: true })] })];
    expect(warningsOf(yaml('on: false'), { env: { ON: '' } }, beans)).toEqual([expect.stringContaining('ON is blank')]);
  });

  test('--flag false', async () => {
    const members = { wipe: z.boolean() };
    expect((await bindApp(members, {}, { args: ['--app.wipe', 'false'] })).problems).toEqual([
      expect.stringContaining('--app.wipe=false'),
    ]);
    expect(await soundApp(members, {}, { args: ['--app.wipe', 'report.txt'] })).toEqual({ wipe: true });
  });

  test('an unknown reserved key, unless it is a variable of the app', () => {
    expect(
      warningsOf(yaml('adzuki.debugg: true'), {
        env: { ADZUKI_PROFILE: 'prod', ADZUKI_BUILD: '7', ADZUKI_DEBUG: '1' },
      }),
    ).toEqual([
      'unknown-property: The property ADZUKI_PROFILE (ADZUKI_PROFILE) is not known.',
      'unknown-property: The property adzuki.debugg (application.yaml:1) is not known.',
    ]);
  });

  test.each([
    'adzuki.profiles',
    'spring.profiles',
    'adzuki.config.on-profile',
    'adzuki.config.activation.on-profile',
    'adzuky.config.activate.on-profile',
    'on-profile',
  ])('a document under %s', (key) => {
    expect(faultsOf(yaml(`a: 1\n---\n${key}: prod\na: 2`))).toEqual([
      expect.stringContaining('does not choose a profile'),
    ]);
  });

  test("the shell's forms outside .env", () => {
    expect(warningsOf(yaml('a: ${A:-b}\nb: ${B:-1}\nc: ${C:?needed}'))).toEqual([
      expect.stringMatching(/^shell-placeholder: The property a /),
      expect.stringMatching(/^shell-placeholder: The property c /),
    ]);
  });
});

test('included profiles come from every source and rank below the active; the default applies only alone', () => {
  const files = yaml('adzuki.profiles: { include: a, default: dev, group.dev: h2 }');
  expect(environmentOf(files, { env: { ADZUKI_PROFILES_INCLUDE: 'b', ADZUKI_PROFILES_ACTIVE: 'c' } }).profiles).toEqual(
    ['a', 'b', 'c'],
  );
  const alone = environmentOf({
    ...yaml('adzuki.profiles: { default: dev, group.dev: h2 }'),
    'application-dev.yaml': 'x: 1',
  });
  expect([alone.profiles, alone.get('x')]).toEqual([['dev', 'h2'], '1']);
});

test("an import's placeholder sees lower files and their imports", () => {
  const files = {
    ...layered('adzuki.config.import: base.yaml', 'adzuki.config.import: ${region:us}.yaml'),
    'base.yaml': 'region: eu',
    'eu.yaml': 'host: eu',
    'us.yaml': 'host: us',
  };
  expect(environmentOf(files).get('host')).toBe('eu');
});
