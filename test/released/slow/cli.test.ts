import { existsSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { commandOf, manifestPath, node, readJson, storedApp, temporaryFolder } from '../support.js';

type Variables = Record<string, string>;

/** What the command prints, once it has exited with this code. */
async function text(root: string, words: string, exitCode = 0, env: Variables = {}): Promise<string> {
  const { code, stdout, stderr } = await node(root, [commandOf('@adzuki/cli', 'adzuki'), ...words.split(' ')], env);
  expect(code, stdout + stderr).toBe(exitCode);
  return stdout;
}

const json = async (root: string, words: string, exitCode = 0, env: Variables = {}) =>
  JSON.parse(await text(root, `${words} --json`, exitCode, env));

const byName = (entries: { name: string }[]) => Object.fromEntries(entries.map((entry) => [entry.name, entry]));
const including = (members: object) => expect.arrayContaining([expect.objectContaining(members)]);
const failure = (code: string) => ({ ok: false, problems: including({ code, message: expect.any(String) }) });

test('--version and --help', async () => {
  const root = temporaryFolder();
  const { version } = readJson(manifestPath('@adzuki/cli'));
  for (const flag of ['--version', '-V']) expect((await text(root, flag)).trim()).toBe(version);
  for (const flag of ['--help', '-h']) expect(await text(root, flag)).toContain('explain');
});

test('conditions', async () => {
  const root = storedApp();
  const report = await json(root, 'conditions');
  expect(report).toMatchObject({ profiles: ['default'], customizers: [], warnings: expect.any(Array) });
  expect(report.configurations).toEqual(
    including({ name: 'acme.greeter', auto: true, status: 'active', package: 'acme-greeter' }),
  );
  expect(byName(report.beans).loudGreeter).toMatchObject({
    status: 'skipped',
    reasons: including({ condition: 'onProperty', matched: false, message: expect.any(String) }),
  });
  expect(await text(root, 'conditions')).toContain('loudGreeter');
});

test('beans, and --all', async () => {
  const root = storedApp();
  const active = byName(await json(root, 'beans'));
  expect(active).toMatchObject({
    desk: {
      status: 'active',
      scope: 'singleton',
      provides: ['Desk'],
      dependencies: ['plainGreeter'],
      aliases: [],
      primary: false,
      fallback: false,
    },
    plainGreeter: { configuration: 'acme.greeter', package: 'acme-greeter' },
  });
  expect(active).not.toHaveProperty('loudGreeter');
  expect(await text(root, 'beans --all')).toContain('loudGreeter');
});

test.each([
  '--profile party',
  '-p other,party',
  '-p party -p other',
  '--set loud.enabled=true',
  '-s loud.enabled=true -s greeter.marks=1',
])('%s changes the plan', async (flags) => {
  expect(byName(await json(storedApp(), `beans ${flags}`))).toHaveProperty('loudGreeter');
});

test('--app and --export choose the app', async () => {
  const root = storedApp();
  expect(byName(await json(root, 'beans --app other-apps.js --export empty'))).not.toHaveProperty('desk');
  expect(byName(await json(dirname(root), `beans -a ${basename(root)} -e default`))).toHaveProperty('desk');
});

test('explain', async () => {
  const root = storedApp();
  expect(await json(root, 'explain loudGreeter')).toMatchObject({
    name: 'loudGreeter',
    explanation: expect.stringContaining('loud.enabled'),
    beans: [{ name: 'loudGreeter', status: 'skipped' }],
    configurations: [],
  });
  expect(await text(root, 'explain Greeter')).toContain('plainGreeter');
});

test('env, with a prefix and --all', async () => {
  const root = storedApp();
  const env = { GREETER_WORD: 'Hi', UNRELATED: 'stray-value' };
  const { profiles, settings } = await json(root, 'env', 0, env);
  expect(profiles).toEqual(['default']);
  expect(byName(settings)).toMatchObject({
    'greeter.word': {
      value: 'Hi',
      source: expect.any(String),
      origin: expect.stringContaining('GREETER_WORD'),
      hides: [{ value: 'Welcome', origin: expect.stringContaining('application.yaml') }],
    },
    'door.password': { value: '******' },
  });
  expect(settings).not.toEqual(including({ value: 'stray-value' }));
  expect(await text(root, 'env --all', 0, env)).toContain('stray-value');
  expect((await json(root, 'env door')).settings).toMatchObject([{ name: 'door.password' }]);
});

test('check, once for each --profile', async () => {
  const root = storedApp();
  const passed = { ok: true, activeBeans: expect.any(Number), problems: [], warnings: expect.any(Array) };
  expect(await json(root, 'check')).toMatchObject({ ok: true, checks: [{ ...passed, profiles: ['default'] }] });
  expect(await json(root, 'check -a other-apps.js -e brokenAtNight -p party -p night,party', 1)).toMatchObject({
    ok: false,
    checks: [
      { ok: true, profiles: ['party'] },
      { ...failure('missing-bean'), profiles: ['night', 'party'] },
    ],
  });
});

test('check --strict fails on a warning', async () => {
  const root = storedApp();
  const warned = { checks: [{ problems: [], warnings: including({ code: 'unknown-property' }) }] };
  expect(await json(root, 'check --set greeter.wrod=Hi')).toMatchObject({ ok: true, ...warned });
  expect(await json(root, 'check --set greeter.wrod=Hi --strict', 1)).toMatchObject({ ok: false, ...warned });
});

test('graph', async () => {
  const root = storedApp();
  const { profiles, beans, edges } = await json(root, 'graph');
  const place = (name: string) => beans.findIndex((bean: { name: string }) => bean.name === name);
  expect(profiles).toEqual(['default']);
  expect(beans).toEqual(including({ name: 'desk', status: 'active', explanation: expect.any(String) }));
  expect(edges).toEqual(including({ from: place('desk'), to: place('plainGreeter'), kind: 'needs' }));
  expect(edges).toEqual(including({ from: place('loudGreeter'), to: place('plainGreeter'), kind: 'yields' }));
});

test.each([
  ['graph', /^(flowchart|graph) [^]*desk/m],
  ['graph --format mermaid', /^(flowchart|graph) [^]*desk/m],
  ['graph -f dot', /^digraph [^]*desk/m],
  ['graph --format html', /^<!doctype html>[^]*desk/i],
  ['schema -f markdown', /^\|.*greeter\.word/m],
])('%s', async (words, format) => {
  expect(await text(storedApp(), words)).toMatch(format);
});

test.each(['schema', 'schema --format json', 'schema --json'])('%s', async (words) => {
  expect(JSON.parse(await text(storedApp(), words))).toMatchObject({
    properties: { greeter: { properties: { word: { default: 'Hello' } } }, adzuki: expect.any(Object) },
  });
});

test("generate replaces the release's list with one that starts the app, and --check follows it", async () => {
  const root = storedApp();
  expect(await json(root, 'generate --out adzuki.generated.js')).toMatchObject({
    file: 'adzuki.generated.js',
    changed: expect.any(Boolean),
    version: expect.any(Number),
    autoConfigurations: [{ package: 'acme-greeter' }],
    scan: ['beans/*.js'],
    scanned: [{ name: 'Desk' }, { specifier: './beans/hours.js' }],
    packages: { 'acme-greeter': '1.2.0' },
  });
  expect(JSON.parse((await node(root, ['listed-main.js'])).stdout)).toEqual(['Welcome, reader!!', '9 to 5']);
  expect(await json(root, 'generate -o adzuki.generated.js --check')).toMatchObject({ changed: false });
  expect(await json(root, 'generate -o absent.js --check', 1)).toMatchObject(failure('stale-list'));
  expect(existsSync(join(root, 'absent.js'))).toBe(false);
  expect(await json(root, 'generate -o starters.ts --no-app')).toMatchObject({
    changed: true,
    autoConfigurations: [{ package: 'acme-greeter' }],
    scanned: [],
  });
});

test('init', async () => {
  const root = temporaryFolder();
  expect(await json(root, 'init app shop')).toMatchObject({
    name: 'shop',
    folder: 'shop',
    files: expect.arrayContaining(['package.json']),
  });
  expect(readJson(join(root, 'shop/package.json')).name).toBe('shop');
  await text(root, 'init starter --name @acme/greeter');
  expect(readJson(join(root, 'package.json'))).toMatchObject({
    name: '@acme/greeter',
    adzuki: { autoConfigure: expect.any(String) },
  });
  expect(await json(root, 'init app shop', 2)).toMatchObject(failure('file-exists'));
});

test.each([
  ['beans --no-such-flag', 'invalid-usage'],
  ['beans --app absent.js', 'app-not-found'],
  ['beans --export absent', 'app-not-exported'],
  ['explain nothingOfThatName', 'unknown-name'],
  ['generate --out list.txt', 'invalid-output'],
  ['generate --out app.js', 'file-exists'],
])('%s exits with 2 and %s', async (words, code) => {
  expect(await json(storedApp(), words, 2)).toMatchObject(failure(code));
});

test.each([
  ['app.js', 'throw new Error("It cannot load.");', 'app-failed'],
  ['application.yaml', 'greeter:\n\tword: Hi\n', 'malformed-file'],
])('a broken %s exits with 1', async (file, content, code) => {
  const root = storedApp();
  writeFileSync(join(root, file), content);
  expect(await json(root, 'beans', 1)).toMatchObject(failure(code));
});
