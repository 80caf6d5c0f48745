import type { AsyncLocalStorage } from 'node:async_hooks';
import type { Meter, Service, ServiceClass } from './subjects/calls.js';
import type { HookedBean, FieldBean, ProviderHolder } from './subjects/features.js';
import type { Bean, GraphContainer } from './subjects/graph.js';
import type { Server } from './subjects/served.js';

type Awaitable<T> = T | Promise<T>;

/**
 * Sets up each workload as a user of one library would. A member is absent where the library lacks the feature.
 * A process calls one member once, since decorators and global containers keep what they are told.
 */
export interface Adapter {
  /** Decorates and registers the beans. `again` makes a further container of beans that are decorated already. */
  startGraph(beans: readonly Bean[], again?: boolean): Awaitable<GraphContainer<unknown>>;
  /** `storage` is for a library that keeps the current scope there itself. */
  startServer?(storage?: AsyncLocalStorage<unknown>): Awaitable<Server<unknown>>;
  /** The unit of work comes from `openUnitOfWork`. */
  startAsyncServer?(): Awaitable<Server<unknown>>;
  /** The unit of work comes from `createUnitOfWork`, and `begin` is its init hook. Without hooks, a factory calls it. */
  startFactoryServer?(storage: AsyncLocalStorage<unknown>): Awaitable<Server<unknown>>;
  /** The same with `openUnitOfWork`. */
  startAsyncFactoryServer?(storage: AsyncLocalStorage<unknown>): Awaitable<Server<unknown>>;
  /** Gives a function that fetches the transient. */
  startWithInitHook?(): Awaitable<() => HookedBean>;
  /** Gives a function that fetches the transient. */
  startWithFields?(): Awaitable<() => FieldBean>;
  startWithProvider?(): Awaitable<ProviderHolder>;
  /** The transient's mailer is an argument of each call. */
  startWithFactory?(): Awaitable<ProviderHolder>;
  /** Gives an instance of each class, whose `price` tells the meter its class's name. */
  startMetered?(types: readonly ServiceClass[], meter: Meter): Awaitable<Service[]>;
}
