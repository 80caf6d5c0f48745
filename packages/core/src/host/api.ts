import type { PlannedBean } from '../plan/planned-bean.js';
import type { ExternalBeans } from '../runtime/model/api.js';
import type { Dep, Key } from '../types/keys.js';

/** The beans that belong in a host under one key. */
export interface HostBinding {
  readonly key: Key;
  /** In the order of `all(key)`, with the `qualifiedOnly` ones too. None is the host's own. */
  readonly beans: readonly PlannedBean[];
  /** What the key alone leads to, which may be the host's own bean. Unset if that is nothing, or is ambiguous. */
  readonly chosen: PlannedBean | undefined;
  /** The host has an unnamed binding of the key too. */
  readonly shared: boolean;
}

/** One of a host's bindings: what `hostKey` gave, and the name that it was asked for by. */
export interface HostService {
  readonly id: unknown;
  readonly name: unknown;
}

/**
 * Gives a host the one bean that `dep` leads to; a host that `awaits` gets a promise of one that is not ready. `neededBy` lists the host's
 * bindings that are known to need the bean, so that waiting for one of them in turn is an error and not a deadlock.
 */
export type HostFetch = (dep: Dep, neededBy?: Iterable<HostService>) => unknown;

/** Another container, as `connectHost` needs it: it lends its bindings, and takes bindings for the beans. */
export interface Host extends Omit<ExternalBeans, 'attach'> {
  /** It waits for a binding's promise, and so for anything else with a `then` method. */
  readonly awaits: boolean;
  /** A new binding can be chosen over one that it has. */
  readonly outranks: boolean;
  /** It has been given a container's beans already. */
  readonly connected: boolean;
  /** Whether only a parent binds the key, under any name, so that a binding here would hide the parent's. */
  inherits(key: Key): boolean;
  /** Makes the beans available. It is called before any is built. */
  bind(bindings: readonly HostBinding[], fetch: HostFetch): void;
  /** Every eager bean has been built. */
  commit?(): void;
  /** Takes back what `bind` did, as far as it can: after a failed start, and when the container closes. */
  unbind(): void;
}
