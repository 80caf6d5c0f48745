import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { AppRoot, run } from '@adzuki/boot';
import { Database } from '@adzuki/starter-postgres';
import { postgresAutoConfiguration } from '@adzuki/starter-postgres/auto-configure';
import { build } from 'esbuild';
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { recordingLogger, statusOf } from '../../../test/scenarios/support.js';
import { codesOf, isolated, project, rejectionOf } from '../../../test/support/projects.js';
import { closedPort, gate, serve } from '../../../test/support/services.js';

const serverUrl = process.env.TEST_DATABASE_URL;
const start = (properties, options) => serve(['postgres'], { properties, ...options });
const root = fileURLToPath(new URL('..', import.meta.url));

describe('the embedded database', () => behavesAsDatabase({}));
describe.skipIf(!serverUrl)('a server', () => behavesAsDatabase({ 'database.url': serverUrl }));

function behavesAsDatabase(properties) {
  const table = `t${randomUUID().replaceAll('-', '')}`;
  let container, database;
  const insert = (on, text) => on.query(`insert into ${table} values ($1)`, [text]);
  const stored = async () => (await database.query(`select * from ${table} order by 1`)).rows.map(({ text }) => text);

  beforeAll(async () => {
    const autoConfigurations = [postgresAutoConfiguration];
    container = await run({ ...isolated, root, autoConfigurations, properties, logger: recordingLogger() });
    database = container.get(Database);
  });
  beforeEach(() => database.execute(`drop table if exists ${table}; create table ${table} (text text primary key)`));
  afterAll(() => database.execute(`drop table ${table}`).finally(() => container.close()));

  test('keeps values apart from SQL, and counts rows', async () => {
    const text = `'); drop table ${table}; --`;
    expect(await insert(database, text)).toEqual({ rows: [], rowCount: 1 });
    expect(await database.query(`select * from ${table}`)).toEqual({ rows: [{ text }], rowCount: 1 });
    await expect(database.query('select 1; select 2')).rejects.toMatchObject({ code: '42601' });
    await expect(insert(database, text)).rejects.toMatchObject({ code: '23505' });
  });

  test('gives the same types as the other', async () => {
    const values = [Buffer.from([0, 255]), { a: [1] }, new Date(0)];
    const sql = 'select count(*), 1.5 as n, $1::bytea as bytes, $2::jsonb as json, $3::timestamptz as at';
    const { rows } = await database.query(`${sql}, array[1::int8] as list`, values);
    expect(rows).toEqual([{ count: '1', n: '1.5', bytes: values[0], json: values[1], at: values[2], list: ['1'] }]);
  });

  test('commits, and gives the result', async () => {
    expect(await database.transaction(async (transaction) => (await insert(transaction, 'a'), 7))).toBe(7);
    expect(await stored()).toEqual(['a']);
  });

  test('rolls back all that the work did, by whatever way, and nothing of a bystander', async () => {
    const [begun, error] = [gate(), new Error('no')];
    const bystander = begun.then(() => insert(database, 'bystander'));
    const failing = database.transaction(async (transaction) => {
      await insert(transaction, 'a');
      begun.open();
      await insert(database, 'b');
      await database.transaction((inner) => insert(inner, 'c'));
      throw error;
    });
    await expect(failing).rejects.toBe(error);
    await bystander;
    expect(await stored()).toEqual(['bystander']);
  });

  test.each([
    ['statement', () => insert(database, 'a')],
    ['inner transaction', () => database.transaction(() => Promise.reject(new Error('no')))],
  ])('does not claim to have committed after a failed %s that the work ignored', async (_, step) => {
    const ignoring = database.transaction(async () => (await insert(database, 'a'), step().catch(() => {})));
    await expect(ignoring).rejects.toThrow();
    expect(await stored()).toEqual([]);
  });

  test('refuses a transaction that is over, while what outlives it uses the database', async () => {
    const over = gate();
    const { kept, later } = await database.transaction(async (transaction) => ({
      kept: transaction,
      later: over.then(() => insert(database, 'later')),
    }));
    over.open();
    await later;
    expect(await codesOf(insert(kept, 'a'))).toEqual(['transaction-closed']);
    expect(await stored()).toEqual(['later']);
  });

  test('runs more transactions at once than it has connections', async () => {
    const work = async (i) => (await insert(database, `${i}`), i % 2 && Promise.reject(new Error('odd')));
    await Promise.allSettled(Array.from({ length: 30 }, (_, i) => database.transaction(() => work(i))));
    expect((await stored()).map((text) => text % 2)).toEqual(Array(15).fill(0));
  });
}

describe('the embedded database', () => {
  test("makes its directory under the app's root, and finds its data there again", async () => {
    const properties = { 'database.directory': 'not/there/yet' };
    const { container } = await start(properties);
    await container.get(Database).execute('create table kept as select 1 as one');
    const directory = join(container.get(AppRoot), 'not/there/yet');
    expect(await codesOf(start({ 'database.directory': directory }))).toEqual(['database-directory-locked']);
    await container.close();
    const again = (await start({ 'database.directory': directory })).container;
    expect((await again.get(Database).query('select * from kept')).rows).toEqual([{ one: 1 }]);
    await again.close();
  });

  test("respects another process's lock, and takes over a dead one's", async () => {
    const lockedBy = (pid) => ({ 'database.directory': project({ 'adzuki.lock': String(pid) }) });
    expect(await codesOf(start(lockedBy(process.ppid)))).toEqual(['database-directory-locked']);
    const { container } = await start(lockedBy(spawnSync(process.execPath, ['--version']).pid));
    expect((await container.get(Database).query('select 1 as one')).rows).toEqual([{ one: 1 }]);
  });

  test('says when it cannot use the directory', async () => {
    const directory = join(project({ file: '' }), 'file');
    expect(await codesOf(start({ 'database.directory': directory }))).toEqual(['database-directory-failed']);
  });

  test('is explained when its driver is absent', async () => {
    const { container } = await start({}, { absentPackages: ['@electric-sql/pglite'] });
    expect(() => container.get(Database)).toThrow('@electric-sql/pglite is not installed');
    expect(statusOf(container, 'databaseHealthIndicator')).toBe('skipped');
  });
});

describe('a server', () => {
  test.each([
    ['database-unreachable', 'postgres://app:hush%21hush@127.0.0.1:PORT/shop'],
    ['database-unreachable', 'postgresql://127.0.0.1:PORT/shop?user=app&password=hush-hush'],
    ['invalid-database-url', 'postgres://127.0.0.1:PORT/hush@127.0.0.1:PORT/shop'],
    ['invalid-database-url', 'mysql://app:hush@127.0.0.1:PORT/shop'],
  ])('fails with %s for %s, and shows no password', async (code, url) => {
    const error = await rejectionOf(start({ 'database.url': url.replaceAll('PORT', await closedPort()) }));
    expect(error.code).toBe(code);
    expect(inspect([error, error.problems, error.report], { depth: 9 })).not.toContain('hush');
  });

  test.skipIf(!serverUrl)('may break a connection, idle or in a transaction, and the app goes on', async () => {
    const { container, log } = await start({ 'database.url': serverUrl, 'database.pool.size': 1 });
    const database = container.get(Database);
    const other = (await start({ 'database.url': serverUrl })).container.get(Database);
    const breakConnection = async () => {
      const [{ pid }] = (await database.query('select pg_backend_pid() as pid')).rows;
      await other.query('select pg_terminate_backend($1, 10000)', [pid]);
    };

    await breakConnection();
    await vi.waitUntil(() => log.warn.length > 0, 10_000);
    expect(log.warn).toEqual([expect.stringContaining('[connection-lost]')]);
    await expect(database.transaction(breakConnection)).rejects.toThrow(/connection/i);
    expect((await database.query('select 1')).rowCount).toBe(1);
  });
});

test('an app can be bundled without the drivers that it has not installed', async () => {
  const folder = project();
  cpSync(join(root, 'dist'), folder, { recursive: true });
  const { errors, warnings } = await build({
    entryPoints: [join(folder, 'auto-configure.js')],
    external: ['@adzuki/*', 'zod'],
    bundle: true,
    platform: 'node',
    format: 'esm',
    write: false,
  });
  expect([...errors, ...warnings]).toEqual([]);
});
