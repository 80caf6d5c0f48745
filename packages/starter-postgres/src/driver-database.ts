import { AsyncLocalStorage } from 'node:async_hooks';
import type { Database } from './database.js';
import type { Driver, Statement, StatementResult } from './driver.js';
import { databaseClosed, startedByRolledBack } from './problems.js';
import { StatementRunner } from './statement-runner.js';
import { Transaction, type Work } from './transaction.js';

/** What follows the work that a transaction starts, even once the transaction is over. */
interface TransactionContext {
  readonly transaction: Transaction;
  readonly hasCommitted: Promise<boolean>;
}

/**
 * Sends each query to the transaction that it is made in, if any. Otherwise it would wait for ever for the embedded
 * database's one connection, and on a server it would escape the rollback.
 */
export class DriverDatabase extends StatementRunner implements Database {
  readonly #driver: Driver;
  readonly #context = new AsyncLocalStorage<TransactionContext>();
  readonly #accepted = new Set<Promise<unknown>>();
  #isClosed = false;

  constructor(driver: Driver) {
    super();
    this.#driver = driver;
  }

  run(statement: Statement): Promise<StatementResult> {
    const context = this.#context.getStore();
    if (context?.transaction.isOpen) return context.transaction.run(statement);
    return this.#accept(context, () => this.#driver.run(statement));
  }

  transaction<Result>(work: Work<Result>): Promise<Result> {
    const context = this.#context.getStore();
    if (context?.transaction.isOpen) return context.transaction.runInner(work);
    return this.#accept(context, () => this.#begin(work));
  }

  #begin<Result>(work: Work<Result>): Promise<Result> {
    const outcome: Promise<Result> = this.#driver.transaction((connection) => {
      const transaction = new Transaction(connection);
      return this.#context.run({ transaction, hasCommitted }, () => transaction.runOuter(work));
    });
    const hasCommitted = outcome.then(
      () => true,
      () => false,
    );
    return outcome;
  }

  /** Starts work of its own. If an earlier transaction started it, that must have committed. */
  async #accept<Result>(origin: TransactionContext | undefined, start: () => Promise<Result>): Promise<Result> {
    if (this.#isClosed) databaseClosed();
    const work = origin
      ? origin.hasCommitted.then((hasCommitted) => (hasCommitted ? start() : startedByRolledBack()))
      : start();
    this.#accepted.add(work);
    try {
      return await work;
    } finally {
      this.#accepted.delete(work);
    }
  }

  /** Refuses new work, and finishes what it has accepted. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.allSettled(this.#accepted);
    await this.#driver.close();
    // Until then, every promise of the process pays for it.
    this.#context.disable();
  }
}
