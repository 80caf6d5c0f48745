import { type Key, type Logger, type Token, token } from '@adzuki/core';

/** Work that runs while the app does, such as a consumer or a scheduler. */
export interface Lifecycle {
  /** Called once all singletons are ready. The next bean starts when a promise that it returns has settled. */
  start(): unknown;
  /** Called on close, if `start` succeeded, while every bean can still be used. */
  stop(): unknown;
}

/** The key that a singleton provides to be started and stopped with the app. */
export const Lifecycle: Token<Lifecycle> = token.for('adzuki.Lifecycle');

/** What a bean that provides the key {@link ServerLifecycle} implements. */
export type ServerLifecycle = Lifecycle;

/** Provided in place of {@link Lifecycle} by a bean that lets work in, so that it starts last and stops first. */
export const ServerLifecycle: Token<Lifecycle> = token.for('adzuki.ServerLifecycle');

export const isLifecycleKey = (key: Key): boolean => key === Lifecycle || key === ServerLifecycle;

/** Hears of the app as a whole, at most once of each event. A failure of either method is logged, and stops nothing. */
export interface AppObserver {
  /** Every `Lifecycle` bean has started. Nothing waits for a promise that it returns. */
  started(): unknown;
  /**
   * The app was told to close, or a `Lifecycle` bean failed to start, so `started` may not have been called. Nothing
   * stops until a promise that it returns has settled, so it must not await `close`.
   */
  stopping(): unknown;
}

/** The key that a singleton provides to hear of its own container. A lazy one is built for `started`. */
export const AppObserver: Token<AppObserver> = token.for('adzuki.AppObserver');

/**
 * The key of a starter's logger, a singleton. Under `run` it gets the container's messages, unless the app has a
 * `Logger` bean or the option `logger`. Where it cannot be built or throws, they go to the parent's logger or the console.
 */
export const LogDestination: Token<Logger> = token.for('adzuki.LogDestination');
