import { setTimeout as delay } from 'node:timers/promises';
import type { Queryable } from './database.js';
import type { Connection, Statement, StatementResult } from './driver.js';
import { endedBySql, innerUnfinished, rolledBack, transactionClosed } from './problems.js';
import { StatementRunner } from './statement-runner.js';

export type Work<Result> = (transaction: Queryable) => Promise<Result>;

/** An inner transaction that nobody awaits may itself wait for the commit, so the wait for it needs a limit. */
const INNER_WAIT_SECONDS = 5;

const TO_SAVEPOINT = /\brollback\s+(?:(?:work|transaction)\s+)?to\b/gi;

/** Decides whether a transaction may commit. The driver begins and ends it. */
export class Transaction extends StatementRunner {
  readonly #connection: Connection;
  #runningInners = 0;
  #isOpen = true;
  #isEndedBySql = false;
  #lastStatement: Promise<unknown> = Promise.resolve();
  #statementFailure: { cause: unknown; isFinal?: boolean } | undefined;
  #innerFailure: { cause: unknown } | undefined;

  constructor(connection: Connection) {
    super();
    this.#connection = connection;
  }

  get isOpen(): boolean {
    return this.#isOpen;
  }

  /** Resolves only if the transaction is whole. Either way, nothing uses the connection afterwards. */
  async runOuter<Result>(work: Work<Result>): Promise<Result> {
    let result: Result;
    try {
      result = await work(this);
      const deadline = performance.now() + INNER_WAIT_SECONDS * 1000;
      // No await comes between the last check and the closing, so no inner transaction can start unseen.
      while (this.#runningInners > 0) {
        if (performance.now() > deadline) innerUnfinished(INNER_WAIT_SECONDS);
        await delay(1);
      }
    } finally {
      this.#isOpen = false;
      await this.#lastStatement;
    }
    if (this.#isEndedBySql) endedBySql();
    if (this.#statementFailure) rolledBack('a statement', this.#statementFailure.cause);
    if (this.#innerFailure) rolledBack('an inner transaction', this.#innerFailure.cause);
    return result;
  }

  async runInner<Result>(work: Work<Result>): Promise<Result> {
    this.#runningInners++;
    try {
      const result = await work(this);
      return this.#isOpen ? result : transactionClosed();
    } catch (cause) {
      this.#innerFailure ??= { cause };
      throw cause;
    } finally {
      this.#runningInners--;
    }
  }

  /** Statements take turns here: pg has deprecated its own queue. */
  async run(statement: Statement): Promise<StatementResult> {
    // By now the connection may be in another caller's transaction.
    if (!this.#isOpen) transactionClosed();
    const result = this.#lastStatement.then(() => this.#send(statement));
    this.#lastStatement = result.catch(() => undefined);
    return result;
  }

  async #send(statement: Statement): Promise<StatementResult> {
    if (this.#isEndedBySql) endedBySql();
    try {
      const result = await this.#connection.run(statement);
      this.#noteCommands(statement, result);
      return result;
    } catch (cause) {
      this.#statementFailure ??= { cause };
      throw cause;
    } finally {
      if (!this.#connection.isInTransaction()) this.#isEndedBySql = true;
    }
  }

  #noteCommands({ sql }: Statement, { commands }: StatementResult): void {
    // `rollback and chain` leaves a transaction open and reports what `rollback to` does, so only the text tells them apart.
    const rollbacks = commands.filter((command) => command === 'ROLLBACK').length;
    const toSavepoints = sql.match(TO_SAVEPOINT)?.length ?? 0;
    if (commands.includes('COMMIT') || rollbacks > toSavepoints) this.#isEndedBySql = true;
    const failure = this.#statementFailure;
    if (!failure || failure.isFinal) return;
    // If anything else can run, the failure never reached the database, and a savepoint may be younger than it.
    if (commands[0] === 'ROLLBACK') this.#statementFailure = undefined;
    else if (commands[0] !== undefined) failure.isFinal = true;
  }
}
