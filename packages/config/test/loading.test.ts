import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createEnvironment } from '@adzuki/core';
import { describe, expect, test } from 'vitest';
import { loadProperties } from '../dist/index.js';
import { environmentOf, errorOf, faultsOf, folder } from './support.js';

describe('sources', () => {
  test('rank in the documented order', () => {
    const files = [
      '.env.eu.local',
      '.env.prod',
      '.env.local',
      '.env',
      'application-prod.local.yaml',
      'application-eu.yaml',
      'config/application-prod.yaml',
      'application-prod.yaml',
      'application.local.yaml',
      'config/application.yaml',
      'application.properties',
      'application.json',
      'application.yml',
      'application.yaml',
    ];
    const content = (name) => (/yaml|yml|json/.test(name) ? '{ "a": 1 }' : 'a=1');
    const environment = environmentOf(
      Object.fromEntries([...files, 'application-dev.yaml'].map((name) => [name, content(name)])),
      {
        properties: { a: 1 },
        args: ['--a=1', '--adzuki.profiles.active=prod,eu'],
        env: { A: '1' },
      },
    );
    expect(environment.sources).toEqual(['code', 'arguments', 'environment', ...files]);
    const [{ hides }] = environment.describe('a');
    expect(hides.map(({ origin }) => origin)).toEqual(['--a', 'A', ...files.map((name) => `${name}:1`)]);
  });

  test('arguments: a bare flag is true, repeats make a list, and the rest is left alone', () => {
    const args = ['serve', '-v', '--adzuki.debug', '--url=a=b', '--tag=x', '--tag=y', '--blank=', '--', '--late=1'];
    const settings = environmentOf({}, { args }).describe();
    expect(Object.fromEntries(settings.map(({ name, value }) => [name, value]))).toEqual({
      'adzuki.debug': 'true',
      url: 'a=b',
      tag: 'x,y',
      blank: '',
    });
  });

  test('arguments: a flag without its equals sign is a boolean, and never text', () => {
    const environment = environmentOf(
      { 'application.yaml': 'url: ${password}' },
      { args: ['--password', 'word', '--debug'] },
    );
    expect([environment.get('debug', { type: 'boolean' }), environment.get('debug')]).toEqual([true, 'true']);
    for (const read of [['password', {}], ['password', { type: 'list' }], ['url']]) {
      expect(() => environment.get(...read)).toThrow('Write --password=value');
    }
    expect(() => environmentOf({}, { args: ['--adzuki.profiles.active', 'prod'] })).toThrow('without a value');
  });

  test.each(['spring.config.activate.on-profile', 'adzuki.config.activate.on-profiles'])(
    '%s is refused, not applied everywhere',
    (key) => {
      expect(() => environmentOf({ 'application.yaml': `a: 1\n---\n${key}: prod\na: 2` })).toThrow(
        'Write adzuki.config.activate.on-profile.',
      );
    },
  );

  test('an extension in capitals is read too', () => {
    expect(environmentOf({ 'application.YAML': 'a: 1' }).get('a')).toBe('1');
  });

  test('the environment is literal', () => {
    expect(environmentOf({}, { env: { MAIL_HOST: '${x}', UNSET: undefined } }).get('mail.host')).toBe('${x}');
  });

  test('files: false reads no file and follows no import', () => {
    const options = { files: false, args: ['--adzuki.config.import=absent.yaml'] };
    expect(environmentOf({ 'application.yaml': '\tbroken: [', '.env': 'A=1' }, options).sources).toEqual(['arguments']);
  });

  test('a directory named .env and a file named config are passed over', () => {
    expect(environmentOf({ '.env/bin/python': '', config: '', 'application.yaml': 'a: 1' }).get('a')).toBe('1');
  });

  test('a root that is missing and a directory in place of a file are errors', () => {
    const properties = loadProperties({ root: join(folder({}), 'absent') });
    expect(errorOf(() => createEnvironment({ properties })).code).toBe('unreadable-file');
    expect(faultsOf({ 'application.yaml/x': '' })).toEqual([
      'unreadable-file: application.yaml cannot be read (EISDIR).',
    ]);
  });
});

describe('profiles', () => {
  const yaml = `
adzuki.profiles: { active: prod, group: { prod: [eu] } }
---
adzuki.config.activate.on-profile: prod & eu
a: prod
---
adzuki: { config: { activate: { onProfile: [dev, '!prod'] } } }
a: dev
---
a: always
`;

  test('activate documents, which rank over those that always apply', () => {
    const environment = environmentOf({ 'application.yaml': yaml, 'application-eu.json': '{ "b": 1 }' });
    expect(environment.profiles).toEqual(['prod', 'eu']);
    expect(environment.describe('a')).toMatchObject([{ value: 'prod', origin: 'application.yaml:5' }]);
    expect(environment.get('b')).toBe('1');
    expect(environment.get('adzuki.config')).toBeUndefined();
    expect(environmentOf({ 'application.yaml': yaml }, { profiles: 'test' }).get('a')).toBe('dev');
  });

  test('come from .env, and activate the documents of a .properties file', () => {
    const properties =
      'a=1\n#---\nadzuki.config.activate.on-profile=x\na=2\n#---\nadzuki.config.activate.on-profile=y\na=3';
    expect(environmentOf({ '.env': 'ADZUKI_PROFILES_ACTIVE=x', 'application.properties': properties }).get('a')).toBe(
      '2',
    );
  });

  test('.env.local may choose the profile local', () => {
    expect(environmentOf({ '.env.local': 'ADZUKI_PROFILES_ACTIVE=local' }).profiles).toEqual(['local']);
  });

  test('default has its file too', () => {
    expect(environmentOf({ 'application-default.yaml': 'a: 1' }).get('a')).toBe('1');
  });

  test('cannot be chosen under a profile, and a malformed expression names its line', () => {
    const files = {
      'application.yaml': 'adzuki.config.activate.on-profile: a & b | c',
      'application-default.yaml': 'adzuki.profiles.active: x',
    };
    expect(faultsOf(files)).toEqual([
      expect.stringMatching(/^misplaced-profiles: application-default.yaml:1 /),
      expect.stringMatching(/^invalid-profile: application.yaml:1: /),
    ]);
  });

  test('stay as they were on a reload', () => {
    const root = folder({
      '.env': 'ADZUKI_PROFILES_ACTIVE=x',
      'application-x.yaml': 'a: x',
      'application-y.yaml': 'a: y',
    });
    const environment = createEnvironment({ properties: loadProperties({ root, args: [], env: {} }) });
    writeFileSync(join(root, '.env'), 'ADZUKI_PROFILES_ACTIVE=y');
    environment.reload();
    expect(environment.get('a')).toBe('x');
  });
});

describe('imports', () => {
  test('rank just over their file, are relative to it, and load once', () => {
    const environment = environmentOf(
      {
        'application.local.yaml': 'a: 1',
        'config/application.yaml':
          "adzuki.config.import: [one.yaml, 'optional:absent.yaml', 'file:${TWO}[.properties]']",
        'config/one.yaml': 'adzuki.config.import: application.yaml',
        'config/two': 'a=2',
        'given.env': 'A=3',
      },
      { env: { TWO: 'two', ADZUKI_CONFIG_IMPORT: 'given.env' } },
    );
    expect(environment.sources).toEqual([
      'environment',
      'given.env',
      'application.local.yaml',
      'config/two',
      'config/one.yaml',
      'config/application.yaml',
    ]);
  });

  test('that cannot be followed are reported together, optional or not', () => {
    const imports = [
      'absent.yaml',
      'optional:notes.txt',
      'optional:bad.json',
      'sub',
      'configtree:notes.txt',
      'vault://u:hunter2@h',
    ];
    const files = {
      'application.json': JSON.stringify({ 'adzuki.config.import': imports }),
      'notes.txt': '',
      'bad.json': '{',
      'sub/a': '',
    };
    expect(faultsOf(files).sort()).toEqual([
      'invalid-import: application.json:1 imports from vault:, which is not supported.',
      'invalid-import: application.json:1 imports notes.txt, whose format is not known.',
      'invalid-import: application.json:1 imports the directory sub.',
      'invalid-import: application.json:1 imports the file notes.txt as a tree.',
      expect.stringMatching(/^malformed-file: bad.json:\d is not valid JSON/),
      'missing-import: application.json:1 imports absent.yaml, which does not exist.',
    ]);
  });

  test('configtree reads a mount as Kubernetes lays it out, as literal secrets', () => {
    const root = folder({
      'application.yaml': 'adzuki.config.import: configtree:mount\ndb.user: dev\ndb.url: pg://${db.user}@host',
      'mount/..2026_01/db.user': 'admin${x}\n',
      'mount/..2026_01/tls/cert': 'one\ntwo\n',
      'mount/..2026_01/MAIL_HOST': 'smtp\r\n',
      'mount/..2026_01/store.p12': Buffer.from([0x30, 0x82, 0x0a, 0x02, 0x01, 0xff]),
    });
    symlinkSync('..2026_01', join(root, 'mount/..data'));
    for (const name of ['db.user', 'tls', 'MAIL_HOST', 'store.p12', 'gone'])
      symlinkSync(`..data/${name}`, join(root, 'mount', name));
    symlinkSync('.', join(root, 'mount/loop'));
    const environment = createEnvironment({ properties: loadProperties({ root, args: [], env: {} }) });
    expect(environment.get('db')).toEqual({ user: 'admin${x}', url: 'pg://admin${x}@host' });
    expect(environment.get('tls.cert')).toBe('one\ntwo\n');
    expect(environment.get('mail.host')).toBe('smtp');
    expect(environment.describe().filter(({ source }) => source === 'mount')).toHaveLength(3);
    expect(environment.describe('db.user')).toMatchObject([{ origin: 'mount/db.user' }]);
    expect(JSON.stringify(environment.describe())).not.toMatch(/admin|smtp/);
  });

  test('configtree with * reads each directory, the last one highest', () => {
    const environment = environmentOf(
      { 'm/a/x': '1', 'm/a/y': '1', 'm/b/x': '2' },
      { args: ['--adzuki.config.import=configtree:m/*/'] },
    );
    expect([environment.get('x'), environment.get('y')]).toEqual(['2', '1']);
  });
});
