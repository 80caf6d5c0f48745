// Has the host activate a singleton bean once, and a request bean once for each scope. A singleton binding would do the
// first, but it caches a promise too: a failed build would never be tried again, and a cycle would wait for ever.
import type { BeanScope } from '@adzuki/core';
import type { GuestBindings } from './guest-bindings.js';
import type { PluginView } from './plugin-view.js';
import type { Asker, Probes } from './probes.js';

/** For one bean under one identifier. */
export class Activations {
  /** What the handlers made of the instance, or a promise of that, by the container or scope that owns it. */
  private readonly results = new WeakMap<object, unknown>();
  /** The binding that the handlers run on, and what it is to yield. */
  private readonly activator = Symbol('adzuki');
  private instance: unknown;
  /** The binding that answers to nothing, and holds a singleton for the host to deactivate. */
  private readonly keeper: number;

  constructor(
    id: unknown,
    private readonly scope: BeanScope,
    guests: GuestBindings,
    private readonly view: PluginView,
    private readonly probes: Probes,
  ) {
    guests.add(this.activator, (to) => to.toDynamicValue(() => this.instance), { activatedAs: id });
    this.keeper = guests.add(id, (to) => to.toDynamicValue(() => null), { when: () => false, isSingleton: true }).id;
  }

  activate(instance: unknown, owner: object, asker: Asker): unknown {
    if (!this.results.has(owner)) this.results.set(owner, this.runHandlers(instance, owner, asker));
    const result = this.results.get(owner);
    if (!(result instanceof Promise)) this.keep(result);
    return result;
  }

  private runHandlers(instance: unknown, owner: object, asker: Asker): unknown {
    const probe = this.probes.probeFor([this.activator], () => ({ id: this.activator }));
    this.instance = instance;
    try {
      const result = this.probes.fetch(probe, asker, false);
      if (!(result instanceof Promise)) return result;
      const settle = (value: unknown): void => {
        this.results.set(owner, value);
        this.keep(value);
      };
      result.then(settle, () => this.results.delete(owner));
      return result;
    } finally {
      this.instance = undefined;
    }
  }

  private keep(value: unknown): void {
    const keeper = this.scope === 'singleton' ? this.view.bindingById(this.keeper) : undefined;
    if (keeper && !keeper.cache?.isRight) keeper.cache = { isRight: true, value };
  }
}
