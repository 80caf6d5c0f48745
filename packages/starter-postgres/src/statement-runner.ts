import type { Queryable, QueryResult } from './database.js';
import type { Statement, StatementResult } from './driver.js';

/** A `Queryable` that has one way to run both statements and scripts. */
export abstract class StatementRunner implements Queryable {
  abstract run(statement: Statement): Promise<StatementResult>;

  async query<Row>(sql: string, values: readonly unknown[] = []): Promise<QueryResult<Row>> {
    const { rows, rowCount } = await this.run({ sql, values: [...values] });
    return { rows: rows as Row[], rowCount };
  }

  async execute(script: string): Promise<void> {
    await this.run({ sql: script });
  }
}
