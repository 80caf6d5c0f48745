import { ConditionalOnProperty, createContainer, planContainer, PostConstruct } from '@adzuki/core';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { ConfigurationProperties, configurationProperties, duration, propertiesSchema, size } from '../dist/index.js';
import { errorOf, propertiesOf } from './support.js';

const SHARED_POOL = Object.freeze({ min: 1, max: 4, idle: 0 });

@ConfigurationProperties('mail', {
  types: { timeout: duration, maxSize: size, 'pool.idle': duration, retries: 'number', home: (text) => new URL(text) },
})
class MailProperties {
  smtpHost = 'localhost';
  port = 25;
  secure = false;
  timeout = duration('30s');
  maxSize = size('1MB');
  ports = [25];
  headers = {};
  pool = SHARED_POOL;
  sender?: string;
  retries?: number;
  home?: URL;
  #address = '';

  @PostConstruct
  init() {
    this.#address = `${this.smtpHost}:${this.port}`;
  }

  get address() {
    return this.#address;
  }
}

test("a class's defaults give the keys and the types", async () => {
  const yaml =
    'mail: { port: 587, timeout: 1m, ports: [1, 2], headers: { a: b }, pool: { idle: 2s }, home: "https://example.com" }';
  const env = {
    MAIL_SMTP_HOST: 'smtp',
    MAIL_SECURE: 'yes',
    MAIL_MAX_SIZE: '1KB',
    MAIL_SENDER: '007',
    MAIL_RETRIES: '3',
  };
  const container = await createContainer({
    beans: [MailProperties],
    properties: propertiesOf({ 'application.yaml': yaml }, { env }),
  });
  const mail = container.get(MailProperties);
  expect({ ...mail }).toEqual({
    smtpHost: 'smtp',
    port: 587,
    secure: true,
    timeout: 60_000,
    maxSize: 1024,
    ports: [1, 2],
    headers: { a: 'b' },
    pool: { min: 1, max: 4, idle: 2000 },
    sender: '007',
    retries: 3,
    home: new URL('https://example.com'),
  });
  expect(mail.address).toBe('smtp:587');
  expect((await createContainer({ beans: [MailProperties] })).get(MailProperties)).toEqual(new MailProperties());
});

test('bad values of a class come together, and only its fields can be set', () => {
  const properties = JSON.parse('{ "mail": { "port": "x", "home": "y", "init": "1", "__proto__": { "a": "1" } } }');
  const { problems, report } = planContainer({ beans: [MailProperties], properties });
  expect(problems.map(({ message }) => message.split(' ')[2])).toEqual(['mail.port', 'mail.home']);
  expect(report.warnings.map(({ message }) => message.split(' ')[2])).toEqual(['mail.init', 'mail.__proto__.a']);
});

test.each([
  ['zod', z.object({ smtpHost: z.string().toUpperCase(), port: z.number().max(99) })],
  [
    'valibot without JSON Schema',
    v.object({ smtpHost: v.pipe(v.string(), v.toUpperCase()), port: v.pipe(v.number(), v.maxValue(99)) }),
  ],
])('a class is checked by %s, with its defaults under the values', async (_, schema) => {
  @ConfigurationProperties('mail', { schema })
  class Checked {
    smtpHost!: string;
    port = 25;
  }
  const container = await createContainer({ beans: [Checked], properties: { MAIL_SMTP_HOST: 'h' } });
  expect(container.get(Checked)).toBeInstanceOf(Checked);
  expect(container.get(Checked)).toEqual({ smtpHost: 'H', port: 25 });
  const { problems } = planContainer({ beans: [Checked], properties: { 'mail.port': 100 } });
  expect(problems.map(({ code }) => code)).toEqual(['missing-property', 'invalid-property']);
});

test('conditions stack on either side, and a skipped class runs no code', async () => {
  let constructed = 0;
  @ConditionalOnProperty('a.enabled')
  @ConfigurationProperties('a')
  class Above {
    port = ++constructed;
  }
  @ConfigurationProperties('b')
  @ConditionalOnProperty('b.enabled')
  class Below {
    port = ++constructed;
  }
  const container = await createContainer({
    beans: [Above, Below],
    properties: { 'a.port': 'x', 'b.port': '${unset}' },
  });
  expect([container.has(Above), container.has(Below), constructed]).toEqual([false, false, 0]);
});

test('propertiesSchema has the fields and their defaults', () => {
  const { mail } = propertiesSchema(planContainer({ beans: [MailProperties] })).properties;
  expect(mail.properties).toMatchObject({
    'smtp-host': { default: 'localhost' },
    timeout: { default: 30_000, examples: ['30s'] },
    pool: { properties: { max: { default: 4 } } },
  });
});

test('a missing prefix and an unknown type are refused', () => {
  expect(errorOf(() => ConfigurationProperties(class {})).message).toContain('needs a prefix');
  expect(errorOf(() => ConfigurationProperties('a', { types: { wait: 'duration' } })).message).toContain('of wait');
});

class Pool {
  max = 1;
  #perUnit;
  #idle = 0;
  constructor(perUnit) {
    this.#perUnit = perUnit;
  }
  get capacity() {
    return this.max * this.#perUnit;
  }
  get idle() {
    return this.#idle;
  }
  set idle(idle) {
    this.#idle = idle * 2;
  }
}

test('a nested default keeps its private fields', async () => {
  @ConfigurationProperties('db', { types: { 'pool.idle': 'number' } })
  class Db {
    pool = new Pool(10);
    replicas = { eu: new Pool(100) };
  }
  const properties = { db: { pool: { max: 5, idle: 3 }, replicas: { eu: { max: 2 } } } };
  await using container = await createContainer({ beans: [Db], properties });
  const { pool, replicas } = container.get(Db);
  expect([pool.capacity, pool.idle, replicas.eu.capacity]).toEqual([50, 6, 200]);
});

test('a nested default that something else holds too is left as it is', async () => {
  const shared = new Pool(1);
  @ConfigurationProperties('db')
  class Db {
    pool = shared;
    main = { pool: new Pool(1) };
    spare = this.main;
    frozen = Object.freeze(new Pool(1));
  }
  const properties = { db: { pool: { max: 5 }, main: { pool: { max: 6 } }, frozen: { max: 7 } } };
  await using container = await createContainer({ beans: [Db], properties });
  const { pool, main, spare, frozen } = container.get(Db);
  expect([pool.max, shared.max, main.pool.max, spare.pool.max, frozen.max]).toEqual([5, 1, 6, 1, 7]);
});

test.each([
  ['takes at most 2 arguments', () => ConfigurationProperties('db', {}, { scope: 'transient' })],
  ['not a plain object', () => ConfigurationProperties('db', Pool)],
  ['not a plain object', () => ConfigurationProperties('db', true)],
  ['option types', () => ConfigurationProperties('db', { types: Number })],
  ['takes at most 3 arguments', () => configurationProperties('db', z.object({}), {}, { scope: 'transient' })],
])('an argument that would be ignored is an error: %s', (message, call) => {
  expect(call).toThrow(expect.objectContaining({ code: 'invalid-option', message: expect.stringContaining(message) }));
});
