import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { adzuki, appModule, appOf, BIN, json, largeApp, MAIL, ODD_NAMES, oddApp, shop } from './support.js';

test('conditions gives the report under a profile, and builds no bean', async () => {
  const root = shop({ 'application-prod.yaml': 'mail.host: smtp.example.com' });
  const { code, stdout } = await adzuki(root, 'conditions --profile prod');
  expect(code).toBe(0);
  expect(stdout).toMatch(/^Profiles: prod\n\nPositive matches\n {2}smtpMailer.*Negative matches\n {2}consoleMailer/s);
});

test('beans gives keys, scope, package and dependencies', async () => {
  const root = shop();
  expect((await adzuki(root, 'beans --all')).stdout).toMatchInlineSnapshot(`
    "signup (singleton)
      from        the app
      needs       consoleMailer

    smtpMailer (skipped, singleton)
      provides    Mailer
      from        acme.mail (@acme/mail)
      because     property mail.host is not set

    consoleMailer (singleton)
      provides    Mailer
      from        acme.mail (@acme/mail)

    2 active beans, 1 not active.
    "
  `);
  expect(await json(root, 'beans --set mail.host=a')).toMatchObject([
    { name: 'signup', dependencies: ['smtpMailer'] },
    { name: 'smtpMailer', provides: ['Mailer'], scope: 'singleton', package: '@acme/mail' },
  ]);
});

describe('explain', () => {
  test('says who won, who customized it and how to override it', async () => {
    const root = shop({}, `core.customizer(Mailer, function addRetries() {})`);
    const { stdout } = await adzuki(root, 'explain Mailer');
    expect(stdout).toContain('Mailer is provided by consoleMailer.');
    expect(stdout).toContain('property mail.host is not set');
    expect(stdout).toContain('Customized by addRetries.');
    expect(stdout).toContain('To use your own, declare a bean that provides Mailer.');
    expect(await json(root, 'explain smtpMailer')).toMatchObject({ beans: [{ status: 'skipped' }] });
    expect(await json(root, 'explain acme.mail')).toMatchObject({ configurations: [{ status: 'active' }] });
  });

  test('suggests a name for a wrong one', async () => {
    const { code, stdout, stderr } = await adzuki(shop(), 'explain Mialer');
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    expect(stderr).toContain('Did you mean Mailer?');
  });

  test.each(['mail.host', 'MAIL_HOST', 'unread', 'unread.setting'])(
    'points from the property %s to env',
    async (name) => {
      const root = shop({ 'application.yaml': 'unread.setting: 1' });
      const { code, stderr } = await adzuki(root, `explain ${name}`);
      expect(code).toBe(2);
      expect(stderr).toContain(`\`adzuki env ${name}\``);
      expect((await adzuki(root, `env ${name}`)).code).toBe(0);
    },
  );

  test('knows a key that is needed and has no candidate', async () => {
    const root = appOf(`{ beans: [core.bean({ name: 'a', deps: [core.token('Clock')], useFactory: () => 1 })] }`);
    const { code, stdout, stderr } = await adzuki(root, 'explain Clock');
    expect(code).toBe(0);
    expect(stdout).toContain('No bean provides Clock.');
    expect(stderr).toBe('The app would not start: `adzuki check` shows 1 problem.\n');
  });
});

test('explain finds a shared key by the last part of its id', async () => {
  const root = appOf(
    `{ beans: [core.bean({ name: 'pool', provides: core.token.for('acme.Database'), useValue: 1 })] }`,
  );
  expect((await adzuki(root, 'explain Database')).stdout).toContain('acme.Database is provided by pool.');
});

describe('check', () => {
  const needsPort = `core.bean({ name: 'server', deps: [core.property('port', { type: 'number' })], useFactory: () => 1 })`;
  const files = { 'application-dev.yaml': 'port: 1', 'application-eu.yaml': 'port: x', 'application-bad.yaml': 'a: [' };

  test('checks each profile given, and fails if any fails', async () => {
    const root = shop(files, needsPort);
    expect(await adzuki(root, 'check -p dev')).toEqual({ code: 0, stdout: 'ok     dev: 3 beans\n', stderr: '' });
    const { code, stdout } = await adzuki(root, 'check -p bad -p dev,eu -p eu,dev -p prod --json');
    expect(code).toBe(1);
    expect(JSON.parse(stdout).checks.map(({ profiles, ok }) => [profiles.join(), ok])).toEqual([
      ['bad', false],
      ['dev,eu', false],
      ['eu,dev', true],
      ['prod', false],
    ]);
    expect((await adzuki(root, 'check -p eu')).stdout).toMatch(/^failed eu: 1 problem\n.*application-eu.yaml:1/s);
  });

  test('warns of a misspelt prefix and of a starter in devDependencies', async () => {
    const yaml = 'mial.host: h\nadzuki.profile.active: prod\nspring.profiles.active: prod\nunrelated: 1\nmail.from: me';
    const warningsOf = async (root) => (await json(root, 'check')).checks[0].warnings.map(({ cure }) => cure);
    expect(await warningsOf(shop({ 'application.yaml': yaml }))).toEqual([
      'Did you mean mail.host?',
      ...Array(2).fill('Did you mean adzuki.profiles.active?'),
    ]);
    const manifest = { type: 'module', devDependencies: { '@acme/mail': '*', absent: '*' } };
    expect(await warningsOf(appOf('{}', { ...MAIL, 'package.json': manifest }))).toEqual([
      expect.stringContaining('move it to dependencies'),
    ]);
  });

  test('fails on a warning only with --strict', async () => {
    const root = shop({ 'application.yaml': 'adzuki.autoconfigure.exclude: acme.mial' });
    expect(await adzuki(root, 'check')).toMatchObject({ code: 0, stdout: expect.stringContaining('Warning:') });
    expect((await adzuki(root, 'check --strict')).code).toBe(1);
  });

  test('other commands fail too where the settings cannot be loaded', async () => {
    const { code, stdout, stderr } = await adzuki(shop(files), 'beans -p bad');
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
    expect(stderr).toContain('application-bad.yaml');
  });
});

describe('output', () => {
  test('has no control characters from names or values, and JSON loses none', async () => {
    const root = oddApp();
    const set = ['--set', `odd=${ODD_NAMES[4]}`];
    for (const args of [['beans'], ['env', ...set], ['explain', ODD_NAMES[4]], ['explain', '\u001b[0m'], ['\u001b']]) {
      const { stdout, stderr } = await adzuki(root, args);
      expect(stdout + stderr).toContain('\\u001b');
      expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
    }
    expect((await json(root, 'beans')).map(({ name }) => name)).toEqual(ODD_NAMES);
  });

  test('has colour on a terminal, unless NO_COLOR is set', async () => {
    const root = shop({
      'terminal.js': `
        import { WriteStream } from 'node:tty';
        const { getColorDepth, hasColors } = WriteStream.prototype;
        Object.assign(process.stdout, { isTTY: true, getColorDepth, hasColors });`,
    });
    const terminal = { TERM: 'xterm', NODE_OPTIONS: `--import ${pathToFileURL(join(root, 'terminal.js'))}` };
    expect((await adzuki(root, 'check', terminal)).stdout).toContain('\u001b[32mok');
    expect((await adzuki(root, 'check', { ...terminal, NO_COLOR: '1' })).stdout).toBe('ok     default: 2 beans\n');
    expect((await adzuki(root, 'check', { TERM: 'xterm' })).stdout).toBe('ok     default: 2 beans\n');
  });

  test('is not mixed with what the app prints, by any route', async () => {
    const noise = `import { writeSync } from 'node:fs'; console.log('one'); writeSync(1, 'two'); setInterval(() => {}, 999);`;
    const root = appOf('', { 'app.js': appModule('{}', noise) });
    expect(await adzuki(root, 'beans --json')).toEqual({ code: 0, stdout: '[]\n', stderr: 'one\ntwo' });
  });

  test('passes whole through a pipe, and ends quietly if the reader stops', async () => {
    const root = largeApp(3000);
    expect(await json(root, 'beans')).toHaveLength(3000);
    const pipeline = '"$0" "$1" beans --json 2>errors | head -n 1; cat errors';
    expect(execFileSync('sh', ['-c', pipeline, process.execPath, BIN], { cwd: root, encoding: 'utf8' })).toBe('[\n');
  });
});

describe('usage', () => {
  test('--help lists every command', async () => {
    const { code, stdout } = await adzuki('.', '--help');
    expect(code).toBe(0);
    for (const name of 'conditions beans explain env check graph schema generate init'.split(' ')) {
      expect(stdout).toContain(`\n  ${name} `);
    }
  });

  test.each([
    ['baens', 'Did you mean beans?'],
    ['beans --profle a', 'Did you mean --profile?'],
    ['beans src/app.ts', 'Name the app with --app'],
    ['beans --db.password=hunter22', 'properties with --set'],
    ['beans --set hunter22', 'is not name=value'],
    ['beans --profile a,', 'It needs a name'],
    ['graph --format svg', 'mermaid, dot, html'],
    ['generate', '--out'],
  ])('adzuki %s is refused', async (args, hint) => {
    const { code, stdout, stderr } = await adzuki('.', `${args} --json`);
    expect(code).toBe(2);
    expect(JSON.parse(stdout).problems[0].code).toBe('invalid-usage');
    expect(stderr).toContain(hint);
    expect(stdout + stderr).not.toContain('hunter22');
  });
});
