import type { PoolClient, QueryResult } from 'pg';
import type { Connection, Statement, StatementResult } from '../driver.js';
import { refuseCopyFromStdin } from '../sql-text.js';
import { checkValue } from '../values.js';
import { faithfulValues, type Pg } from './values.js';

/** Follows one client of the pool for as long as it lives. */
export class ServerConnection implements Connection {
  readonly #pg: Pg;
  readonly #client: PoolClient;
  #isInTransaction = false;
  /** Why the connection was lost. pg says so once, and afterwards only that the client is not queryable. */
  #lostBy: unknown;

  constructor(pg: Pg, client: PoolClient) {
    this.#pg = pg;
    this.#client = client;
    // While a client is lent out the pool does not listen to it, and an `error` event that nobody hears ends the process.
    client.on('error', (error) => {
      this.#lostBy ??= error;
    });
    // Older versions of pg lack `getTransactionStatus`.
    client.connection.on('readyForQuery', ({ status }: { status: string }) => {
      this.#isInTransaction = status !== 'I';
    });
  }

  isInTransaction(): boolean {
    return this.#isInTransaction;
  }

  async run(statement: Statement): Promise<StatementResult> {
    if (this.#lostBy) throw this.#lostBy;
    try {
      return await this.#send(statement);
    } catch (error) {
      if (error instanceof this.#pg.DatabaseError) await this.#awaitStatus(error);
      throw error;
    }
  }

  /** pg rejects before the server has said what an error left: a transaction, none, or no connection. */
  async #awaitStatus(error: unknown): Promise<void> {
    try {
      await this.#client.query('');
    } catch {
      this.#lostBy = error;
    }
  }

  async #send({ sql, values }: Statement): Promise<StatementResult> {
    if (!values) {
      // A script of several statements gives a list.
      const results: QueryResult[] = [await this.#client.query(sql)].flat();
      return { rows: [], rowCount: 0, commands: results.map(({ command }) => command) };
    }
    refuseCopyFromStdin(sql);
    values.forEach(checkValue);
    // The extended protocol takes one statement, with values or without, as the embedded database does.
    const query = {
      text: sql,
      values: await faithfulValues(this.#pg, this.#client, sql, values),
      queryMode: 'extended',
    };
    const { rows, rowCount, command } = await this.#client.query(query);
    return { rows, rowCount: rowCount ?? 0, commands: [command] };
  }
}
