import { AdzukiError, type Problem } from '@adzuki/core';

export function fail(problem: Problem, action?: string): never {
  throw new AdzukiError([problem], { action });
}

/** Node gives no message when it has tried several addresses of a host. */
export function reasonOf(thrown: unknown): string {
  const { message, code } = Object(thrown) as Partial<NodeJS.ErrnoException>;
  return message || code || 'no reason was given';
}

export function driverFailed(name: string, cause: unknown): never {
  const message = `The package ${name} failed to load: ${reasonOf(cause)}`;
  const cure = 'Install it as a dependency of the app. If a bundle leaves it out, install it beside the bundle.';
  return fail({ code: 'driver-failed', message, cure, cause });
}

export function rolledBack(what: string): never {
  const message = `The transaction was rolled back, because ${what} in it failed.`;
  return fail({ code: 'transaction-rolled-back', message, cure: 'Let that error through, or avoid it.' }, 'commit');
}
