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

/** Hears of the app as a whole. It must be a singleton that is not lazy, and must not throw. */
export interface AppObserver {
  /** Every `Lifecycle` bean has started. */
  started(): void;
  /** The app was told to close. Nothing stops until a promise that it returns has settled. */
  stopping(): unknown;
}

export const AppObserver: Token<AppObserver> = token.for('adzuki.AppObserver');

/** The key of a starter's logger, which gets the container's messages unless the app has a `Logger` of its own. */
export const LogDestination: Token<Logger> = token.for('adzuki.LogDestination');
