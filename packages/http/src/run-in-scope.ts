import type { Container, Scope } from '@adzuki/core';

/**
 * Like `scope.run`, but code that comes after the scope has closed still runs. It is refused request beans, where it
 * would otherwise get those of whichever request happened to call it.
 */
export function runIn<R>(scope: Scope, container: Container, work: () => R): R {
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
