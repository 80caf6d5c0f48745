import type { Container, Scope } from '@adzuki/core';

/**
 * Calls `work` at once in a scope of this container, whichever scope is current, and does not keep the scope open.
 * Unlike `scope.run`, it also does so once the scope has closed. Asking for a request bean then throws `scope-closed`,
 * and never gives the bean of whichever request happened to make the call.
 */
export function runInScope<R>(container: Container, scope: Scope, work: () => R): R {
  if (isOpen(scope)) return scope.run(work);
  const standIn = newScopeOf(container);
  if (!standIn) return work();
  // A closed scope cannot be entered, so this one closes from the inside.
  return standIn.run(() => {
    void standIn.close();
    return work();
  });
}

function isOpen(scope: Scope): boolean {
  try {
    return scope.run(() => true);
  } catch {
    return false;
  }
}

/** None once the container has closed, and with it the scope of every request. */
function newScopeOf(container: Container): Scope | undefined {
  try {
    return container.createScope();
  } catch {
    return undefined;
  }
}
