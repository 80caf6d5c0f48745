import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '@adzuki/boot';
import { type Properties, token } from '@adzuki/core';
import { Database } from '@adzuki/starter-postgres';
import type { PGlite } from 'pglite-released';
import { expect, test } from 'vitest';
import { appWith, failureOf, isolated, withCode } from '../support.js';
import { startScript } from './script.js';

/** Above the highest process id of Linux and macOS. */
const NO_PROCESS = 2 ** 22 + 1;

const open = (root: string, database: Properties = { directory: 'data' }) =>
  run({ ...isolated, root, properties: { database } });

/** A running app of the release, which has written its notes. It may be in another container, so its id says nothing. */
async function releasedApp(id: number) {
  const root = appWith('@adzuki/starter-postgres');
  mkdirSync(join(root, 'data'));
  return { root, ...(await startScript('hold-database.js', join(root, 'data'), String(id))) };
}

/** The rows, the index and the sequence are all there, and what is added stays. */
async function expectWhole(root: string): Promise<void> {
  {
    await using app = await open(root);
    const added = "insert into notes (title) values ('小豆 500'), ('new') on conflict (title) do nothing";
    expect(await app.get(Database).query(added)).toMatchObject({ rowCount: 1 });
  }
  await using again = await open(root);
  const { rows } = await again.get(Database).query('select title from notes order by id');
  expect(rows.map(({ title }) => title)).toEqual([...Array.from({ length: 500 }, (_, i) => `小豆 ${i + 1}`), 'new']);
}

test('a folder is refused while the release listens in it, and opens whole once that has closed', async () => {
  const { root, child, exited } = await releasedApp(NO_PROCESS);
  // The first refusal must leave the lock as it was.
  for (const _attempt of [1, 2])
    expect(await failureOf(() => open(root))).toMatchObject(withCode('database-directory-locked'));
  child.send('close');
  expect(await exited).toBe(0);
  await expectWhole(root);
});

test('a folder opens whole after the release was killed, though a living process has its id', async () => {
  const { root, child, exited } = await releasedApp(process.ppid);
  child.kill('SIGKILL');
  await exited;
  await expectWhole(root);
});

test("the driver's object is a bean, and misuse has its codes", async () => {
  const app = await open(appWith('@adzuki/starter-postgres'), { 'statement-timeout': '30s', 'pool.keep-alive': '10s' });
  const database = app.get(Database);
  await database.execute('create table beans (id int primary key); insert into beans values (1)');
  const goesOn = () => database.query('insert into beans values (1)').catch(() => undefined);
  for (const [code, misuse] of Object.entries({
    'invalid-query-value': () => database.query('select $1::jsonb', [new Map()]),
    'transaction-left-open': () => database.execute('begin; insert into beans values (2)'),
    'transaction-rolled-back': () => database.transaction(goesOn),
    'unsupported-statement': () => database.query('copy beans from stdin'),
    '23505': () => database.query('insert into beans values (1)'),
  })) {
    expect(await failureOf(misuse)).toMatchObject({ code });
  }
  const pglite = app.get(token.for<PGlite>('adzuki.postgres.PGlite'));
  expect((await pglite.query('select id from beans')).rows).toEqual([{ id: 1 }]);
  await app.close();
  expect(await failureOf(() => database.query('select 1'))).toMatchObject({ code: 'database-closed' });
});
