import { mkdir } from 'node:fs/promises';
import { AdzukiError, type Logger } from '@adzuki/core';
import { messageOf, refuse } from '@adzuki/core/internal';
import type { PGlite, Transaction } from '@electric-sql/pglite';
import type { Queryable } from './database.js';
import type { Driver } from './driver-database.js';
import { lockDirectory } from './lock.js';
import { driverFailed } from './problems.js';

/** Starts PGlite, in a directory or else in memory. */
export async function openEmbedded(dataDir: string | undefined, logger: Logger): Promise<Driver> {
  const { pglite, unlock } = await start(dataDir);
  logger.info(`The database is embedded, in ${dataDir ?? 'memory: its data ends with the app'}.`);
  return {
    ...queryable(pglite),
    transaction: (work) => pglite.transaction((transaction) => work(queryable(transaction))),
    close: () => pglite.close().finally(unlock),
  };
}

async function start(dataDir: string | undefined): Promise<{ pglite: PGlite; unlock?: () => Promise<void> }> {
  // A bundler lets an import of an absent package pass only if its failure is handled on the spot.
  const { PGlite, types } = await import('@electric-sql/pglite').catch((cause: unknown) =>
    driverFailed('@electric-sql/pglite', cause),
  );
  // As pg reads them, so that setting a URL does not change what `count(*)` gives.
  const parsers = {
    [types.INT8]: (text: string) => text,
    [types.BYTEA]: (text: string) => Buffer.from(text.slice('\\x'.length), 'hex'),
  };
  if (dataDir === undefined) return { pglite: await PGlite.create({ parsers }) };
  let unlock: (() => Promise<void>) | undefined;
  try {
    await mkdir(dataDir, { recursive: true });
    unlock = await lockDirectory(dataDir);
    return { pglite: await PGlite.create({ dataDir, parsers }), unlock };
  } catch (cause) {
    await unlock?.();
    if (cause instanceof AdzukiError) throw cause;
    return refuse({
      code: 'database-directory-failed',
      message: `The embedded database cannot use ${dataDir}: ${messageOf(cause)}`,
      cure: 'Set database.directory to a folder that this user may write, and that holds nothing else.',
      cause,
    });
  }
}

function queryable(connection: PGlite | Transaction): Queryable {
  return {
    async query<Row>(sql: string, values: readonly unknown[] = []) {
      const { rows, rowCount = 0 } = await connection.query<Row>(sql, [...values]);
      return { rows, rowCount };
    },
    async execute(script) {
      await connection.exec(script);
    },
  };
}
