import { prepareApp } from '@adzuki/boot';
import {
  configurationProperties,
  durationIn,
  loadProperties,
  type LoadPropertiesOptions,
  sizeIn,
} from '@adzuki/config';
import {
  bean,
  createContainer,
  createEnvironment,
  planContainer,
  property,
  type PropertyType,
  type Source,
} from '@adzuki/core';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { appWith, failureOf, here, including, isolated, logger, withCode } from '../support.js';

type Options = Partial<LoadPropertiesOptions>;

const load = (folder: string, options: Options) =>
  loadProperties({ root: here(`stored/settings/${folder}`), args: [], env: {}, ...options });
const start = (folder: string, options: Options, ...beans: Source[]) =>
  createContainer({ beans, properties: load(folder, options), profiles: options.profiles, logger });

async function valuesOf(folder: string, options: Options, ...names: string[]) {
  await using container = await start(folder, options);
  return names.map((name) => container.environment.get(name));
}

const Mail = configurationProperties(
  'mail',
  z.object({
    host: z.string(),
    port: z.number().default(587),
    to: z.array(z.string()),
    toName: z.string(),
    password: z.string(),
    url: z.string(),
    pool: z.object({ max: z.number() }).optional(),
  }),
);

test.each<[PropertyType, string, unknown]>([
  [BigInt, '9007199254740993', 9007199254740993n],
  [URL, 'https://example.com/a', new URL('https://example.com/a')],
  [Set, 'a,b,a', new Set(['a', 'b'])],
  [Date, '2024-01-31', new Date('2024-01-31T00:00:00Z')],
  [Date, '2024-01-31T09:30:00+01:00', new Date('2024-01-31T08:30:00Z')],
  [durationIn('s'), '2', 2000],
  [durationIn('s'), '2m', 120_000],
  [sizeIn('MB'), '2', 2 ** 21],
  [sizeIn('MB'), '2KB', 2048],
])('type %# reads its text', (type, value, expected) => {
  expect(createEnvironment({ properties: { value } }).get('value', { type })).toEqual(expected);
});

test.each([BigInt, URL, Date])('%o refuses other text before the start', (type) => {
  const beans = [bean({ name: 'reader', deps: [property('value', { type })], useFactory: () => 1 })];
  expect(planContainer({ beans, properties: { value: 'soon' }, logger })).toMatchObject(withCode('invalid-property'));
});

test('a schema takes default units and rich types, and a blank that it refuses is unset', async () => {
  const Cache = configurationProperties(
    'cache',
    z.object({
      size: z.number().meta({ format: 'size', defaultUnit: 'MB' }),
      hits: z.bigint(),
      since: z.date(),
      tags: z.set(z.string()),
      url: z.url().optional(),
    }),
  );
  const cache = { size: '2', hits: '7', since: '2024-01-31', tags: 'a,b', url: '' };
  await using container = await createContainer({ beans: [Cache], properties: { cache }, logger });
  expect(container.get(Cache)).toEqual({
    size: 2 ** 21,
    hits: 7n,
    since: new Date('2024-01-31'),
    tags: new Set(['a', 'b']),
  });
});

test('adzuki.profiles.default, include and exclusive', async () => {
  const stage = (env: Options['env']) => valuesOf('profiles', { env }, 'stage');
  expect(await stage({})).toEqual(['local']);
  expect(await stage({ ADZUKI_PROFILES_ACTIVE: 'live' })).toEqual(['prod']);
  expect(await stage({ ADZUKI_PROFILES_INCLUDE: 'eu' })).toEqual(['none']);
  expect(await stage({ ADZUKI_PROFILES_ACTIVE: 'us', ADZUKI_PROFILES_INCLUDE: 'prod' })).toEqual(['prod']);
  for (const active of ['dev,prod', 'live,us']) {
    expect(await failureOf(() => stage({ ADZUKI_PROFILES_ACTIVE: active }))).toMatchObject(
      withCode('conflicting-profiles'),
    );
  }
});

test('a variable sets the longest name that it spells, and may hold JSON', async () => {
  const mailWith = async (env: Options['env']) => {
    await using container = await start('variables', { env }, Mail);
    return container.get(Mail);
  };
  expect(await mailWith({ MAIL_TO_NAME: 'Ann' })).toMatchObject({ to: ['a', 'b'], toName: 'Ann', password: 'none' });
  expect(await mailWith({ MAIL_TO: '["a,b"]', MAIL_POOL: '{"max":5}' })).toMatchObject({
    to: ['a,b'],
    pool: { max: 5 },
  });
  expect(await mailWith({ MAIL_HOST: 'variable' })).toMatchObject({ url: 'smtp://variable' });
  expect(await mailWith({ MAIL_PORT: 'tcp://10.0.0.1:80', MAIL_SERVICE_HOST: '10.0.0.1' })).toMatchObject({ port: 25 });
});

test("a blank variable hides a file's value, with a warning", async () => {
  await using container = await start('variables', { env: { MAIL_PORT: '' } }, Mail);
  expect([container.get(Mail).port, container.report.warnings]).toEqual([587, including({ code: 'hidden-property' })]);
});

test('with envPrefix only its variables set properties, in .env too, and placeholders see them all', async () => {
  const options = { envPrefix: 'SHOP', env: { SHOP_MAIL_HOST: 'ours', MAIL_PORT: '1', REGION: 'eu' } };
  expect(await valuesOf('variables', options, 'mail.host', 'mail.port', 'region', 'till')).toEqual([
    'ours',
    '25',
    'eu',
    '7',
  ]);
  const { environment } = planContainer(await prepareApp({ ...isolated, ...options, root: appWith() }));
  expect([environment.get('mail.host'), environment.get('mail.port')]).toEqual(['ours', undefined]);
});

test(".env has the shell's placeholders and escaped quotes", async () => {
  expect(await valuesOf('variables', {}, 'FALLBACK', 'OTHER', 'QUOTED')).toEqual(['spare', 'open', 'say "hi"']);
});

test("a map's keys come out as written, and an open type has the file's", async () => {
  const Site = configurationProperties(
    'site',
    z.object({
      types: z.record(z.string(), z.string()),
      pools: z.record(z.string(), z.object({ size: z.number().default(1) })),
      open: z.record(z.string(), z.unknown()),
      proxy: z.object({ host: z.string() }).nullable(),
    }),
  );
  await using container = await start('maps', { profiles: 'direct', env: { SITE_POOLS_READONLY_SIZE: '3' } }, Site);
  expect(container.get(Site)).toEqual({
    types: { '.js': 'script', 'example.com': 'host', 'en-US': 'dash', en_US: 'underscore', 'com.acme': 'nested' },
    pools: { main: { size: 5 }, 'Read-Only': { size: 3 }, spare: { size: 1 } },
    open: { text: '3', count: 3, flag: false, none: null, list: [], version: '1.10' },
    proxy: null,
  });
});

test('a value is masked by a mark, by any word of its name, or by its form', async () => {
  const schema = z.object({
    seal: z.string().meta({ secret: true }),
    tenants: z.record(z.string(), z.object({ code: z.string() })),
  });
  const Shop = configurationProperties('shop', schema, { secrets: ['tenants.*.code'] });
  const reader = bean({ name: 'reader', deps: [property('stamp', { secret: true })], useFactory: (stamp) => stamp });
  const names = ['shop.seal', 'shop.tenants.acme.code', 'stamp', 'stripe.key.live', 'github.pat', 'dbpass'];
  const properties = {
    ...Object.fromEntries(names.map((name, i) => [name, `hidden-${i}`])),
    header: 'Bearer hidden-0123456789abcdef',
    'token-ttl': '5m',
  };
  await using container = await createContainer({ beans: [Shop, reader], properties, logger });
  const described = container.environment.describe();
  expect(JSON.stringify(described)).not.toContain('hidden');
  expect(described).toEqual(including({ name: 'token-ttl', value: '5m' }));
  expect(container.get(Shop).seal).toBe('hidden-0');
});
