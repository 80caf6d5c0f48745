import { bean, onProperty, property } from '@adzuki/core';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { configurationProperties } from '../dist/index.js';
import { environmentOf, outcomeOf, yaml } from './support.js';

const SECRET = 'made-up-4z8q';
const isShown = (name, value) =>
  JSON.stringify(environmentOf({}, { env: { [name]: value } }).describe()).includes(SECRET);

test('any word of a name can say that it is secret', () => {
  const secret =
    'GITHUB_PAT STRIPE_KEY_LIVE API_TOKEN_EU DBPASS MYSQL_PWD DB_PASS_PROD NPM_AUTH_JSON SENTRY_DSN_PROD api.token.prod';
  const ordinary =
    'KEYBOARD TOKEN_TTL token.bucket-size AUTH_PROVIDER CACHE_KEY_PREFIX TLS_KEY_FILE BYPASS PASS_THROUGH PATH COMPASS';
  expect(secret.split(' ').filter((name) => isShown(name, SECRET))).toEqual([]);
  expect(ordinary.split(' ').filter((name) => !isShown(name, SECRET))).toEqual([]);
});

test.each([
  `-----BEGIN RSA PRIVATE KEY-----\n${SECRET}\n-----END RSA PRIVATE KEY-----`,
  `Bearer ${SECRET}`,
  `X-Id=1,authorization: Basic ${SECRET}`,
  `Server=h; Password = two ${SECRET};`,
  `Pwd={a;${SECRET}};Server=h`,
  `app:${SECRET}@tcp(h:3306)/db`,
  `jdbc:oracle:thin:app/${SECRET}@h:1521/x`,
  `{"pass":"${SECRET}"}`,
  `{"apiKeys":["${SECRET}"]}`,
  `ghp_${SECRET}`,
])('%j is masked by its form', (value) => {
  expect(isShown('PLAIN', value)).toBe(false);
});

test('a schema or an option marks a property, in every output and also for a skipped bean', async () => {
  const schema = z.object({
    licence: z.string().max(3).meta({ secret: true }),
    tenants: z.record(z.string(), z.object({ code: z.string(), plan: z.string() })),
  });
  const skipped = bean({
    provides: 'x',
    deps: [property('seed', { secret: true })],
    useFactory: String,
    conditions: [onProperty('seed', { havingValue: 'x' })],
  });
  const files = yaml(
    `seed: 1-${SECRET}\napp: { licence: 2-${SECRET}, tenants: { a: { code: 3-${SECRET}, plan: gold } } }`,
  );
  const binding = configurationProperties('app', schema, { secrets: ['tenants.*.code'] });
  const { plan, problems } = await outcomeOf(binding, files, { beans: [skipped] });
  const output = JSON.stringify([
    problems,
    plan.report,
    plan.environment.describe(),
    plan.environment.redact(`got 3-${SECRET}`),
  ]);
  expect(problems).toEqual([expect.stringContaining('app.licence')]);
  expect(output).not.toContain(SECRET);
  expect(output).toContain('gold');
});

const marked = z.string().meta({ secret: true });

test.each([
  [z.array(marked), '', { APP_IT: `a,${SECRET}` }],
  [z.set(marked), '', { APP_IT: SECRET }],
  [z.string().transform(String).pipe(marked), '', { APP_IT: SECRET }],
  [z.object({ code: marked }), '', { APP_IT: `{"code":"${SECRET}"}` }],
  [z.object({ code: marked }), 'app.it: ${BLOB}', { BLOB: `{"code":"${SECRET}"}` }],
  [marked, 'app.it: ${ONE}\ncommand: run -p${ONE}', { ONE: SECRET }],
])('%#: a marked value is masked however it is given', async (it, text, env) => {
  const { plan, problems } = await outcomeOf(configurationProperties('app', z.object({ it })), yaml(text), { env });
  expect(problems).toEqual([]);
  expect(JSON.stringify([plan.environment.describe(), plan.environment.redact(`got ${SECRET}`)])).not.toContain(SECRET);
});
