import { setTimeout as delay } from 'node:timers/promises';
import { Database } from '@adzuki/starter-postgres';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { codesOf, rejectionOf } from '../../../test/support/projects.js';
import { gate } from '../../../test/support/services.js';
import { onEachDriver, open, uniqueName } from './support.js';

onEachDriver((app) => {
  const table = uniqueName();
  const error = new Error('no');
  const transaction = (work) => app.database.transaction(work);
  const insertSql = (text) => `insert into ${table} values ('${text}')`;
  const insert = (text) => app.database.query(`insert into ${table} values ($1)`, [text]);
  const stored = async () => (await app.database.query(`select v from ${table} order by 1`)).rows.map(({ v }) => v);
  beforeEach(() => app.database.execute(`create table ${table} (v text primary key deferrable)`));
  afterEach(() => app.database.execute(`drop table ${table}`));

  test('refuses the later writes of a branch whose sibling failed', async () => {
    const ledger = async () => {
      for (const text of ['a', 'b', 'c']) await insert(text);
    };
    const stock = () => app.database.query('select 1').then(() => Promise.reject(error));
    let sibling;
    await expect(transaction(() => Promise.all([stock(), (sibling = codesOf(ledger()))]))).rejects.toBe(error);
    await expect(sibling).resolves.toEqual(['transaction-closed']);
    expect(await stored()).toEqual([]);
  });

  test.each([
    ['its function', () => Promise.reject(error)],
    ['its commit', () => app.database.execute(`set constraints all deferred; ${insertSql('a')}; ${insertSql('a')}`)],
  ])('refuses all that it left running once %s has failed', async (_, fail) => {
    const over = gate();
    const steps = [() => insert('b'), () => app.database.execute(insertSql('c')), () => transaction(() => insert('d'))];
    let later;
    await rejectionOf(
      transaction(() => {
        later = steps.map((step) => codesOf(over.then(step)));
        return fail();
      }),
    );
    over.open();
    expect((await Promise.all(later)).flat()).toEqual(Array(3).fill('transaction-closed'));
    expect(await stored()).toEqual([]);
  });

  test('lets what outlives a commit go on, even if it asks during the commit', async () => {
    let later;
    await transaction(async () => {
      later = insert('a')
        .then(() => insert('b'))
        .then(() => transaction(() => insert('c')));
    });
    await expect(later).resolves.toMatchObject({ rowCount: 1 });
    expect(await stored()).toEqual(['a', 'b', 'c']);
  });

  const slowInner = (last) => transaction(() => insert('a').then(() => delay(30).then(last)));

  test('waits for an inner transaction that nobody awaits', async () => {
    await transaction(async () => void slowInner(() => insert('b')));
    expect(await stored()).toEqual(['a', 'b']);
    await app.database.execute(`delete from ${table}`);
    const outer = transaction(async () => void slowInner(() => Promise.reject(error)).catch(() => {}));
    await expect(outer).rejects.toMatchObject({ code: 'transaction-rolled-back', cause: error });
    expect(await stored()).toEqual([]);
  });

  test('rolls back rather than wait for ever for an inner transaction that waits for it', async () => {
    const over = gate();
    let inner;
    const outer = transaction(async () => void (inner = codesOf(slowInner(() => over))));
    expect(await codesOf(outer)).toEqual(['transaction-rolled-back']);
    over.open();
    await expect(inner).resolves.toEqual(['transaction-closed']);
    expect(await stored()).toEqual([]);
  });

  test.each([
    ['a statement', '23505', () => insert('a').catch(() => {})],
    ['a statement that nobody awaits', '23505', () => void insert('a').catch(() => {})],
    ['a script', '22012', () => app.database.execute('select 1 / 0').catch(() => {})],
    ['a value', 'invalid-query-value', () => insert(new Map()).catch(() => {})],
  ])('rolls back after the ignored failure of %s', async (_, code, step) => {
    const ignoring = transaction(() => insert('a').then(step));
    await expect(ignoring).rejects.toMatchObject({ code: 'transaction-rolled-back', cause: { code } });
    expect(await stored()).toEqual([]);
  });

  test('commits after a failure that a savepoint has undone', async () => {
    await transaction(async (connection) => {
      await connection.execute(`set transaction isolation level serializable; ${insertSql('a')}; savepoint s`);
      await insert('a').catch(() => connection.query('rollback to savepoint s'));
      await insert('b');
    });
    expect(await stored()).toEqual(['a', 'b']);
  });

  test('a savepoint that is younger than a failure does not undo it', async () => {
    const failed = transaction(async (connection) => {
      await insert('a');
      await insert(new Map()).catch(() => {});
      await connection.execute('savepoint later');
      await connection.execute('rollback to savepoint later');
    });
    expect(await codesOf(failed)).toEqual(['transaction-rolled-back']);
    expect(await stored()).toEqual([]);
  });

  test('refuses a copy that would wait for ever, but not SQL without a statement', async () => {
    expect(await codesOf(app.database.query(`-- rows\ncopy ${table} from stdin`))).toEqual(['unsupported-statement']);
    for (const sql of ['', '; -- none', '/* a /* b */ c */']) expect((await app.database.query(sql)).rows).toEqual([]);
  });

  test.each([
    'commit',
    'rollback',
    'commit and chain',
    'rollback and chain',
    'rollback; begin',
    'commit; select 1 / 0',
  ])('runs nothing after %s', async (sql) => {
    const ended = transaction(async (connection) => {
      await connection.execute(sql).catch(() => {});
      await insert('a').catch(() => {});
    });
    expect(await codesOf(ended)).toEqual(['transaction-closed']);
    expect(await stored()).toEqual([]);
  });

  test('runs parallel statements in order, with no warning from the driver', async () => {
    const warnings = [];
    const note = (warning) => warnings.push(warning);
    process.on('warning', note);
    const results = await transaction(() => Promise.all([insert('a'), stored(), insert('b'), stored()]));
    await delay(0);
    process.off('warning', note);
    expect([results[1], results[3], warnings]).toEqual([['a'], ['a', 'b'], []]);
  });

  test.each([
    ['fails', '22012', 'select 1 / 0; commit'],
    ['does not end its transaction', 'transaction-left-open', ''],
  ])('a script that %s is undone, and harms no other caller', async (_, code, end) => {
    const script = rejectionOf(app.database.execute(`begin; ${insertSql('a')}; ${end}`));
    await Promise.all([insert('b'), transaction(() => insert('c'))]);
    expect(await script).toMatchObject({ code });
    await rejectionOf(transaction(() => Promise.reject(error)));
    expect(await stored()).toEqual(['b', 'c']);
  });

  test('a script may have transactions of its own, or need to be outside one', async () => {
    await app.database.execute(`begin; ${insertSql('a')}; commit; begin; ${insertSql('b')}; rollback`);
    await app.database.execute(`vacuum ${table}`);
    expect(await stored()).toEqual(['a']);
  });

  test.runIf(app.driver === 'embedded')('a lone begin lasts until the app ends it', async () => {
    await app.database.query('BEGIN');
    await app.database.execute(insertSql('a'));
    expect(await stored()).toEqual(['a']);
    await app.database.execute('rollback');
    expect(await codesOf(app.database.execute('select 1; begin'))).toEqual(['transaction-left-open']);
    expect(await stored()).toEqual([]);
  });

  test.runIf(app.driver === 'server')('a lone begin is refused', async () => {
    expect(await codesOf(app.database.query('begin'))).toEqual(['transaction-left-open']);
  });

  test('close finishes what was accepted, and refuses the rest', async () => {
    const container = await open({ ...app.properties, 'database.pool.size': 1 });
    const database = container.get(Database);
    const one = async () => (await database.query('select 1')).rowCount;
    const accepted = [database.transaction(() => delay(30).then(one)), one(), one(), database.transaction(one)];
    await container.close();
    expect(await Promise.all(accepted)).toEqual([1, 1, 1, 1]);
    expect(await codesOf(one())).toEqual(['database-closed']);
  });
});

test('an embedded database that a recursion has broken says so, and gives no empty result', async () => {
  const container = await open({});
  const database = container.get(Database);
  await database.execute(
    'create function deep(i int) returns int language plpgsql as $$begin return deep(i + 1); end$$',
  );
  await rejectionOf(database.query('select deep(1)'));
  const outcome = await database.query('select 1 as one').catch((thrown) => thrown);
  expect(outcome.rows?.[0].one ?? outcome.code).toBeOneOf([1, 'driver-failed']);
  await container.close().catch(() => {});
});
