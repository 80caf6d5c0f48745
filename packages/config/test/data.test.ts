// Names relax; data does not.
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { ConfigurationProperties, configurationProperties } from '../dist/index.js';
import { bindApp, environmentOf, layered, outcomeOf, soundApp, yaml } from './support.js';

const mapOf = (values) => z.record(z.string(), values);
const pool = z.object({ size: z.number().default(1), retry: z.object({ size: z.number() }).optional() });
const single = z.union([z.string(), z.number(), z.boolean()]);

test.each([
  [
    mapOf(z.string()),
    '{ .js: a, ../up: b, "ids[]": c, ids: d, "f[x]": e }',
    { '.js': 'a', '../up': 'b', 'ids[]': 'c', ids: 'd', 'f[x]': 'e' },
  ],
  [mapOf(z.string()), '{ en-US: a, en_US: b, A: c, a: d }', { 'en-US': 'a', en_US: 'b', A: 'c', a: 'd' }],
  [
    mapOf(mapOf(z.string())),
    '{ example.com: { a: b }, en.hello: hi }',
    { 'example.com': { a: 'b' }, en: { hello: 'hi' } },
  ],
  [mapOf(z.array(z.number())), '{ a.b: [1], "c[0]": 2 }', { 'a.b': [1], c: [2] }],
  [
    mapOf(pool),
    '{ main.size: 2, a.b: { size: 3 }, main.retry: { size: 4 } }',
    { main: { size: 2, retry: { size: 4 } }, 'a.b': { size: 3 } },
  ],
  [mapOf(pool), '{ mail: {}, audit: , x.y: {} }', { mail: { size: 1 }, audit: { size: 1 }, 'x.y': { size: 1 } }],
  [pool.optional(), '{}', { size: 1 }],
  [pool.nullable().default({ size: 2 }), 'null', null],
  [z.array(z.string()).nullable(), '[]', []],
  [z.object({ 'a.b': z.number() }), '{ a.b: 1 }', { 'a.b': 1 }],
  [mapOf(z.unknown()), '{ log: x, log.level: y, 0: z }', { log: 'x', 'log.level': 'y', 0: 'z' }],
  [
    z.unknown(),
    '{ a: false, b: "false", c: 3, d: [], e: null, f: {}, g: [1, "1"] }',
    { a: false, b: 'false', c: 3, d: [], e: null, f: {}, g: [1, '1'] },
  ],
  [
    z.unknown(),
    '[1.10, 010, 1e3, NO, off, 12345678901234567890, !!str 1]',
    ['1.10', '010', '1e3', 'NO', 'off', '12345678901234567890', '1'],
  ],
  [z.unknown(), '{ 0: a, 1: b }', { 0: 'a', 1: 'b' }],
  [z.array(single), '["01234", "3", 3, 1.10, NO, off, "true"]', ['01234', '3', 3, '1.10', 'NO', false, 'true']],
  [z.union([z.number(), z.string().regex(/%$/)]), '"50"', 50],
  [z.bigint(), '12345678901234567890', 12_345_678_901_234_567_890n],
  [z.date(), '2024-01-02T03:04:05+01:00', new Date('2024-01-02T02:04:05Z')],
  [z.set(z.number()), '[1, 2, 1]', new Set([1, 2])],
  [z.instanceof(URL), 'https://example.com/a', new URL('https://example.com/a')],
  [z.preprocess((text) => new Set(text.split(' ')), z.set(z.string())), 'a b', new Set(['a', 'b'])],
  [z.instanceof(URL).describe('Where.'), 'https://example.com/', new URL('https://example.com/')],
  [z.set(z.number().meta({ format: 'duration' })), '5s', new Set([5000])],
  [z.union([z.number(), z.literal(false)]), '0', 0],
  [z.union([z.literal('*'), z.array(z.string())]), 'a,b', ['a', 'b']],
  [z.url().optional(), '""', undefined],
  [z.stringbool().default(true), '""', true],
])('%#: a value binds as it was written', async (schema, text, expected) => {
  expect((await soundApp({ it: schema }, yaml(`app:\n  it: ${text}`))).it).toEqual(expected);
});

test.each([
  [z.date(), '2024-02-30', 'a date such as'],
  [z.date(), '2024-01-02T03:04', 'with its zone'],
  [z.bigint(), '1.5', 'a whole number'],
  [z.object({ a: z.number(), aB: z.number() }), '{ a: 1, a-b: 1, a_b: 2 }', 'duplicate-property'],
  [
    z.object({ a: z.string(), b: z.string().transform(JSON.parse) }),
    '{ a: x, b: "{oops" }',
    'app.it.b (application.yaml:2)',
  ],
])('%#: a value that does not fit is refused', async (schema, text, fault) => {
  expect((await bindApp({ it: schema }, yaml(`app:\n  it: ${text}`))).problems).toEqual([
    expect.stringContaining(fault),
  ]);
});

describe('across sources', () => {
  test('a key with dots is overridden by an argument or a variable', async () => {
    const files = yaml('app: { m: { log.level: a, example.com: { port: 1, tls: true }, zip: "1" } }');
    const env = { APP_M_EXAMPLE_COM_TLS: 'false', APP_M_ZIP: '2', APP_M_PASSWORD: '1234' };
    expect((await soundApp({ m: mapOf(z.unknown()) }, files, { args: ['--app.m.log.level=b'], env })).m).toEqual({
      'log.level': 'b',
      'example.com': { port: 1, tls: false },
      zip: '2',
      password: '1234',
    });
  });

  test('a map with the keys 0 and 1 merges, and null replaces a nullable object', async () => {
    const files = layered('app: { m: { 0: a, 1: b }, pool.size: 2 }', 'app: { m: { 0: z }, pool: null }');
    expect(await soundApp({ m: mapOf(z.string()), pool: pool.nullable() }, files)).toEqual({
      m: { 0: 'z', 1: 'b' },
      pool: null,
    });
  });

  test('a blank section hides nothing, and a null that cannot is told', async () => {
    expect(await soundApp({ pool }, layered('app.pool.size: 2', 'app:\n  pool:'))).toEqual({ pool: { size: 2 } });
    const { warnings } = await bindApp({ pool }, layered('app.pool.size: 2', 'app.pool: null'));
    expect(warnings).toEqual([expect.stringMatching(/^hidden-property: .*application-prod.yaml:1/)]);
  });

  test('a key that a higher file respells is one key, with a warning', async () => {
    const { value, warnings } = await bindApp(
      { m: mapOf(z.string()) },
      layered('app.m: { X-Id: a }', 'app.m: { x-id: b }'),
    );
    expect(value.m).toEqual({ 'x-id': 'b' });
    expect(warnings).toEqual([expect.stringContaining('are taken for one')]);
  });

  test('two spellings that no map claims are an error, though nothing reads them', async () => {
    expect((await bindApp({}, yaml('other: { a-b: 1, aB: 2 }'))).problems).toEqual([
      expect.stringMatching(/^duplicate-property/),
    ]);
  });
});

test('without a schema, a key that is no name is kept whole, and other types can be asked for', () => {
  const environment = environmentOf(yaml('m: { .js: a, b.c: d }\nat: 2024-01-02\nn: 1'));
  expect(environment.get('m')).toEqual({ '.js': 'a', b: { c: 'd' } });
  expect(environment.get('at', { type: Date })).toEqual(new Date('2024-01-02'));
  expect(environment.get('n', { default: 0n })).toBe(1n);
  expect(environment.get('n', { type: Set })).toEqual(new Set(['1']));
});

test('valibot has the same types', async () => {
  const schema = v.object({ n: v.bigint(), at: v.optional(v.date()), ids: v.set(v.number()), url: v.instance(URL) });
  const env = { APP_N: '1', APP_AT: '2024-01-02', APP_IDS: '1,2', APP_URL: 'https://example.com/' };
  const { value } = await outcomeOf(configurationProperties('app', toStandardJsonSchema(schema)), {}, { env });
  expect(value).toEqual({ n: 1n, at: new Date(env.APP_AT), ids: new Set([1, 2]), url: new URL(env.APP_URL) });
});

test("a class's fields take those types, its setters hear of new values, and what cannot be bound is told", async () => {
  class Api {
    url = new URL('http://localhost');
    since = new Date(0);
    ports = new Set([80]);
    pattern = /a/;
    #milliseconds = 1000;
    #delay = 5000;
    get seconds() {
      return this.#milliseconds / 1000;
    }
    set seconds(seconds) {
      this.#milliseconds = seconds * 1000;
    }
    get delay() {
      return this.#delay;
    }
    set delay(seconds) {
      this.#delay = seconds * 1000;
    }
  }
  ConfigurationProperties('app')(Api);
  const env = {
    APP_URL: 'https://example.com/',
    APP_SINCE: '2024-01-02',
    APP_PORTS: '1,2',
    APP_SECONDS: '3',
    APP_PATTERN: 'b',
  };
  const { value, warnings } = await outcomeOf(Api, {}, { env });
  expect([value.url.href, value.since, value.ports]).toEqual([env.APP_URL, new Date(env.APP_SINCE), new Set([1, 2])]);
  expect([value.seconds, value.delay]).toEqual([3, 5000]);
  expect(warnings).toEqual([expect.stringMatching(/APP_PATTERN.* cannot be made from text/)]);
});
