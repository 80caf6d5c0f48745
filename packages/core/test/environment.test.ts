import { inspect } from 'node:util';
import {
  autoConfiguration,
  bean,
  createContainer,
  createEnvironment,
  formatReport,
  onProperty,
  planContainer,
  property,
  propertySource,
  provider,
} from '@adzuki/core';
import { describe, expect, test, vi } from 'vitest';
import { rejectionOf, thrownBy, value } from './support.js';

const environmentOf = (...properties) => createEnvironment({ properties });
const variables = (values) => propertySource('environment', values, { literal: true });

describe('names', () => {
  const spellings = ['mail.smtpHost', 'mail.smtp-host', 'mail.smtp_host', 'MAIL_SMTP_HOST', 'MAIL_SMTPHOST'];

  test.each(spellings)('%s is found under every spelling', (written) => {
    const environment = environmentOf({ [written]: 'h' });
    expect(spellings.map((name) => environment.get(name))).toEqual(spellings.map(() => 'h'));
  });

  test('segments are not run together', () => {
    const environment = environmentOf({ 'mail.smtp.host': 'a', USERNAME: 'b' });
    expect([environment.get('mail.smtphost'), environment.get('user.name')]).toEqual([undefined, undefined]);
  });

  test('a longer variable does not stand in the way of a scalar', () => {
    const environment = environmentOf(variables({ REDIS_PORT_6379_TCP: 'tcp://x', MAIL_HOST_NAME: 'x' }), {
      'redis.port': 1,
    });
    expect([environment.get('redis.port'), environment.get('mail.host', { default: 'none' })]).toEqual(['1', 'none']);
  });
});

describe('merging', () => {
  test('objects merge by leaf, variables included', () => {
    const environment = environmentOf(variables({ MAIL_SMTP_HOST: 'env', MAIL_PORT: '25' }), {
      mail: { 'smtp-host': 'file', from: 'me' },
    });
    expect(environment.get('mail')).toEqual({ 'smtp-host': 'env', from: 'me', port: '25' });
  });

  test('a list comes whole from one source', () => {
    const low = { hosts: ['a', 'b', 'c'], users: [{ name: 'a', role: 'r' }] };
    const environment = environmentOf(variables({ HOSTS_0: 'x', USERS_0_NAME: 'y' }), low);
    expect(['hosts', 'hosts[1]', 'users'].map((name) => environment.get(name))).toEqual([
      ['x'],
      undefined,
      [{ name: 'y' }],
    ]);
    expect(environmentOf({ hosts: 'p, q' }, low).get('hosts', { type: 'list' })).toEqual(['p', 'q']);
    expect(environmentOf({ hosts: [] }, low).get('hosts', { type: 'list' })).toEqual([]);
    expect(thrownBy(() => environmentOf(variables({ HOSTS_1: 'x' }), low).get('hosts', { type: 'list' })).code).toBe(
      'invalid-property',
    );
  });

  test('each value knows its origin and what it hides', () => {
    const file = propertySource('app.yaml', [{ name: 'mail.host', value: 'a', origin: 'app.yaml:3' }]);
    expect(environmentOf(variables({ MAIL_HOST: 'b' }), file).describe('mail')).toEqual([
      {
        name: 'mail.host',
        value: 'b',
        origin: 'environment',
        source: 'environment',
        hides: [{ name: 'mail.host', value: 'a', origin: 'app.yaml:3', source: 'app.yaml' }],
      },
    ]);
  });

  test('__proto__ is a key like any other', () => {
    const tree = environmentOf(JSON.parse('{"a":{"__proto__":{"polluted":1}}}')).get('a');
    expect([Object.keys(tree), tree.polluted, {}.polluted]).toEqual([['__proto__'], undefined, undefined]);
  });
});

describe('types', () => {
  test.each([
    ['010', { type: 'number' }, 10],
    [' 1.5 ', { type: Number }, 1.5],
    ['ON', { default: false }, true],
    ['', { default: 7 }, 7],
    ['', { default: 'x' }, ''],
    ['12', { type: BigInt }, 12n],
  ])('%j with %o', (x, options, expected) => {
    expect(environmentOf({ x }).get('x', options)).toBe(expected);
  });

  test.each([
    ['1,5', 'number'],
    ['0x10', 'number'],
    ['9007199254740993', 'number'],
    ['maybe', 'boolean'],
    [['a'], 'string'],
    [{ a: 1 }, 'string'],
  ])('%j is no %s', (x, type) => {
    expect(thrownBy(() => environmentOf({ x }).get('x', { type })).code).toBe('invalid-property');
  });
});

describe('placeholders', () => {
  test.each([
    ['${a}-${b:none}', 'A-none'],
    ['${b:http://h:1}', 'http://h:1'],
    ['${b:${a}}', 'A'],
    ['${a:${unset}}', 'A'],
    ['${${name}}', 'A'],
    ['${b:{"x":1}}', '{"x":1}'],
    ['\\${a} ${a', '${a} ${a'],
    ['${literal}', '${a}'],
    ['${MAIL_HOST:localhost}', 'localhost'],
  ])('%s gives %s', (text, expected) => {
    expect(
      environmentOf(variables({ LITERAL: '${a}' }), { 'mail.host': text, a: 'A', name: 'a' }).get('mail.host'),
    ).toBe(expected);
  });

  const doubling = Object.fromEntries(
    Array.from({ length: 60 }, (_, i) => [i ? `p${i}` : 'x', `\${p${i + 1}:}\${p${i + 1}:}`]),
  );

  test.each([
    [{ x: '${y}' }, 'unresolved-placeholder'],
    [{ x: '${y}', y: '${x:d}' }, 'placeholder-cycle'],
    [doubling, 'placeholder-limit'],
  ])('a bad one is an error (%#)', (properties, code) => {
    expect(thrownBy(() => environmentOf(properties).get('x')).code).toBe(code);
  });
});

test('profiles come from the option, else the property, with groups expanded', () => {
  const properties = { adzuki: { profiles: { active: 'prod, eu', group: { prod: ['db', 'mq'], db: 'prod' } } } };
  expect(createEnvironment({ properties }).profiles).toEqual(['prod', 'db', 'mq', 'eu']);
  expect(createEnvironment({ properties, profiles: 'dev' }).profiles).toEqual(['dev']);
  expect(createEnvironment().profiles).toEqual(['default']);
});

test('secrets appear in no listing, report or error', async () => {
  const properties = [
    propertySource('mount', { plain: 'hunter1' }, { secret: true }),
    {
      'db.password': 'hunter2',
      'db.url': 'postgres://u:hunter3@h/db?sslpassword=hunter4',
      built: 'x-${db.password}',
      apiKey: 'hunter5',
    },
  ];
  const conditional = ['plain', 'db.password', 'db.url', 'built', 'api-key'].map((name) =>
    value(name, { conditions: [onProperty(name, { havingValue: 'x' })] }),
  );
  const leaky = bean({
    provides: 'db',
    deps: [property('db.url'), property('plain')],
    useFactory: (...args) => Promise.reject(new Error(args.join(' '))),
  });
  const mistyped = bean({ provides: 'n', deps: [property('db.password', { type: JSON.parse })], useFactory: (n) => n });

  const plan = planContainer({ beans: conditional, properties });
  const errors = await Promise.all(
    [leaky, mistyped].map((source) => rejectionOf(createContainer({ beans: [source], properties }))),
  );
  const output = [
    JSON.stringify(plan.environment.describe()),
    formatReport(plan.report),
    ...errors.map((error) => error.message),
  ].join();

  expect(output).toContain('postgres://u:******@h/db');
  expect(output).not.toContain('hunter');
});

test('a password with a space is masked in a URL and wherever else it is quoted', () => {
  const environment = environmentOf({ url: 'pg://user:tw@ words@host/db' });

  expect(environment.describe()[0].value).toBe('pg://user:******@host/db');
  expect(environment.redact('tw@ words was refused')).toBe('****** was refused');
  expect(environment.redact('no pg://user:tw@ words@host/db here')).toBe('no pg://user:******@host/db here');
});

test('a later @ in the text of a URL keeps no other secret from being masked', () => {
  const command = 'pg://u:hunter2@host password=abc@hunter3';

  expect(environmentOf({}).redact(command)).not.toContain('hunter');
  expect(environmentOf({ command }).redact(`ran ${command}`)).not.toContain('hunter');
  expect(environmentOf({ command }).redact('hunter2 was refused')).toBe('****** was refused');
});

test.each([
  'see https://example.com:8080 or mail help@example.com',
  'https://example.com:8080/a failed for git@example.com:a/b',
  'http://[::1]:80 or help@example.com',
  'http://localhost:3000 needs @acme/mail',
  'Invalid URL http://localhost:undefined/api, tell help@example.com',
])('a URL and a later address are no password: %s', (text) => {
  expect(environmentOf({}).redact(text)).toBe(text);
});

describe('masking', () => {
  const shown = (...properties) => JSON.stringify(environmentOf(...properties).describe());

  test.each([
    { 'auth.tokens.github': 'hunter2' },
    { 'basic.auth': ['hunter2'] },
    { SSH_KEY_BASE64: 'hunter2' },
    { SLACK_WEBHOOK_URL: 'https://example.com/hunter2' },
    { url: 'pg://user@server:hunter2@host/db' },
    { url: 'pg://user:my hunter2@host' },
    { url: 'redis://:hunter2 is mine@host' },
    { url: 'pg://user:123 hunter2@host' },
    { url: 'pg://user@server:my hunter2@host' },
    { url: 'pg://user:p@ss hunter2@host' },
    { url: 'jdbc:pg://a user: hunter2@host' },
    { url: 'pg://user:12/a\thunter2@host' },
    { url: 'http://a/x,redis://:hun@ter/hunter2@b' },
    { url: 'https://hunter2hunter2hunter2@example.com/repo.git' },
    { connection: "Password='a hunter2';Server=s" },
    { script: 'node app --db.password=hunter2' },
    { services: '{"db": {"password": "a\\"hunter2"}}' },
    { 'db.password': '${DB}', DB: 'hunter2' },
    { url: 'pg://${U}:${P}@host', U: 'user', P: 'hunter2' },
  ])('hides the secret in %j', (properties) => {
    expect(shown(properties)).toContain('******');
    expect(shown(properties)).not.toContain('hunter');
  });

  test('leaves what is no secret', () => {
    const harmless = { PWD: '/srv/app', 'token.ttl': '3600', repo: 'ssh://git@example.com:22/a', to: 'a@example.com' };
    expect(shown(harmless)).not.toContain('******');
  });

  test('finds a secret in a message that has escaped, decoded or split it', () => {
    const environment = environmentOf({
      password: 'a"b c',
      url: 'pg://u:p%40ss@h1,pg://u:other@h2',
      key: 'line one\nline two',
    });
    expect(environment.redact('a\\"b c|a%22b%20c|p@ss|other|line two')).toBe(Array(5).fill('******').join('|'));
  });

  test('masks all of a text whose name says so', () => {
    const environment = environmentOf({});
    const names = ['apiKey', 'DB_PASSWORD', 'set-cookie', 'host', '', '[', '${a}'];
    expect(names.filter((name) => environment.redact('text', name) !== 'text')).toEqual(names.slice(0, 3));
  });

  test("masks a secret that a reload has brought, a parent's too", async () => {
    const properties = { password: 'first' };
    await using parent = await createContainer({ properties: () => properties });
    const { environment } = await createContainer({ parent });
    expect(environment.redact('first second')).toBe('****** second');
    properties.password = 'second';
    parent.environment.reload();
    expect(environment.redact('second')).toBe('******');
  });

  test("withholds a parser's reason that quotes part of a secret, and a name that is built from one", () => {
    const environment = environmentOf({ password: 'hunter2 and a long tail', pin: 'x7', built: '${a.${password}}' });
    expect(thrownBy(() => environment.get('password', { type: JSON.parse })).message).not.toContain('hunter');
    expect(thrownBy(() => environment.get('pin', { type: BigInt })).message).not.toContain('x7');
    expect(thrownBy(() => environment.get('built')).message).not.toContain('hunter');
  });

  // Each of these takes minutes where the work grows with the square of the length.
  test.each(['://:', '://a', '://:@', ';key="', '"key":"\\', '['])('copes with a long value of %s', (piece) => {
    const long = piece.repeat(600_000 / piece.length);
    const environment = environmentOf({ plain: long, named: `\${${long}}` });
    expect(environment.describe()).toHaveLength(2);
    expect(environment.redact('nothing secret')).toBe('nothing secret');
  });
});

test('keys lists what lies directly under a name, without resolving it', () => {
  const environment = environmentOf(variables({ A_SMTP_HOST: 'h', A_TLS: '1' }), {
    a: { smtpHost: '${unset}', to: ['x', 'y'] },
  });
  expect([environment.keys('a'), environment.keys('a.to'), environment.keys('b')]).toEqual([
    ['smtpHost', 'to', 'tls'],
    ['0', '1'],
    [],
  ]);
});

test('a long list is read whole, and hides a longer one', () => {
  const items = Array.from({ length: 30_000 }, (_, i) => String(i));
  expect(environmentOf({ a: items }, { a: [...items, 'hidden'] }).get('a')).toEqual(items);
});

test('a key of nothing but dashes or underscores is a key', () => {
  expect(environmentOf({ a: { _: 1, '-': 2 } }).get('a')).toEqual({ _: '1', '-': '2' });
});

test('a secret shows neither in a printed environment nor through a placeholder inside it', () => {
  const environment = environmentOf({ password: 'ab${HUNTER}cd' });
  const output = [
    inspect(environment, { depth: 9 }),
    JSON.stringify(environment),
    thrownBy(() => environment.get('password')).message,
  ];
  expect(output.join()).not.toContain('HUNTER');
});

describe('reload', () => {
  async function start() {
    const file = { values: { port: 1 } };
    const container = await createContainer({
      properties: () => file.values ?? JSON.parse('{'),
      autoConfigurations: [autoConfiguration({ name: 'a', defaults: { host: 'h' } })],
      beans: [
        bean({ provides: 'port', deps: [provider(property('port', { type: 'number' }))], useFactory: (get) => get }),
      ],
    });
    return { file, environment: container.environment, port: container.get('port') };
  }

  test('reaches providers and listeners', async () => {
    const { file, environment, port } = await start();
    const listener = vi.fn();
    const remove = environment.onChange(listener);
    file.values = { port: 2, host: 'other' };
    expect([environment.reload(), port(), environment.reload()]).toEqual([['port', 'host'], 2, []]);
    remove();
    file.values = { port: 3 };
    environment.reload();
    expect(listener.mock.calls).toEqual([[['port', 'host']]]);
  });

  test.each([
    [undefined, 'source-failed'],
    [{ port: 'x' }, 'invalid-property'],
    [{}, 'missing-property'],
  ])('to %j keeps the old values', async (values, code) => {
    const { file, environment, port } = await start();
    file.values = values;
    expect([thrownBy(() => environment.reload()).code, port()]).toEqual([code, 1]);
  });
});

test("a reload asks an open child's beans too", async () => {
  const values = { limit: 1 };
  const parent = await createContainer({ properties: () => values });
  const limit = bean({ provides: 'limit', deps: [property('limit', { type: 'number' })], useFactory: (n) => n });
  const child = await createContainer({ parent, beans: [limit] });
  values.limit = 'many';
  expect(thrownBy(() => parent.environment.reload()).code).toBe('invalid-property');
  expect(child.environment.get('limit')).toBe('1');
  await child.close();
  expect(parent.environment.reload()).toEqual(['limit']);
});
