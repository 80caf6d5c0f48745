import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '@adzuki/boot';
import { named, type Properties } from '@adzuki/core';
import { HealthIndicator } from '@adzuki/starter-actuator';
import { Database } from '@adzuki/starter-postgres';
import { expect, onTestFinished, test } from 'vitest';
import { appWith, failureOf, isolated, released } from '../support.js';

const open = (root: string, database: Properties = { directory: 'data/notes' }) =>
  run({ ...isolated, root, properties: { database } });

const withCode = (code: string) => ({ problems: expect.arrayContaining([expect.objectContaining({ code })]) });

const answerOf = (app: ChildProcess) =>
  new Promise((resolve, reject) =>
    app.once('message', resolve).once('exit', (code) => reject(new Error(`It exited with ${code}.`))),
  );

/** A running app of the release, which has written its notes. */
async function releasedApp(root: string): Promise<ChildProcess> {
  const app = fork(released('stored/scripts/hold-database.js'), [join(root, 'data/notes')], { execArgv: [] });
  onTestFinished(() => void app.kill('SIGKILL'));
  await answerOf(app);
  return app;
}

async function kill(app: ChildProcess): Promise<void> {
  app.kill('SIGKILL');
  await once(app, 'exit');
}

/** The rows, the view, the index and the sequence are all there, and what is added stays. */
async function expectWhole(root: string): Promise<void> {
  {
    await using app = await open(root);
    const database = app.get(Database);
    expect((await database.query('select * from notes where id = $1', [1])).rows).toEqual([
      {
        id: 1,
        title: '小豆',
        body: { tags: ['red'] },
        views: '9007199254740993',
        price: '1.10',
        seal: Buffer.from([0, 255]),
        written: new Date('2024-02-29T12:00:00Z'),
      },
    ]);
    expect((await database.query('select count(*) from titles')).rows).toEqual([{ count: '500' }]);
    const add = (title: string) =>
      database.query('insert into notes (title) values ($1) on conflict (title) do nothing', [title]);
    expect([(await add('note 2')).rowCount, (await add('new')).rowCount]).toEqual([0, 1]);
  }
  await using again = await open(root);
  expect((await again.get(Database).query('select title from notes where id > 500')).rows).toEqual([{ title: 'new' }]);
}

test('a folder that the release closed opens whole', async () => {
  const root = appWith('@adzuki/starter-postgres');
  const app = await releasedApp(root);
  app.send('close');
  await answerOf(app);
  await kill(app);
  rmSync(join(root, 'data/notes/adzuki.lock'));
  await expectWhole(root);
});

test('a folder is refused while the release has it, and opens whole after its crash', async () => {
  const root = appWith('@adzuki/starter-postgres');
  const app = await releasedApp(root);
  expect(await failureOf(() => open(root))).toMatchObject(withCode('database-directory-locked'));
  await kill(app);
  expect(readFileSync(join(root, 'data/notes/adzuki.lock'), 'utf8')).toBe(String(app.pid));
  await expectWhole(root);
});

test('in memory, transactions commit or roll back, and the actuator gets an indicator', async () => {
  const pool = { size: 2, 'connect-timeout': '5s', 'idle-timeout': '5s' };
  await using app = await open(appWith('@adzuki/starter-postgres', '@adzuki/starter-actuator'), { url: '', pool });
  const database = app.get(Database);
  await database.execute('create table beans (id int); insert into beans values (1)');
  expect(
    await database.transaction((transaction) => transaction.query('insert into beans values ($1)', [2])),
  ).toMatchObject({ rowCount: 1 });
  const cause = new Error('refused');
  const refused = async () => {
    await database.query('insert into beans values (3)');
    throw cause;
  };
  expect(await failureOf(() => database.transaction(refused))).toBe(cause);
  expect(await database.query('select id from beans order by id')).toMatchObject({
    rows: [{ id: 1 }, { id: 2 }],
    rowCount: 2,
  });
  const indicator = app.get(named(HealthIndicator, 'databaseHealthIndicator'));
  expect(await indicator.check(new AbortController().signal)).toMatchObject({ status: 'UP' });
});

test('database.url must be a PostgreSQL URL', async () => {
  expect(await failureOf(() => open(appWith('@adzuki/starter-postgres'), { url: 'not a URL' }))).toMatchObject(
    withCode('invalid-database-url'),
  );
});
