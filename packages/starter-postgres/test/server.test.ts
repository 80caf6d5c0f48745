import { Socket } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { token } from '@adzuki/core';
import { Database } from '@adzuki/starter-postgres';
import { describe, expect, test, vi } from 'vitest';
import { open, serverUrl } from './support.js';

const Pool = token.for('adzuki.postgres.Pool');
const connect = (database) => open({ database: { url: serverUrl, ...database } });

describe.skipIf(!serverUrl)('a server', () => {
  test.each([
    ['a query', (database) => database.query('select 1')],
    ['the commit', () => undefined],
  ])('tells %s why the connection was lost', async (_, last) => {
    await using app = await connect();
    const database = app.get(Database);
    const lost = new Promise((resolve) => app.get(Pool).once('acquire', (client) => client.once('end', resolve)));
    const idling = database.transaction(async () => {
      await database.query('set local idle_in_transaction_session_timeout = 10');
      await lost;
      await last(database);
    });
    await expect(idling).rejects.toMatchObject({ code: '25P03' });
  });

  test('gives the same reason to the statement that was cut and to those after it', async () => {
    await using app = await connect({ 'pool.size': 1 });
    const database = app.get(Database);
    const codeOf = (sql) => database.query(sql).catch(({ code }) => code);
    let codes;
    const cut = database.transaction(async () => {
      codes = await Promise.all(['select pg_terminate_backend(pg_backend_pid())', 'select 1'].map(codeOf));
    });
    await expect(cut).rejects.toMatchObject({ code: 'transaction-rolled-back', cause: { code: '57P01' } });
    expect(codes).toEqual(['57P01', '57P01']);
    expect((await database.query('select 1')).rowCount).toBe(1);
  });

  test('cancels a statement at the timeout', async () => {
    await using app = await connect({ 'statement-timeout': '200ms' });
    await expect(app.get(Database).query('select pg_sleep(30)')).rejects.toMatchObject({ code: '57014' });
    expect((await app.get(Database).query('select 1')).rowCount).toBe(1);
  });

  test.each([
    [undefined, [[true, 30_000]]],
    ['2m', [[true, 120_000]]],
    ['0s', []],
  ])('sets keep-alive to %s', async (keepAlive, calls) => {
    using setKeepAlive = vi.spyOn(Socket.prototype, 'setKeepAlive');
    await (await connect({ 'pool.keep-alive': keepAlive })).close();
    expect(setKeepAlive.mock.calls).toEqual(calls);
  });

  test('close serves those who wait on the pool itself', async () => {
    const app = await connect({ 'pool.size': 1 });
    const queries = [1, 2, 3].map(() => app.get(Pool).query('select pg_sleep(0.02)'));
    await delay(0);
    await app.close();
    expect(await Promise.all(queries)).toMatchObject(Array(3).fill({ rowCount: 1 }));
  });
});
