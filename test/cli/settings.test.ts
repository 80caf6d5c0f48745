import { fileURLToPath } from 'node:url';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { describe, expect, test } from 'vitest';
import { appWith, project } from '../support/projects.js';
import { adzuki, appModule, appOf, json, MAIL, shop } from './support.js';

const base = {
  'node_modules/zod': { link: fileURLToPath(new URL('../node_modules/zod', import.meta.url)) },
  'node_modules/base/package.json': { name: 'base', type: 'module', adzuki: { autoConfigure: './auto.js' } },
  'node_modules/base/auto.js': `
    import { configurationProperties } from '@adzuki/config';
    import { autoConfiguration, onProperty } from '@adzuki/core';
    import { z } from 'zod';
    const pool = configurationProperties('db', z.object({
      maxSize: z.number().default(10).describe('How many connections | at <most>.'),
      mode: z.enum(['read', 'write']).default('read'),
      ssl: z.boolean().default(false),
      password: z.string().default('hunter22'),
    }));
    export const service = autoConfiguration({
      name: 'base.service',
      defaults: { service: { a: 'base', b: 'base', c: 'base', d: 'base', e: 'base', f: 'base', token: 'hunter22' } },
    });
    export const database = autoConfiguration({
      name: 'base.db', conditions: [onProperty('db.enabled')], defaults: { 'db.schema': 'public' }, beans: [pool],
    });`,
};

const service = (files) =>
  project(
    { ...appWith('base', '@acme/mail'), ...MAIL, ...base, 'app.js': appModule('{}'), ...files },
    { installed: ['core', 'config', 'boot'] },
  );

describe('env', () => {
  test("lists a base package's defaults under files, profile and local files, variables and arguments", async () => {
    const setting = (value, keys) => keys.map((key) => `service.${key}: ${value}`).join('\n');
    const root = service({
      'application.yaml': setting('file', ['b', 'c', 'd', 'e', 'f']),
      'application-prod.yaml': setting('profile', ['c', 'd']),
      'application-prod.local.yaml': setting('local', ['d', 'e']),
    });
    const variables = { SERVICE_E: 'variable', SERVICE_F: 'variable' };
    const { stdout } = await adzuki(root, 'env --profile prod --set service.f=argument', variables);
    expect(stdout).toMatchInlineSnapshot(`
      "Profiles: prod

      mail.from = noreply@example.com  (defaults of acme.mail)
      service.a = base  (defaults of base.service)
      service.b = file  (application.yaml:1)
        hides base  (defaults of base.service)
      service.c = profile  (application-prod.yaml:1)
        hides file  (application.yaml:2)
        hides base  (defaults of base.service)
      service.d = local  (application-prod.local.yaml:1)
        hides profile  (application-prod.yaml:2)
        hides file  (application.yaml:3)
        hides base  (defaults of base.service)
      service.e = variable  (SERVICE_E)
        hides local  (application-prod.local.yaml:2)
        hides file  (application.yaml:4)
        hides base  (defaults of base.service)
      service.f = argument  (--service.f)
        hides variable  (SERVICE_F)
        hides file  (application.yaml:5)
        hides base  (defaults of base.service)
      service.token = ******  (defaults of base.service)
      "
    `);
    expect(stdout).not.toContain('db.schema');
    expect((await adzuki(root, 'env db --set db.enabled=true')).stdout).toContain('db.schema = public');
  });

  test('shows the variables that set a known property, and others only when asked', async () => {
    const root = service();
    const variables = { MAIL_HOST: 'smtp', DB_MAXSIZE: '3', EDITOR: 'ed', MAIL_CHECK: '60' };
    const listed = async (args) =>
      (await json(root, args, variables)).settings
        .filter(({ source }) => source === 'environment')
        .map(({ name }) => name);
    expect(await listed('env')).toEqual(['db.max-size', 'mail.host']);
    expect(await listed('env mail')).toEqual(['MAIL_CHECK', 'mail.host']);
    expect(await listed('env --all')).toEqual(['db.max-size', 'EDITOR', 'MAIL_CHECK', 'mail.host']);
  });

  test('masks secrets, and those that they hide', async () => {
    const root = shop({ 'application.yaml': 'db.password: hunter22\ndb.url: postgres://me:hunter22@db/shop' });
    const { stdout } = await adzuki(root, 'env --all --json', { DB_PASSWORD: 'hunter23', API_TOKEN: 'hunter24' });
    expect(stdout).toContain('postgres://me:******@db/shop');
    expect(stdout).not.toContain('hunter');
  });

  test('answers even if a binding is faulty', async () => {
    const faulty = `
      import { ConfigurationProperties } from '@adzuki/config';
      class Faulty { constructor() { throw new Error('no'); } }
      ConfigurationProperties('faulty')(Faulty);`;
    const { stdout } = await adzuki(service({ 'app.js': appModule('{ beans: [Faulty] }', faulty) }), 'env mail');
    expect(stdout).toContain('mail.from = noreply@example.com');
  });

  test('tells a misspelt prefix from one with nothing set', async () => {
    const root = service();
    expect(await adzuki(root, 'env mial')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('Did you mean mail?'),
    });
    expect(await adzuki(root, 'env db')).toMatchObject({ code: 0, stdout: expect.stringContaining('Nothing is set.') });
  });
});

describe('schema', () => {
  test("lets an editor complete and check the installed starters' properties, skipped ones too", async () => {
    const { stdout } = await adzuki(service(), 'schema');
    const schema = JSON.parse(stdout);
    const { db, mail } = schema.properties;
    expect(db.properties['max-size']).toMatchObject({ default: 10, description: 'How many connections | at <most>.' });
    expect(mail.properties).toMatchObject({ host: {}, from: { default: 'noreply@example.com' } });
    expect(stdout).not.toContain('hunter22');

    const accepts = new Ajv2020({ strictTypes: false }).compile(schema);
    expect(accepts({ db: { 'max-size': 5, mode: 'write' }, mail: { host: '${HOST}' }, own: 1 })).toBe(true);
    expect(accepts({ db: { 'max-size': 'many' } })).toBe(false);
    expect(accepts({ db: { mode: 'append' } })).toBe(false);
  });

  test("has nothing of this machine's, but uses its variables if the settings need them", async () => {
    const options = `{ beans: [core.configuration({ name: 'a', defaults: { cache: '\${CACHE_HOME:/var}/cache' } })] }`;
    const variables = { CACHE_HOME: '/home/me', MORE: 'more.yaml' };
    expect((await json(appOf(options), 'schema', variables)).properties.cache.default).toBe('/var/cache');
    const importing = appOf(options, { 'application.yaml': 'adzuki.config.import: ${MORE}', 'more.yaml': 'a: 1' });
    expect((await json(importing, 'schema', variables)).properties).toHaveProperty('cache');
  });

  test('has no key but those of the app', async () => {
    const { properties } = await json(service({ 'application.yaml': 'db: { enabled: on, ssl: on }' }), 'schema');
    expect(Object.keys(properties).sort()).toEqual(['adzuki', 'db', 'mail', 'service']);
  });

  test('needs no app', async () => {
    const root = project({ ...appWith('@acme/mail'), ...MAIL });
    expect((await json(root, 'schema')).properties).toHaveProperty('mail');
  });

  test('has the properties that beans read one by one, even if the app could not start', async () => {
    const deps = `[core.property('http.port', { default: 80 }), core.property('http.name'), core.property('http.secret', { default: 'hunter22' })]`;
    const { properties } = await json(
      appOf(`{ beans: [core.bean({ name: 'a', deps: ${deps}, useFactory() {} })] }`),
      'schema',
    );
    expect(properties.http.properties).toEqual({
      port: { type: ['number', 'string'], default: 80 },
      name: expect.anything(),
      secret: { type: ['string', 'number', 'boolean'] },
    });
  });

  test('is also a Markdown table, whose cells stay text', async () => {
    const { stdout } = await adzuki(service(), 'schema --format markdown');
    expect(stdout).toMatch(/^\| Property \| Type \| Default \| Description \|\n/);
    expect(stdout).toContain('| `db.max-size` | number | `10` | How many connections \\| at \\<most\\>. |');
    expect(stdout).toContain('| `db.mode` | `read`, `write` | `read` |  |');
  });
});
