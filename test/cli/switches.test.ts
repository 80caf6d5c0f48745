import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { appWith, project } from '../support/projects.js';
import { adzuki, appModule, appOf, BIN, json, MAIL, ODD_NAMES } from './support.js';

const packages = (path) => fileURLToPath(new URL(`../../packages/${path}`, import.meta.url));

const signup = (conditions = '') =>
  `core.bean({ name: 'signup', deps: ['Mailer'], useFactory() { throw new Error('built'); }, conditions: [${conditions}] })`;

const MAILERS = `{ beans: [
  ${signup()},
  core.bean({ name: 'smtpMailer', provides: 'Mailer', useValue: 1, conditions: [core.onPropertySet('mail.host')] }),
  core.bean({ name: 'consoleMailer', provides: 'Mailer', useValue: 2, fallback: true, conditions: [core.onProfile('!prod')] }),
] }`;

/** Runs the first command that a search printed, as a shell reads it. */
function reproduce(cwd, stdout) {
  const [, command] = /^1\) (adzuki .*)$/m.exec(stdout);
  const script = `adzuki() { "$NODE" "$BIN" "$@"; }; ${command}`;
  return promisify(execFile)('/bin/bash', ['-c', script], { cwd, env: { NODE: process.execPath, BIN } }).catch(
    (failed) => failed,
  );
}

test("prints the manual's example, and exits with 1", async () => {
  const { code, stdout } = await adzuki(appOf(MAILERS), 'check --switches');
  expect(code).toBe(1);
  expect(stdout).toMatchInlineSnapshot(`
    "failed 1 fault

    1) adzuki check --profile prod

       No bean provides Mailer. [missing-bean]

       Needed by   signup (parameter 1)
       Considered  smtpMailer: skipped
                     property mail.host is not set
                   consoleMailer: skipped
                     profile '!prod' does not hold (active: prod)

       Set mail.host (or MAIL_HOST), or activate profiles that satisfy '!prod', or declare a bean that provides Mailer.

    Covered every combination of 1 profile and 1 property, in 4 plans.
    "
  `);
});

test('--set and --profile pin switches, and each --profile is one search', async () => {
  const root = appOf(MAILERS);
  expect(await adzuki(root, 'check --switches --set MAIL_HOST=h')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^ok +no fault under any combination\n[^]*Pinned: mail.host\n$/),
  });
  const {
    checks: [pinned],
  } = await json(root, 'check --switches --set adzuki.profiles.active=eu --set mail.host=h');
  expect(pinned.coverage.pinned).toEqual(['eu', 'mail.host']);
  const { code, stdout } = await adzuki(root, 'check --switches --profile eu --profile prod --set a=1 --json');
  const { ok, checks } = JSON.parse(stdout);
  expect([code, ok]).toEqual([1, false]);
  expect(checks.map(({ findings }) => findings.map(({ flags }) => flags.join(' ')))).toEqual([
    ['--profile eu,prod --set a=1'],
    ['--profile prod --set a=1'],
  ]);
});

test('the printed command reproduces the fault in a shell, whatever its values hold', async () => {
  const values = [...ODD_NAMES, "it's $(echo x) `echo y` ${z}"];
  const conditions = values.map((value, i) => `core.onProperty('p${i}', { havingValue: ${JSON.stringify(value)} })`);
  const root = project({ ...appWith(), 'my app.js': appModule(`{ beans: [${signup(conditions.join())}] }`) });
  const { stdout } = await adzuki(root, ['check', '--switches', '--app', 'my app.js']);
  expect(stdout).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
  expect(await reproduce(root, stdout)).toMatchObject({ code: 1, stdout: expect.stringContaining('[missing-bean]') });
});

test('a pinned secret is masked, and the flags still reproduce the fault', async () => {
  const root = appOf(`{ beans: [${signup("core.onPropertySet('api.key'), core.onProfile('prod')")}] }`);
  const flags = 'check --switches --set api.key=hunter2 --set db.url=postgres://me:swordfish@db/x';
  const [text, data] = await Promise.all([adzuki(root, flags), adzuki(root, `${flags} --json`)]);
  expect(text.stdout + text.stderr + data.stdout).not.toMatch(/hunter2|swordfish/);
  expect((await reproduce(root, text.stdout)).stdout).toContain('[missing-bean]');
});

test('lists what it did not cover, and claims no proof', async () => {
  const conditions = "core.onExpression('never', () => false), core.onProperty('a'), core.onProperty('b')";
  const { code, stdout } = await adzuki(appOf(`{ beans: [${signup(conditions)}] }`), 'check --switches --max-plans 2');
  expect(code).toBe(0);
  expect(stdout).toMatchInlineSnapshot(`
    "ok     no fault in what was covered

    Varied 0 profiles and 2 properties, in 2 plans.
    Not covered:
      onExpression on signup was not varied.
      Cut short: the dependency of signup on Mailer and the conditions of signup. 2 combinations of a and b were tried, but not all with 1 or more settings.
    "
  `);
});

test('refuses a budget that it cannot use, and settings that do not load', async () => {
  const root = appOf('{}', { 'application.yaml': 'adzuki.profiles.exclusive: [dev, prod]' });
  expect((await adzuki(root, 'check --switches --max-plans 0')).code).toBe(2);
  expect((await adzuki(root, 'check --max-plans 5')).code).toBe(2);
  const { code, stdout } = await adzuki(root, 'check --switches --profile dev,prod --json');
  expect([code, JSON.parse(stdout)]).toMatchObject([1, { ok: false, problems: [{ code: 'conflicting-profiles' }] }]);
});

const STARTERS = readdirSync(packages('')).filter((name) => name.startsWith('starter-'));

async function expectSound(root) {
  const { checks } = await json(root, 'check --switches --strict');
  expect(checks).toMatchObject([{ findings: [], warnings: [] }]);
  expect(checks[0].coverage.gaps.filter(({ kind }) => kind !== 'condition')).toEqual([]);
  return checks[0].coverage;
}

test.each(['shop', 'service'])('the example %s has no fault under any switch', async (name) => {
  expect((await expectSound(packages(`examples/${name}`))).properties).not.toEqual([]);
});

test.each([...STARTERS.map((name) => [[name]]), [STARTERS]])('nor has an app with %s', async (names) => {
  const links = names.map((name) => [`node_modules/@adzuki/${name}`, { link: packages(name) }]);
  const dependencies = appWith('@acme/mail', ...names.map((name) => `@adzuki/${name}`));
  await expectSound(project({ ...dependencies, ...MAIL, ...Object.fromEntries(links), 'app.js': appModule('{}') }));
});

test('a warning does not carry what a condition threw', async () => {
  const throwing = `core.onExpression('odd', () => { throw Object.assign(new Error('no'), { held: 'unmasked' }); })`;
  const root = appOf(
    `{ beans: [core.bean({ name: 'a', useValue: 1, conditions: [core.onProperty('on'), ${throwing}] })] }`,
  );
  const { stdout } = await adzuki(root, 'check --switches --json');
  expect(JSON.parse(stdout).checks[0].warnings).toMatchObject([{ problem: { code: 'condition-failed' } }]);
  expect(stdout).not.toContain('unmasked');
});
