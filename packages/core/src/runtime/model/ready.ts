import type { BeanState, ContainerState } from './state.js';

const NOTHING_READY: ReadonlyMap<unknown, BeanState> = new Map();

/**
 * Lets `get` answer unchecked, or not. It may not once the container is closing; while a singleton is being built,
 * since what that fetches must be noted; or in a child, whose parent may close without knowing of it.
 */
export function refreshReady(container: ContainerState): void {
  const isQuiet = container.status === 'open' && container.singletonsUnderWay === 0;
  container.ready = isQuiet && !container.parent ? container.known : NOTHING_READY;
}
