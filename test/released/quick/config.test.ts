import { configurationProperties, duration, loadProperties, propertiesSchema, size } from '@adzuki/config';
import { createContainer, createEnvironment, planContainer, property, propertySource, provider } from '@adzuki/core';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { logger, released } from '../support.js';

const Mail = configurationProperties(
  'mail',
  z.object({
    smtpHost: z.string().default('localhost'),
    port: z.number().int().max(65535).default(25),
    tls: z.boolean().default(false),
    mode: z.enum(['plain', 'start-tls']).default('plain'),
    timeout: z.number().meta({ format: 'duration' }).default(duration('30s')),
    limit: z.number().meta({ format: 'size' }).default(size('1MB')),
    copies: z.array(z.string()).default([]),
  }),
);

test('a schema binds variables and arguments', async () => {
  const properties = loadProperties({
    root: released('.'),
    files: false,
    env: { MAIL_SMTP_HOST: 'smtp', MAIL_MODE: 'START_TLS', MAIL_TIMEOUT: '2m', MAIL_LIMIT: '64KB' },
    args: ['--mail.tls', '--mail.copies=a', '--mail.copies=b'],
  });
  await using container = await createContainer({ beans: [Mail], properties, logger });
  expect(container.get(Mail)).toEqual({
    smtpHost: 'smtp',
    port: 25,
    tls: true,
    mode: 'start-tls',
    timeout: 120_000,
    limit: 65_536,
    copies: ['a', 'b'],
  });
});

test('a bad value is a problem, and an unknown key a warning', () => {
  const plan = (mail: Record<string, string>) => planContainer({ beans: [Mail], properties: { mail } });
  expect(plan({ port: '70000' }).problems).toMatchObject([{ code: 'invalid-property' }]);
  expect(plan({ prot: '25' }).report.warnings.map(({ code }) => code)).toContain('unknown-property');
});

test('durations are milliseconds, and sizes are bytes', () => {
  expect(['250', '500ms', '30s', '1h30m', '1.5d', '2w', 'PT30S'].map((text) => duration(text))).toEqual([
    250, 500, 30_000, 5_400_000, 129_600_000, 1_209_600_000, 30_000,
  ]);
  expect(['7', '512B', '64KB', '1.5MiB', '2Gi', '1TB'].map((text) => size(text))).toEqual([
    7,
    512,
    2 ** 16,
    1.5 * 2 ** 20,
    2 ** 31,
    2 ** 40,
  ]);
});

test('the schema for editors has the bound properties', () => {
  expect(propertiesSchema(planContainer({ beans: [Mail] }))).toMatchObject({
    properties: { mail: { properties: { port: { default: 25 } } }, adzuki: expect.any(Object) },
  });
});

test('the environment tells origins, and masks secrets', () => {
  const environment = createEnvironment({
    properties: propertySource('vault', { db: { user: 'shop', password: 'open-sesame' } }),
  });
  expect(environment.sources).toContain('vault');
  expect(environment.describe('db.user')).toMatchObject([
    { name: 'db.user', value: 'shop', source: 'vault', origin: expect.any(String), hides: [] },
  ]);
  expect(environment.describe('db.password')).toMatchObject([{ value: '******' }]);
  expect(environment.redact('tried open-sesame')).toBe('tried ******');
});

test('reload tells what changed, and providers follow', async () => {
  const limits = { 'rate.limit': 10 };
  await using container = await createContainer({ properties: () => limits });
  const limit = container.get(provider(property('rate.limit', { type: 'number' })));
  const heard: unknown[] = [];
  container.environment.onChange((names) => heard.push([names, limit()]));
  limits['rate.limit'] = 20;
  expect(container.environment.reload()).toEqual(['rate.limit']);
  expect(heard).toEqual([[['rate.limit'], 20]]);
});
