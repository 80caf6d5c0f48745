// Tells the container who waits for a singleton of the host. inversify reads a singleton's `cache` just before it makes
// the value, and sets it just after, to a promise if need be. So the factory, the dependencies, `@postConstruct` and the
// activation handlers all start between the two, and a later read is a wait for them.
import type { HostWait } from '@adzuki/core/host';
import type { Binding } from './plugin-view.js';
import { currentTask, Task } from './tasks.js';

/** Who hears of each binding: a parent and its children may each have a container. */
const listeners = new WeakMap<Binding, Set<HostWait>>();

/** The scope may not be set yet. It does no harm to watch a binding of another scope, whose cache is never read. */
export function watchSingleton(binding: Binding, wait: HostWait): void {
  // An accessor is ours already: this one, or that of a probe in a parent.
  const cache = Object.getOwnPropertyDescriptor(binding, 'cache')?.value as Binding['cache'];
  if (cache?.isRight === false) listeners.set(binding, watchCache(binding));
  listeners.get(binding)?.add(wait);
}

export function unwatchSingleton(binding: Binding, wait: HostWait): void {
  listeners.get(binding)?.delete(wait);
}

function watchCache(binding: Binding): Set<HostWait> {
  const waits = new Set<HostWait>();
  const id = binding.serviceIdentifier;
  let cache = binding.cache!;
  let making: Task | undefined;

  function get(): Binding['cache'] {
    if (waits.size === 0) return cache;
    const task = cache.isRight ? making : new Task(id);
    if (task && !task.isSettled) for (const wait of waits) wait(task, currentTask());
    if (!cache.isRight) task!.enter();
    return cache;
  }

  function set(next: typeof cache): void {
    cache = next;
    // A dependency that threw has not left its task.
    making = currentTask();
    while (making && !(making.id === id && making.status === 'starting')) making = making.outer;
    making?.leave(next.value);
    // With the value there, reading it need cost nothing more.
    if (!(next.value instanceof Promise)) Object.defineProperty(binding, 'cache', { value: next, writable: true });
  }

  Object.defineProperty(binding, 'cache', { get, set });
  return waits;
}
