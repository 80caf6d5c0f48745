import type { QueryResult } from './database.js';

/** One statement with its values or, without `values`, a script. */
export interface Statement {
  readonly sql: string;
  readonly values?: readonly unknown[];
}

export interface StatementResult extends QueryResult<unknown> {
  /** What PostgreSQL says that it did, such as `INSERT`: one word for each statement. */
  readonly commands: readonly (string | undefined)[];
}

/** A connection that has one borrower, who runs one statement at a time. */
export interface Connection {
  run(statement: Statement): Promise<StatementResult>;
  /** Whether the last statement left it in a transaction, sound or aborted. */
  isInTransaction(): boolean;
}

/** What `pg` and PGlite each do their own way. It knows nothing of a transaction that is under way. */
export interface Driver {
  /** The pool, or the PGlite. */
  readonly client: object;
  /** Runs a statement outside any transaction. */
  run(statement: Statement): Promise<StatementResult>;
  /** Begins, then commits if `work` resolves, and rolls back if it rejects. */
  transaction<Result>(work: (connection: Connection) => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}
