import { messageOf, refuse } from '@adzuki/core';

export function driverFailed(name: string, cause: unknown): never {
  const message = `The package ${name} failed to load: ${messageOf(cause)}`;
  const cure = 'Install it as a dependency of the app. If a bundle leaves it out, install it beside the bundle.';
  return refuse({ code: 'driver-failed', message, cure, cause });
}

export function rolledBack(what: string, cause: unknown): never {
  const message = `The transaction was rolled back, because ${what} in it failed.`;
  const cure = 'Let that error through, or avoid it. It is in cause.';
  return refuse({ code: 'transaction-rolled-back', message, cure, cause }, 'commit');
}

export function innerUnfinished(seconds: number): never {
  const message = `The transaction was rolled back, because an inner transaction outlived it by ${seconds} seconds.`;
  const cure = 'Await the inner transaction, or start it after the outer one.';
  return refuse({ code: 'transaction-rolled-back', message, cure }, 'commit');
}

export function transactionClosed(): never {
  const cure = 'Await every query before the function given to transaction returns.';
  return refuse({ code: 'transaction-closed', message: 'The transaction is over.', cure }, 'run a query');
}

export function startedByRolledBack(): never {
  const message = 'The transaction that started this work was rolled back.';
  const cure = 'Start work that must go on, such as a timer, outside the function given to transaction.';
  return refuse({ code: 'transaction-closed', message, cure }, 'run a query');
}

export function endedBySql(): never {
  const message = 'A statement ended the transaction early. What came before it may be committed.';
  const cure = 'Leave commit and rollback out of the SQL that runs in a transaction.';
  return refuse({ code: 'transaction-closed', message, cure }, 'finish a transaction');
}

export function leftOpen(): never {
  const message = 'The SQL began a transaction and did not end it, so it was rolled back.';
  const cure = 'Use Database.transaction, or put begin and commit in one script.';
  return refuse({ code: 'transaction-left-open', message, cure }, 'run a query');
}

export function databaseClosed(): never {
  const cure = 'Stop what uses the database in the destroy hook of a bean that depends on it.';
  return refuse({ code: 'database-closed', message: 'The database is closed.', cure }, 'run a query');
}

export function invalidValue(kind: string): never {
  const message = `A value of the query is ${kind}, which PostgreSQL cannot be given as it is.`;
  const cure = 'Give text, a number, a boolean, a valid Date, bytes, an array or a plain object.';
  return refuse({ code: 'invalid-query-value', message, cure }, 'run a query');
}

export function copyFromStdin(): never {
  const message = 'copy ... from stdin would wait for ever, since a query has no data to send.';
  const cure = "Insert the rows, or copy them with the driver's own pool or PGlite.";
  return refuse({ code: 'unsupported-statement', message, cure }, 'run a query');
}

export function unanswered(): never {
  const message =
    'The embedded database gave no answer to a statement, as it does once a recursion has overflowed its stack.';
  return refuse({ code: 'driver-failed', message, cure: 'End the recursion, and restart the app.' }, 'run a query');
}
