import { AsyncLocalStorage } from 'node:async_hooks';
import { refuse } from '@adzuki/core/internal';
import type { Database, Queryable, QueryResult } from './database.js';
import { rolledBack } from './problems.js';

/** What a driver offers. Its `transaction` knows nothing of one that is under way. */
export interface Driver extends Database {
  close(): Promise<void>;
}

class Transaction implements Queryable {
  isOpen = true;
  innerFailed = false;
  readonly #connection: Queryable;

  constructor(connection: Queryable) {
    this.#connection = connection;
  }

  async query<Row>(sql: string, values?: readonly unknown[]): Promise<QueryResult<Row>> {
    return this.#whileOpen().query(sql, values);
  }

  async execute(script: string): Promise<void> {
    return this.#whileOpen().execute(script);
  }

  /** Afterwards the connection may be in another caller's transaction. */
  #whileOpen(): Queryable {
    if (this.isOpen) return this.#connection;
    const cure = 'Await every query before the function given to transaction returns.';
    return refuse({ code: 'transaction-closed', message: 'The transaction is over.', cure }, 'run a query');
  }
}

/**
 * Sends each query to the transaction that it is made in, if any. Otherwise it would wait for ever for the embedded
 * database's one connection, and on a server it would escape the rollback.
 */
export class DriverDatabase implements Database {
  readonly #driver: Driver;
  readonly #context = new AsyncLocalStorage<Transaction>();

  constructor(driver: Driver) {
    this.#driver = driver;
  }

  /** A timer that a transaction started may outlive it. */
  get #current(): Transaction | undefined {
    const transaction = this.#context.getStore();
    return transaction?.isOpen ? transaction : undefined;
  }

  query<Row>(sql: string, values?: readonly unknown[]): Promise<QueryResult<Row>> {
    return (this.#current ?? this.#driver).query(sql, values);
  }

  execute(script: string): Promise<void> {
    return (this.#current ?? this.#driver).execute(script);
  }

  async transaction<Result>(work: (transaction: Queryable) => Promise<Result>): Promise<Result> {
    const outer = this.#current;
    if (!outer) return this.#driver.transaction((connection) => this.#runIn(new Transaction(connection), work));
    try {
      return await work(outer);
    } catch (error) {
      outer.innerFailed = true;
      throw error;
    }
  }

  async #runIn<Result>(transaction: Transaction, work: (transaction: Queryable) => Promise<Result>): Promise<Result> {
    try {
      const result = await this.#context.run(transaction, work, transaction);
      return transaction.innerFailed ? rolledBack('an inner transaction') : result;
    } finally {
      transaction.isOpen = false;
    }
  }

  async close(): Promise<void> {
    await this.#driver.close();
    // Until then, every promise of the process pays for it.
    this.#context.disable();
  }
}
