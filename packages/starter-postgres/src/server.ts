import type { Environment, Logger, Resolved } from '@adzuki/core';
import { messageOf, refuse } from '@adzuki/core/internal';
import type { Pool, PoolClient } from 'pg';
import type { Queryable } from './database.js';
import type { Driver } from './driver-database.js';
import { driverFailed, rolledBack } from './problems.js';
import type { DatabaseProperties } from './properties.js';

/** Opens a pool, and proves that it can reach its server. */
export async function openServer(
  url: string,
  { size, connectTimeout, idleTimeout }: Resolved<typeof DatabaseProperties>['pool'],
  environment: Environment,
  logger: Logger,
): Promise<Driver> {
  // A bundler lets an import of an absent package pass only if its failure is handled on the spot.
  const { default: pg } = await import('pg').catch((cause: unknown) => driverFailed('pg', cause));
  const pool = new pg.Pool({
    connectionString: url,
    max: size,
    connectionTimeoutMillis: connectTimeout,
    idleTimeoutMillis: idleTimeout,
  });
  const explain = (error: unknown): string => environment.redact(messageOf(error));
  // An `error` event that nobody hears ends the process. The pool drops the connection, and opens another when needed.
  pool.on('error', (error) => logger.warn(`An idle database connection broke: ${explain(error)} [connection-lost]`));
  // While a connection is lent out the pool does not listen to it. Its borrower's next query fails.
  pool.on('connect', (client) => client.on('error', () => undefined));
  try {
    await pool.query('select 1');
  } catch (error) {
    await pool.end();
    // With no cause: the driver's error may hold the URL.
    refuse({
      code: 'database-unreachable',
      message: `The database cannot be reached: ${explain(error)}`,
      details: { URL: environment.describe('database.url').map(({ value, origin }) => `${value}, from ${origin}`) },
      cure: 'Start the server, or correct database.url.',
    });
  }
  return { ...queryable(pool), transaction: (work) => inTransaction(pool, work), close: () => pool.end() };
}

async function inTransaction<Result>(pool: Pool, work: (connection: Queryable) => Promise<Result>): Promise<Result> {
  const client = await pool.connect();
  let isBroken = false;
  try {
    await client.query('begin');
    const result = await work(queryable(client));
    // After a failed statement, PostgreSQL answers a commit with a rollback and no error.
    const { command } = await client.query('commit');
    return command === 'COMMIT' ? result : rolledBack('a statement');
  } catch (error) {
    await client.query('rollback').catch(() => (isBroken = true));
    throw error;
  } finally {
    client.release(isBroken);
  }
}

function queryable(connection: Pool | PoolClient): Queryable {
  return {
    async query<Row>(text: string, values: readonly unknown[] = []) {
      // The extended protocol takes one statement, with values or without, as the embedded database does.
      const statement = { text, values: [...values], queryMode: 'extended' };
      const { rows, rowCount } = await connection.query(statement);
      return { rows: rows as Row[], rowCount: rowCount ?? 0 };
    },
    async execute(script) {
      await connection.query(script);
    },
  };
}
