import type { Container } from '../api.js';
import type { Dep, Key } from '../model/key-types.js';
import type { PlannedBean } from '../plan/planned-bean.js';

/** What an external bean asks of the other container. */
export interface ExternalQuery {
  readonly key: Key;
  /** The name that it is bound under, if it was asked for by one. */
  readonly name: string | undefined;
  /** Every binding of the key is wanted, as an array. */
  readonly all: boolean;
  /** If it has no binding, the answer is `undefined` and not an error. */
  readonly optional?: boolean;
}

/** What the container wants from another container. */
export interface ExternalRequest extends ExternalQuery {
  /** The caller cannot wait, so a promise would be an error. */
  readonly sync: boolean;
  /** The container that asks. It can be used already, though it may still be starting. */
  readonly container: Container;
  /** The same for all that the build of one singleton needs, which the other container should treat as one resolution. */
  readonly resolution?: object | undefined;
}

/** The beans that belong in a host under one key. */
export interface HostBinding {
  readonly key: Key;
  /** In the order of `all(key)`, with the `qualifiedOnly` ones too. None is the host's own. */
  readonly beans: readonly PlannedBean[];
  /** What the key alone leads to, which may be the host's own bean. Unset if that is nothing, or is ambiguous. */
  readonly chosen: PlannedBean | undefined;
  /** The host has an unnamed binding of the key too. */
  readonly shared: boolean;
  /** The key is a mere superclass of the beans: none says that it provides it. */
  readonly implied?: boolean;
  /** Those of the beans whose `provides` has the key, or whose class it is if they have no such option. */
  readonly declaredBy?: readonly PlannedBean[];
  /** For a bean that has the key as a mere superclass: the key of its own, which the host should be asked for instead. */
  readonly redirects?: ReadonlyMap<PlannedBean, Key>;
  /** The chosen bean is there only for want of another. */
  readonly isDefault?: boolean;
}

/** That one bean needs another, which may be the host's own. */
export interface HostNeed {
  readonly owner: PlannedBean;
  readonly bean: PlannedBean;
  /** What the host would be asked for. Unset for one of our beans that is not wanted by its key alone. */
  readonly query: ExternalQuery | undefined;
}

/**
 * The part of a host that asks for a bean, such as a child container. It answers the needs of that bean, and of the
 * transient and request beans below it. A `path` leads from that bean, or from a singleton, down to the need.
 */
export interface HostCaller {
  /** The instance, or with `all` an array of them, or a promise of either. */
  resolve(request: ExternalRequest, path?: readonly HostNeed[]): unknown;
  /** Whether a need for one of our beans is to go through `resolve`: the host has another binding for it, or a hook. */
  intercepts?(path: readonly HostNeed[]): boolean;
  /** For a host that `awaits`: what it gets for the instance. `owner` stands for the container or scope that has it. */
  receive?(instance: unknown, owner: object): unknown;
}

/** One of a host's bindings: what `hostKey` gave, and the name that it was asked for by. */
export interface HostService {
  readonly id: unknown;
  readonly name: unknown;
}

/** One making of a value whose promise the host caches, and gives to whoever asks next. */
export interface HostTask extends HostService {
  readonly isSettled: boolean;
  /** Rejects the promise. It ends a cycle in which no bean is being built; without it, such a cycle is the host's own. */
  fail?(error: Error): void;
}

/** Says that the calling code begins a task, or takes its promise. `waiter` is the task that this code is part of. */
export type HostWait = (task: HostTask, waiter?: HostTask) => void;

/**
 * Gives a host the one bean that `dep` leads to; a host that `awaits` gets a promise of one that is not ready. `neededBy` lists the host's
 * bindings that are known to need the bean, so that waiting for one of them in turn is an error and not a deadlock.
 */
export type HostFetch = (dep: Dep, neededBy?: Iterable<HostService>, caller?: HostCaller) => unknown;

/** Another container, as `connectHost` needs it: it lends its bindings, and takes bindings for the beans. */
export interface Host {
  /** Labels its beans in reports, such as `inversify`. */
  readonly name: string;
  /** Whether the key is bound; with `name`, whether it is bound under that name. It must build nothing. */
  has(key: Key, name?: string): boolean;
  /** Whether a binding of `key` only passes the request on to `target`. */
  redirects?(key: Key, target: Key): boolean;
  /**
   * Whether to ask for a key that it lacks whenever a bean that is no singleton is built, since the answer depends on
   * who asks, or when. `isRequired` says that the bean cannot do without.
   */
  mayHave?(key: Key, isRequired: boolean): boolean;
  /** As a {@link HostCaller}'s, for singletons and for what the host has not asked for. */
  resolve(request: ExternalRequest, path?: readonly HostNeed[]): unknown;
  /** As a {@link HostCaller}'s, for singletons. */
  intercepts?(path: readonly HostNeed[]): boolean;
  /** Whether it meets this need in one go with a singleton's others, so that what it then fetches may be for any of them. */
  gathers?(path: readonly HostNeed[]): boolean;
  /**
   * Called whenever some code has to wait for beans, however it asked, and in that code's async context. It gives the
   * host's bindings or tasks that wait for that code, so that a cycle through one of them is an error and not a deadlock.
   */
  waitingFor?(beans: readonly PlannedBean[]): Iterable<HostService>;
  /** Whether a value of its own may be a proxy that builds its target once anything is read. It is handed on unread. */
  isLazy?(value: unknown): boolean;
  /**
   * The classes that it is known to make itself, once it has these bindings. An annotation on one is an error, since it
   * would do nothing. It must build nothing, and is not called in an app with no annotation.
   */
  classes?(bindings: readonly HostBinding[]): Iterable<Function>;
  /** Who is to dispose a transient that it asks for, if not itself: the container, or the current scope if one is open. */
  ownerOfTransient?(bean: PlannedBean): 'container' | 'scope';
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
  /** Called after `bind`, for a host that can tell who waits for its cached promises. It does so until `unbind`. */
  reportWaits?(wait: HostWait): void;
  /** Every eager bean has been built. */
  commit?(): void;
  /** Runs the host's own hooks for the end of the beans that it was given, before they are disposed. */
  deactivate?(): Promise<void>;
  /** Takes back what `bind` did, as far as it can: after a failed start, and when the container closes. */
  unbind(): void;
}
