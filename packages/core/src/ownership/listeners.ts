import { contextOf } from '../state/call-stack.js';
import { listenerFailed } from '../state/failures.js';
import type { ContainerState } from '../state/owner.js';
import { childrenOf } from './owner-tree.js';
import { addProblems, noteWait } from './telling.js';

const childContainersOf = (container: ContainerState): ContainerState[] =>
  childrenOf(container).filter((child) => child.kind === 'container');

export function hasListeners(container: ContainerState): boolean {
  return (
    container.listeners.length > 0 ||
    container.listening !== undefined ||
    childContainersOf(container).some(hasListeners)
  );
}

/** Children's listeners go first. A parent and a child may both be closing, and then wait for the same calls. */
export function callListeners(container: ContainerState): Promise<void> {
  container.listening = (container.listening ?? Promise.resolve()).then(async () => {
    for (const child of childContainersOf(container)) if (hasListeners(child)) await callListeners(child);
    while (container.listeners.length > 0) await callListener(container, container.listeners.pop()!);
  });
  return container.listening;
}

async function callListener(container: ContainerState, listener: () => unknown): Promise<void> {
  const context = contextOf(undefined, undefined, container);
  const endWait = noteWait(container, listener.name ? `the close listener ${listener.name}` : 'a close listener');
  try {
    await container.stack.callIn(context, true, () => listener(), undefined);
  } catch (thrown) {
    addProblems(container, listenerFailed(thrown, container.beanPlan.environment));
  }
  context.closing = undefined;
  endWait();
}
