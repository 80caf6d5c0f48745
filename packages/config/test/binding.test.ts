import { inspect } from 'node:util';
import { bean, createContainer, onProperty, planContainer, property, provider } from '@adzuki/core';
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { configurationProperties, duration, propertiesSchema, size } from '../dist/index.js';
import { errorOf, propertiesOf } from './support.js';

/** Binds a schema to `mail`, with YAML that goes under that key. */
async function bind(schema, yaml, env = {}, options = {}) {
  const Mail = configurationProperties('mail', schema, options);
  const files = { 'application.yaml': `mail:\n${yaml.replace(/^/gm, '  ')}` };
  const plan = planContainer({
    beans: [Mail],
    properties: propertiesOf(files, { env }),
    logger: { ...console, warn() {} },
  });
  const worded = (problems) => problems.map(({ message, cure }) => `${message} ${cure}`);
  const value = plan.problems.length === 0 ? (await createContainer(plan)).get(Mail) : undefined;
  return { plan, value, problems: worded(plan.problems), warnings: worded(plan.report.warnings) };
}

const SCHEMAS = {
  zod: z.object({
    smtpHost: z.string(),
    port: z.number().int().max(65535).default(25),
    secure: z.boolean().default(false),
    mode: z.enum(['plain', 'start-tls']).optional(),
    timeout: z.number().meta({ format: 'duration' }).default(1000),
    maxSize: z.number().meta({ format: 'size' }).optional(),
    retries: z.array(z.number()).default([]),
    headers: z.record(z.string(), z.string()).optional(),
    relays: z.array(z.object({ hostName: z.string(), weight: z.number().default(1) })).optional(),
    pool: z.object({ maxIdle: z.number().default(2) }),
    password: z.string().min(12).optional(),
    pin: z.number().max(9).optional(),
  }),
  valibot: toStandardJsonSchema(
    v.object({
      smtpHost: v.string(),
      port: v.optional(v.pipe(v.number(), v.integer(), v.maxValue(65535)), 25),
      secure: v.optional(v.boolean(), false),
      mode: v.optional(v.picklist(['plain', 'start-tls'])),
      timeout: v.optional(v.pipe(v.number(), v.metadata({ format: 'duration' })), 1000),
      maxSize: v.optional(v.pipe(v.number(), v.metadata({ format: 'size' }))),
      retries: v.optional(v.array(v.number()), []),
      headers: v.optional(v.record(v.string(), v.string())),
      relays: v.optional(v.array(v.object({ hostName: v.string(), weight: v.optional(v.number(), 1) }))),
      pool: v.object({ maxIdle: v.optional(v.number(), 2) }),
      password: v.optional(v.pipe(v.string(), v.toUpperCase(), v.regex(/.{12}/))),
      pin: v.optional(v.pipe(v.number(), v.maxValue(9))),
    }),
  ),
};

describe.each(Object.entries(SCHEMAS))('with %s', (_, schema) => {
  const all = {
    smtpHost: '010',
    port: 587,
    secure: true,
    mode: 'start-tls',
    timeout: 90_000,
    maxSize: 2048,
    retries: [1, 2],
    headers: { trace: 'a', 'x.y': 'b' },
    relays: [{ hostName: 'r', weight: 1 }],
    pool: { maxIdle: 4 },
  };

  test('every type binds from a file, under any spelling', async () => {
    const yaml = `smtp-host: 010\nPORT: "587"\nsecure: on\nmode: START_TLS\ntimeout: 1m30s\nmax_size: 2KB\nretries: [1, 2]
headers: { trace: a, x.y: b }\nrelays:\n  - host-name: r\npool.maxidle: 4`;
    const { value, warnings } = await bind(schema, yaml);
    expect(value).toEqual(all);
    expect(warnings).toEqual([]);
  });

  test('every type binds from variables alone, among those of other programs', async () => {
    const { value, warnings } = await bind(schema, '', {
      MAIL_SMTP_HOST: '010',
      MAIL_PORT: '587',
      MAIL_SECURE: '1',
      MAIL_MODE: 'starttls',
      MAIL_TIMEOUT: 'PT90S',
      MAIL_MAXSIZE: '2048',
      MAIL_RETRIES: '1, 2',
      MAIL_HEADERS_TRACE: 'a',
      MAIL_HEADERS_X_Y: 'b',
      MAIL_RELAYS_0_HOST_NAME: 'r',
      MAIL_POOL_MAX_IDLE: '4',
      MAIL: '/var/mail/root',
      MAIL_PORT_25_TCP: 'tcp://mail:25',
      MAIL_SERVICE_HOST: 'mail',
    });
    expect(value).toEqual(all);
    expect(warnings).toEqual([]);
  });

  test('defaults fill what is unset or blank; maps merge and lists do not', async () => {
    const env = { MAIL_PORT: '', MAIL_RETRIES_0: '9', MAIL_HEADERS_X_TRACE: 'new' };
    const { value } = await bind(schema, 'smtpHost: h\nretries: [1, 2]\nheaders: { X-Trace: old, b: kept }', env);
    expect(value).toEqual({
      smtpHost: 'h',
      port: 25,
      secure: false,
      timeout: 1000,
      retries: [9],
      headers: { 'X-Trace': 'new', b: 'kept' },
      pool: { maxIdle: 2 },
    });
  });

  test('all bad values are reported together, with key, origin and what was expected', async () => {
    const yaml =
      'smtp-hots: h\nport: 70000\nmode: ssl\ntimeout: 1,5s\nrelays: [{ weight: "1,5" }]\npool: 3\nmaxSize: ${nowhere}';
    const { problems } = await bind(schema, yaml, { MAIL_SECURE: 'maybe', MAIL_RETRIES: '1,x' });
    expect(problems).toEqual(
      [
        /^The property mail.secure \(MAIL_SECURE\) is 'maybe'.* true, on, yes/,
        /^The property mail.mode \(application.yaml:4\) is 'ssl'.* plain or start-tls/,
        /^The property mail.timeout \(application.yaml:5\) is '1,5s'.* a duration.* no comma/,
        /^The property mail.maxSize \(application.yaml:8\) needs nowhere/,
        /^The property mail.retries \(MAIL_RETRIES\) is '1,x'.* a number/,
        /^The property mail.relays\[0\].weight \(application.yaml:6\) is '1,5'.* a dot before its decimals/,
        /^The property mail.pool \(application.yaml:7\) is '3'.* an object/,
        /^The property mail.smtpHost is not set. Set .*MAIL_SMTP_HOST.* text. Is mail.smtp-hots \(application.yaml:2\)/,
        /^The property mail.port \(application.yaml:3\) is '70000'.*65535/,
        /^The property mail.relays\[0\].hostName is not set.*MAIL_RELAYS_0_HOST_NAME/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  test('an unknown key warns with a near match', async () => {
    const yaml = 'smtpHost: h\nprot: 1\npool: { max-idel: 1 }\nmax: { size: 1 }\nenabled: true\nssl: { on: 1 }';
    expect((await bind(schema, yaml, {}, { ignoring: ['ssl'] })).warnings).toEqual([
      'The property mail.pool.max-idel (application.yaml:4) is not known. Did you mean mail.pool.maxIdle?',
      'The property mail.prot (application.yaml:3) is not known. Did you mean mail.port?',
      'The property mail.max.size (application.yaml:5) is not known. Did you mean mail.maxSize?',
    ]);
  });

  test('a bad secret is named and not shown, however the library quotes it', async () => {
    const { plan, problems } = await bind(schema, 'smtpHost: h\npassword: hun"ter\npin: 731');
    expect(problems).toEqual([expect.stringContaining('mail.password ('), expect.stringContaining('mail.pin (')]);
    const error = await createContainer(plan).catch((thrown) => thrown);
    expect(inspect([error, error.problems, error.report], { depth: 9 })).not.toMatch(/hun\W+ter|731/i);
  });

  test('__proto__ and constructor in a map pollute nothing', async () => {
    const { value } = await bind(
      schema,
      'smtpHost: h\nheaders: { __proto__: { polluted: 1 }, constructor: { prototype: { polluted: 1 } } }',
    );
    expect([value.headers.polluted, {}.polluted]).toEqual([undefined, undefined]);
  });
});

describe('shapes', () => {
  const Node = z.object({
    id: z.number(),
    get next() {
      return Node.optional();
    },
  });
  const transport = z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('smtp'), at: z.number() }),
    z.object({ kind: z.literal('file'), at: z.string() }),
  ]);
  const flexible = z.union([z.boolean(), z.number(), z.array(z.string()), z.object({ on: z.boolean() })]);

  test.each([
    [transport, '{ kind: smtp, at: 25 }', { kind: 'smtp', at: 25 }],
    [transport, '{ kind: file, at: 25 }', { kind: 'file', at: '25' }],
    [flexible, 'off', false],
    [flexible, '1', 1],
    [flexible, '[a]', ['a']],
    [flexible, '{ on: yes }', { on: true }],
    [Node, '{ id: 1, next: { id: 2 } }', { id: 1, next: { id: 2 } }],
    [z.union([z.literal('auto'), z.number()]), 'AUTO', 'auto'],
    [z.number().nullable().default(1), 'null', null],
    [z.tuple([z.string(), z.number()]), '[1, 2]', ['1', 2]],
    [z.array(z.number().meta({ format: 'duration' })), '1s, 2s', [1000, 2000]],
    [z.array(z.string()).default(['a']), '[]', []],
    [z.record(z.string(), z.number()), '{ com: 1, com.acme: 2, _: 3 }', { com: 1, 'com.acme': 2, _: 3 }],
    [z.record(z.string(), z.object({ n: z.number() })), '{ "[a.b]": { n: 1 } }', { 'a.b': { n: 1 } }],
    [z.partialRecord(z.enum(['dryRun']), z.boolean()), '{ dry-run: no }', { dryRun: false }],
    [z.object({ a: z.number(), b: z.number() }).default({ a: 1, b: 2 }), '{ b: 3 }', { a: 1, b: 3 }],
    [z.object({ inner: z.object({ a: z.number() }) }).optional(), '{ other: 1 }', undefined],
    [z.looseObject({ a: z.number() }), '{ a: 1, b: [2] }', { a: 1, b: [2] }],
    [z.coerce.date(), '2024-01-02', new Date('2024-01-02')],
    [z.string().transform((text) => text.length), '" a "', 3],
  ])('%#: binds', async (schema, yaml, expected) => {
    const { value, problems } = await bind(z.object({ it: schema }), `it: ${yaml}`);
    expect(problems).toEqual([]);
    expect(value.it).toEqual(expected);
  });

  test.each([
    [z.string(), '[a]', 'mail.it (application.yaml:2) is a list'],
    [z.array(z.string()), '{ a: 1 }', 'mail.it (application.yaml:2) is an object'],
    [z.array(z.string()), '{ 1: a }', 'numbered from 0 without a gap'],
    [z.array(z.number()), '[1, ~]', 'mail.it[1] (application.yaml:2) is blank'],
    [z.array(z.number().max(1)), '1,2', "mail.it (application.yaml:2) is '1,2'"],
    [z.array(Node), 'a', 'each item an object'],
    [z.record(z.string(), z.number().max(1)), '{ a.b: 2 }', "mail.it.a.b (application.yaml:2) is '2'"],
    [z.record(z.string(), z.number()), '[1]', 'mail.it (application.yaml:2) do not fit'],
    [z.object({ a: z.number().optional() }), '[1]', 'mail.it (application.yaml:2) do not fit'],
    [z.string().min(1), '""', 'mail.it (application.yaml:2) is blank'],
    [transport, '{ kind: fax, at: 1 }', 'Make it smtp or file'],
    [z.strictObject({ a: z.number().optional() }), '{ b: 1 }', 'mail.it.b (application.yaml:2) is not known'],
    [
      Node.refine(() => false, 'Odd ids only'),
      '{ id: 2 }',
      'under mail.it (application.yaml:2) do not fit. Odd ids only.',
    ],
    [z.string().refine(() => Promise.resolve(true)), 'a', 'The schema of mail is asynchronous'],
  ])('%#: refuses', async (schema, yaml, fault) => {
    expect((await bind(z.object({ it: schema }), `it: ${yaml}`)).problems).toEqual([expect.stringContaining(fault)]);
  });
});

test('a schema that does not tell its keys is refused, unless its bean is skipped', async () => {
  const schema = v.object({ host: v.string() });
  expect((await bind(schema, 'host: h')).problems).toEqual([expect.stringContaining('toStandardJsonSchema')]);
  const skipped = configurationProperties('mail', schema, { conditions: [onProperty('mail.enabled')] });
  expect(planContainer({ beans: [skipped] }).problems).toEqual([]);
});

test('wrong arguments are refused where they are written', () => {
  expect(errorOf(() => configurationProperties('mail.', z.object({}))).message).toContain('needs a prefix');
  expect(errorOf(() => configurationProperties('mail', { host: z.string() })).message).toContain('no Standard Schema');
  expect(errorOf(() => configurationProperties('mail', z.object({}), { scop: 'x' })).message).toContain('mean scope?');
});

test('a transient binding follows a reload, which a bad value cannot pass', async () => {
  const Mail = configurationProperties('mail', z.object({ port: z.number().max(99) }), { scope: 'transient' });
  const values = { 'mail.port': 1 };
  const container = await createContainer({ beans: [Mail], properties: () => values });
  const current = container.get(provider(Mail));
  values['mail.port'] = 2;
  container.environment.reload();
  values['mail.port'] = 100;
  expect(errorOf(() => container.environment.reload()).code).toBe('invalid-property');
  expect(current()).toEqual({ port: 2 });
});

describe('durations and sizes', () => {
  test('are read in their usual spellings', () => {
    const durations = {
      250: 250,
      '250ms': 250,
      '10 S': 10_000,
      '1.1h': 3_960_000,
      '1m 5ms': 60_005,
      '1w1d': 691_200_000,
      P1DT1M: 86_460_000,
      '-1': -1,
    };
    for (const [text, milliseconds] of Object.entries(durations)) expect(duration(text)).toBe(milliseconds);
    const sizes = { 0: 0, '512B': 512, '1 kb': 1024, '1.5MiB': 1_572_864, '2Gi': 2 ** 31, '1T': 2 ** 40 };
    for (const [text, bytes] of Object.entries(sizes)) expect(size(text)).toBe(bytes);
  });

  test('are refused where they are unclear', () => {
    for (const text of ['', 's', '1,5s', '1y', 'P1M', 'PT', '1s1h', '1h30', '1.2.3', '9'.repeat(30)])
      expect(() => duration(text)).toThrow('a duration');
    for (const text of ['', 'KB', '1,5MB', '1.000', '1XB', '9999999TB']) expect(() => size(text)).toThrow('a size');
  });

  test('serve as the type of a property', () => {
    const beans = [bean({ provides: 'x', deps: [property('wait', { type: duration })], useFactory: (wait) => wait })];
    expect(planContainer({ beans, properties: { wait: 'soon' } }).problems).toMatchObject([
      {
        message: "The property wait (code) is 'soon', which does not fit.",
        cure: expect.stringMatching(/^Make it a duration/),
      },
    ]);
  });
});

test('propertiesSchema describes skipped beans too, as a file spells them and without secrets', () => {
  const Node = z.object({
    get next() {
      return Node.optional();
    },
  });
  const beans = [
    configurationProperties('acme.mail', SCHEMAS.zod, { conditions: [onProperty('absent')] }),
    configurationProperties(
      'acme.mail.pool',
      z.object({
        minIdle: z.number().default(1).describe('Kept open.'),
        apiKey: z.string().default('hunter2'),
        chain: Node.optional(),
      }),
    ),
  ];
  const schema = propertiesSchema(planContainer({ beans }));
  const mail = schema.properties.acme.properties.mail.properties;
  expect(mail.port).toMatchObject({ type: ['integer', 'string'], default: 25, maximum: 65535 });
  expect(mail.pool.properties).toMatchObject({ 'max-idle': { default: 2 }, 'min-idle': { description: 'Kept open.' } });
  expect(schema.properties.adzuki.properties.config.properties.activate.properties).toHaveProperty('on-profile');
  expect(JSON.stringify(schema)).not.toMatch(/hunter2|required|\$ref/);

  const accepts = (values) => z.fromJSONSchema(schema).safeParse({ acme: { mail: values } }).success;
  expect(accepts({ port: '${PORT}', timeout: '5s', retries: '1,2', mode: 'plain', 'smtp-host': 10 })).toBe(true);
  expect([{ port: 'x' }, { port: 70_000 }, { mode: 'ssl' }, { pool: 1 }].filter(accepts)).toEqual([]);
});
