import { messageOf, refuse } from '@adzuki/core/internal';

export function driverFailed(name: string, cause: unknown): never {
  const message = `The package ${name} failed to load: ${messageOf(cause)}`;
  const cure = 'Install it as a dependency of the app. If a bundle leaves it out, install it beside the bundle.';
  return refuse({ code: 'driver-failed', message, cure, cause });
}

export function rolledBack(what: string): never {
  const message = `The transaction was rolled back, because ${what} in it failed.`;
  return refuse({ code: 'transaction-rolled-back', message, cure: 'Let that error through, or avoid it.' }, 'commit');
}
