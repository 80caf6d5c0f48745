/** A class, abstract or not, whose instances are `T`. */
export type Class<T = unknown> = (abstract new (...args: never) => T) | (Function & { readonly prototype: T });

/** A key for something that has no class, such as an interface. Made by {@link token}. */
export interface Token<T = unknown> {
  readonly '~kind': 'token';
  /** For the compiler only. */
  readonly '~value': T;
  readonly label: string;
}

/** A key that is looked up when a container is planned. Made by {@link ref}. */
export interface Ref<T = unknown> {
  readonly '~kind': 'ref';
  /** For the compiler only. */
  readonly '~value': T;
  readonly get: () => Key<T>;
}

/** What beans provide and dependencies ask for. Keys compare by identity; strings and symbols are untyped. */
export type Key<T = unknown> = Class<T> | Token<T> | Ref<T> | string | symbol;

/** A dependency other than a bare key, which yields a `T`. */
export interface Dependency<T = unknown> {
  readonly '~kind': string;
  /** For the compiler only. */
  readonly '~value': T;
}

/** Anything that can be injected or fetched. */
export type Dep<T = unknown> = Key<T> | Dependency<T>;
