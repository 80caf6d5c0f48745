import { bean, customizer, token } from '@adzuki/core';
import { Database } from '@adzuki/starter-postgres';
import { drizzle as drizzleOnPool } from 'drizzle-orm/node-postgres';
import { bigint, jsonb, pgTable, timestamp } from 'drizzle-orm/pg-core';
import { drizzle as drizzleOnPglite } from 'drizzle-orm/pglite';
import { Kysely, PGliteDialect, PostgresDialect } from 'kysely';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { recordingLogger } from '../../../test/scenarios/support.js';
import { onEachDriver, open, uniqueName } from './support.js';

const KEYS = { embedded: token.for('adzuki.postgres.PGlite'), server: token.for('adzuki.postgres.Pool') };

onEachDriver((app) => {
  const key = KEYS[app.driver];
  const isEmbedded = app.driver === 'embedded';
  const kyselyOn = (client) =>
    new Kysely({ dialect: isEmbedded ? new PGliteDialect({ pglite: client }) : new PostgresDialect({ pool: client }) });
  const table = uniqueName();
  const row = { id: '9007199254740993', body: { a: [1] }, at: new Date('2024-06-01T12:00:00Z') };
  const stored = async () => (await app.database.query(`select * from ${table}`)).rows;
  const error = new Error('no');
  beforeEach(() => app.database.execute(`create table ${table} (id int8, body jsonb, at timestamptz)`));
  afterEach(() => app.database.execute(`drop table ${table}`));

  test("only the chosen driver's object is a bean", () => {
    expect(Object.values(KEYS).filter((each) => app.container.has(each))).toEqual([key]);
  });

  test('Kysely shares the database', async () => {
    const kysely = kyselyOn(app.container.get(key));
    const insert = (on) => on.insertInto(table).values(row).execute();
    await kysely.transaction().execute(insert);
    const failing = kysely.transaction().execute((on) => insert(on).then(() => Promise.reject(error)));
    await expect(failing).rejects.toBe(error);
    expect(await kysely.selectFrom(table).selectAll().execute()).toEqual([row]);
    expect(await stored()).toEqual([row]);
  });

  test('Drizzle shares the database', async () => {
    const drizzle = (isEmbedded ? drizzleOnPglite : drizzleOnPool)({ client: app.container.get(key) });
    const rows = pgTable(table, {
      id: bigint({ mode: 'bigint' }),
      body: jsonb(),
      at: timestamp({ withTimezone: true }),
    });
    const typed = { ...row, id: BigInt(row.id) };
    const insert = async (on) => on.insert(rows).values(typed);
    await drizzle.transaction(insert);
    await expect(drizzle.transaction((on) => insert(on).then(() => Promise.reject(error)))).rejects.toBe(error);
    expect(await drizzle.select().from(rows)).toEqual([typed]);
    expect(await stored()).toEqual([row]);
  });

  test('a query builder may close it first, and the app may wrap its Database', async () => {
    const beans = [
      bean({ name: 'kysely', deps: [key], useFactory: kyselyOn, destroy: 'destroy', provides: Kysely }),
      customizer(Database, (database) => ({ query: (sql) => database.query(sql) }), { replace: true }),
    ];
    const container = await open(app.properties, { beans });
    const selectOne = container.get(Kysely).selectNoFrom((builder) => builder.lit(1).as('one'));
    expect(await selectOne.execute()).toEqual([{ one: 1 }]);
    await expect(container.close()).resolves.toBeUndefined();
  });

  test('a bean that replaces the database opens no driver', async () => {
    const logger = recordingLogger();
    const own = bean({ name: 'own', provides: Database, replaces: `${app.driver}Database`, useValue: {} });
    await using container = await open(app.properties, { beans: [own], logger });
    expect(logger.lines.warn).toEqual([]);
    expect(container.has(key)).toBe(false);
  });
});
