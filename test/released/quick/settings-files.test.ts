import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadProperties, type LoadPropertiesOptions } from '@adzuki/config';
import { createEnvironment } from '@adzuki/core';
import { expect, test } from 'vitest';
import { failureOf, released, temporaryFolder } from '../support.js';

function open(folder: string, options: Partial<LoadPropertiesOptions> = {}) {
  const properties = loadProperties({ root: released(`stored/settings/${folder}`), args: [], env: {}, ...options });
  return createEnvironment({ properties, profiles: options.profiles });
}

function expectValues(folder: string, options: Partial<LoadPropertiesOptions>, values: Record<string, unknown>): void {
  const environment = open(folder, options);
  expect(Object.fromEntries(Object.keys(values).map((name) => [name, environment.get(name)]))).toEqual(values);
}

test('YAML', () => {
  expectValues(
    'yaml',
    {},
    {
      primary: { host: 'localhost', port: '6543' },
      'shop.displayName': 'Beans & Co: 豆',
      typed: { version: '1.10', zip: '010', country: 'NO' },
      hosts: ['a', 'b'],
      'servers[1].name': 'two',
      motto: 'first\nsecond\n',
      url: 'postgres://localhost:6543/shop',
      nested: 'localhost',
      plain: '${base.host}',
      stage: 'second',
    },
  );
});

test('JSON', () => {
  expectValues(
    'json',
    {},
    {
      'mail.smtp-host': 'smtp.example.com',
      'mail.port': '587',
      'mail.tls': 'true',
      'mail.from': 'shop@smtp.example.com',
      hosts: ['a', 'b'],
      escaped: 'tab\there 豆',
    },
  );
});

test('.properties', () => {
  expectValues(
    'properties',
    {},
    {
      'mail.url': 'smtp://smtp.example.com:587',
      hosts: ['a', 'b'],
      continued: 'one, two',
      escaped: 'café C:\\Users',
      quoted: '"kept"',
      repeated: 'last',
      'routes[example.com].port': '8443',
      stage: 'always',
    },
  );
  expectValues('properties', { profiles: 'prod' }, { stage: 'prod' });
});

test('.env', () => {
  expectValues(
    'dotenv',
    {},
    {
      'mail.url': 'smtp://smtp.example.com:587',
      single: '${MAIL_HOST} stays',
      double: 'first\nsecond',
      backtick: `it's "both"`,
      several: 'first\nsecond',
      fallback: 'spare',
      repeated: 'last',
    },
  );
  expect(open('dotenv').get('hosts', { type: 'list' })).toEqual(['a', 'b']);
});

test('Windows-1252, UTF-16, byte order marks and Windows line ends', () => {
  expectValues('encodings', {}, { western: 'café', wide: '小豆', marked: 'bön' });
});

test('files rank as they did', () => {
  // Each file sets its own letter, and those of all the files above it.
  expectValues(
    'ranks',
    { profiles: 'prod' },
    {
      'rank.a': '.env.prod.local',
      'rank.b': '.env.prod',
      'rank.c': '.env.local',
      'rank.d': '.env',
      'rank.e': 'application-prod.local.yaml',
      'rank.f': 'application-prod.yaml',
      'rank.g': 'application.local.yaml',
      'rank.h': 'config/application.yaml',
      'rank.i': 'application.properties',
      'rank.j': 'application.json',
      'rank.k': 'application.yml',
      'rank.l': 'application.yaml',
    },
  );
  expectValues(
    'ranks',
    { profiles: 'prod', files: 'shared' },
    { 'rank.a': 'application-prod.yaml', 'rank.g': 'config/application.yaml' },
  );
  expectValues('ranks', { files: false }, { 'rank.l': undefined });
});

test('code, arguments and variables rank above files, in that order', () => {
  const options = {
    properties: { 'rank.a': 'code' },
    args: ['--rank.a=argument', '--rank.b=argument', '--', '--rank.c=ignored'],
    env: { RANK_B: 'variable', RANK_C: 'variable' },
  };
  expectValues('ranks', options, { 'rank.a': 'code', 'rank.b': 'argument', 'rank.c': 'variable', 'rank.d': '.env' });
});

test('profiles choose files and documents, and bring their groups', () => {
  expectValues('profiles', {}, { 'mail.host': 'localhost', store: 'file', hosts: ['a', 'b', 'c'] });
  const env = { ADZUKI_PROFILES_ACTIVE: 'prod' };
  expectValues('profiles', { env }, { 'mail.host': 'smtp.example.com', store: 'postgres', hosts: ['z'] });
  expect(open('profiles', { env }).profiles).toEqual(['prod', 'postgres']);
  expectValues('profiles', { args: ['--adzuki.profiles.active=prod,eu'] }, { 'mail.host': 'smtp.eu.example.com' });
});

test('imports and config trees', () => {
  expectValues(
    'imports',
    { env: { SITE: 'north' } },
    {
      'mail.from': 'importer',
      'mail.host': 'first import',
      'mail.port': '3',
      'mail.retries': '4',
      'db.password': 'pa${ss}word',
      'db.user': 'shop',
      'db.name': 'orders',
      'pool.size': '16',
    },
  );
});

test.each([
  ['malformed-file', 'mail:\n\thost: a\n'],
  ['duplicate-property', 'smtp-host: a\nsmtpHost: b\n'],
  ['missing-import', 'adzuki.config.import: absent.yaml\n'],
  ['misplaced-profiles', 'adzuki.config.activate.on-profile: default\nadzuki.profiles.active: prod\n'],
])('a bad file fails with %s', async (code, text) => {
  const root = temporaryFolder();
  writeFileSync(join(root, 'application.yaml'), text);
  expect(await failureOf(() => open('', { root }))).toMatchObject({ code });
});
