import type { Logger } from '@adzuki/core';
import type { PGlite, Transaction } from '@electric-sql/pglite';
import type { Driver, Statement, StatementResult } from '../driver.js';
import { leftOpen, unanswered } from '../problems.js';
import { hasStatement, refuseCopyFromStdin } from '../sql-text.js';
import { checkValue } from '../values.js';
import { startPglite } from './start.js';

const LONE_BEGIN = /^(\s|--.*\n|\/\*[^*]*\*\/)*(begin|start\s+transaction)\b[\w\s,]*(;\s*)?$/i;

/** Starts PGlite, in a directory or else in memory. */
export async function openEmbedded(dataDir: string | undefined, logger: Logger): Promise<Driver> {
  const { pglite, unlock } = await startPglite(dataDir);
  logger.info(`The database is embedded, in ${dataDir ?? 'memory: its data ends with the app'}.`);
  // With one connection, an app may begin in one call and end in another, as tests do to undo their writes.
  let isBegunByApp = false;
  return {
    client: pglite,
    async run(statement) {
      isBegunByApp ||= LONE_BEGIN.test(statement.sql);
      if (!isBegunByApp) return statement.values ? runOn(pglite, statement) : runScript(pglite, statement);
      try {
        return await runOn(pglite, statement);
      } finally {
        isBegunByApp = pglite.isInTransaction();
      }
    },
    transaction: (work) =>
      pglite.transaction((transaction) =>
        work({ run: (statement) => runOn(transaction, statement), isInTransaction: () => pglite.isInTransaction() }),
      ),
    async close() {
      try {
        // A query builder may have closed it.
        if (!pglite.closed) await pglite.close();
      } finally {
        await unlock?.();
      }
    },
  };
}

/**
 * Rolls back what a script leaves open before any other caller has the connection. Only `transaction` holds the
 * connection for that long, and it rolls back on an error.
 */
function runScript(pglite: PGlite, script: Statement): Promise<StatementResult> {
  return pglite.transaction(async (connection) => {
    // The script itself runs outside a transaction, as `vacuum` must.
    await connection.exec('commit');
    const result = await runOn(connection, script);
    return pglite.isInTransaction() ? leftOpen() : result;
  });
}

async function runOn(connection: PGlite | Transaction, statement: Statement): Promise<StatementResult> {
  refuseCopyFromStdin(statement.sql);
  const result = await send(connection, statement);
  const isAnswered = result.commands.some((command) => command !== undefined);
  return isAnswered || !hasStatement(statement.sql) ? result : unanswered();
}

async function send(connection: PGlite | Transaction, { sql, values }: Statement): Promise<StatementResult> {
  if (!values) {
    const results = await connection.exec(sql);
    return { rows: [], rowCount: 0, commands: results.map(({ command }) => command) };
  }
  values.forEach(checkValue);
  const { rows, rowCount = 0, command } = await connection.query(sql, [...values]);
  return { rows, rowCount, commands: [command] };
}
