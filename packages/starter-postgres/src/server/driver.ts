import { setTimeout as delay } from 'node:timers/promises';
import { type Environment, type Logger, messageOf, refuse, type Resolved } from '@adzuki/core';
import type { Pool, PoolClient } from 'pg';
import type { Connection, Driver, Statement, StatementResult } from '../driver.js';
import { driverFailed, leftOpen } from '../problems.js';
import type { DatabaseProperties } from '../properties.js';
import { ServerConnection } from './connection.js';
import { faithfulParsers, type Pg } from './values.js';

/** Opens a pool, and proves that it can reach its server. */
export async function openServer(
  url: string,
  { pool: { size, connectTimeout, idleTimeout, keepAlive }, statementTimeout }: Resolved<typeof DatabaseProperties>,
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
    keepAlive: keepAlive > 0,
    // The system counts whole seconds, and the server whole milliseconds. To both, 0 means something else.
    keepAliveInitialDelayMillis: Math.max(keepAlive, 1000),
    statement_timeout: Math.ceil(statementTimeout),
    types: faithfulParsers(pg),
  });
  const explain = (error: unknown): string => environment.redact(messageOf(error));
  // An `error` event that nobody hears ends the process. The pool drops the connection, and opens another when needed.
  pool.on('error', (error) => logger.warn(`An idle database connection broke: ${explain(error)} [connection-lost]`));
  const driver = new ServerDriver(pg, pool);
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
  return driver;
}

class ServerDriver implements Driver {
  readonly client: Pool;
  readonly #connections = new WeakMap<PoolClient, Connection>();

  constructor(pg: Pg, pool: Pool) {
    this.client = pool;
    pool.on('connect', (client) => this.#connections.set(client, new ServerConnection(pg, client)));
  }

  async run(statement: Statement): Promise<StatementResult> {
    const { client, connection } = await this.#borrow();
    let isReusable = false;
    try {
      const result = await connection.run(statement);
      if (connection.isInTransaction()) leftOpen();
      isReusable = true;
      return result;
    } finally {
      if (connection.isInTransaction()) await rollBack(connection);
      // As the pool's own `query` does: a script that failed may have left a lock or a setting in its session.
      client.release(!isReusable);
    }
  }

  async transaction<Result>(work: (connection: Connection) => Promise<Result>): Promise<Result> {
    const { client, connection } = await this.#borrow();
    let isReusable = true;
    try {
      await connection.run({ sql: 'begin' });
      const result = await work(connection);
      await connection.run({ sql: 'commit' });
      return result;
    } catch (error) {
      isReusable = await rollBack(connection);
      throw error;
    } finally {
      client.release(!isReusable);
    }
  }

  async #borrow(): Promise<{ client: PoolClient; connection: Connection }> {
    const client = await this.client.connect();
    return { client, connection: this.#connections.get(client)! };
  }

  async close(): Promise<void> {
    const pool = this.client;
    // An ending pool strands those who wait for a connection, and it has no event for an empty queue.
    while (pool.waitingCount > 0 && !pool.ending) await delay(10);
    // A query builder may have ended it.
    if (!pool.ending) await pool.end();
  }
}

/** Says whether it could. */
function rollBack(connection: Connection): Promise<boolean> {
  return connection.run({ sql: 'rollback' }).then(
    () => true,
    () => false,
  );
}
