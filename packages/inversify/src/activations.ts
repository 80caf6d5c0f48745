// Has the host activate a singleton bean once, and a request bean once for each scope. A singleton binding would do the
// first, but it caches a promise too: a failed build would never be tried again, and a cycle would wait for ever.
import type { BeanScope } from '@adzuki/core';
import type { HostWait } from '@adzuki/core/host';
import type { GuestBindings } from './guest-bindings.js';
import type { PluginView } from './plugin-view.js';
import type { Asker, Probes } from './probes.js';
import { currentTask, Task } from './tasks.js';

/** For one bean under one identifier. */
export class Activations {
  /** What the handlers made of a request bean, and promises of what they will make, by the instance's owner. */
  private readonly results = new WeakMap<object, { readonly value: unknown; readonly task?: Task }>();
  /** The binding that the handlers run on, and what it is to yield. */
  private readonly activator = Symbol('adzuki');
  private instance: unknown;
  /** The binding that answers to nothing, and holds a singleton where the host deactivates, snapshots and restores it. */
  private readonly keeper: number;
  private keptFor: object | undefined;

  constructor(
    private readonly id: unknown,
    private readonly scope: BeanScope,
    guests: GuestBindings,
    private readonly view: PluginView,
    private readonly probes: Probes,
    private readonly wait: HostWait,
  ) {
    guests.add(this.activator, (to) => to.toDynamicValue(() => this.instance), { activatedAs: id });
    this.keeper = guests.add(id, (to) => to.toDynamicValue(() => null), { when: () => false, isSingleton: true }).id;
  }

  activate(instance: unknown, owner: object, asker: Asker): unknown {
    const keeper = this.scope === 'singleton' ? this.view.bindingById(this.keeper) : undefined;
    if (keeper?.cache?.isRight && this.keptFor === owner) return keeper.cache.value;
    const known = this.results.get(owner);
    if (known?.task) this.wait(known.task, currentTask());
    if (known) return known.value;

    const keep = (value: unknown): void => {
      if (!keeper) return void this.results.set(owner, { value });
      this.results.delete(owner);
      this.keptFor = owner;
      keeper.cache = { isRight: true, value };
    };
    const task = new Task(this.id);
    const result = this.runHandlers(instance, asker, task);
    if (result instanceof Promise) {
      this.results.set(owner, { value: result, task });
      result.then(keep, () => this.results.delete(owner));
    } else keep(result);
    return result;
  }

  private runHandlers(instance: unknown, asker: Asker, task: Task): unknown {
    let result: unknown;
    this.instance = instance;
    this.wait(task, task.outer);
    task.enter();
    try {
      result = this.probes.fetch([this.activator], () => ({ id: this.activator }), asker);
      if (result instanceof Promise) result = Promise.race([result, new Promise((_, reject) => (task.fail = reject))]);
      return result;
    } finally {
      task.leave(result);
      this.instance = undefined;
    }
  }
}
