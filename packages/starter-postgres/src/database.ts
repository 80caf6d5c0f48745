import { type Token, token } from '@adzuki/core';

/** What a statement gave. */
export interface QueryResult<Row> {
  readonly rows: Row[];
  /** How many rows it selected or changed. */
  readonly rowCount: number;
}

/** Runs SQL: the database, or one transaction in it. */
export interface Queryable {
  /** Runs one statement. The values for `$1`, `$2` and so on travel apart from the text, and never become SQL. */
  query<Row = Record<string, unknown>>(sql: string, values?: readonly unknown[]): Promise<QueryResult<Row>>;
  /** Runs any number of statements that take no values, such as a schema. */
  execute(script: string): Promise<void>;
}

/** A PostgreSQL database. */
export interface Database extends Queryable {
  /**
   * Commits if `work` resolves, and rolls back if it rejects. Whatever `work` asks of this database, through other
   * beans too, is part of the transaction. So is an inner transaction, whose failure rolls back the whole. After
   * a rollback, whatever `work` started and left running is refused.
   */
  transaction<Result>(work: (transaction: Queryable) => Promise<Result>): Promise<Result>;
}

/** The key of the database. */
export const Database: Token<Database> = token.for('adzuki.postgres.Database');
