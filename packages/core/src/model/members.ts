// The few members that the container looks for on any instance. One that throws when it is read counts as absent.
import { type Callable, isObject } from './values.js';

// Some browsers and test sandboxes lack these. Defining them lets compiled `await using` work there too.
const symbols = Symbol as { dispose?: symbol; asyncDispose?: symbol };
symbols.dispose ??= Symbol.for('Symbol.dispose');
symbols.asyncDispose ??= Symbol.for('Symbol.asyncDispose');
export const DISPOSE: typeof Symbol.dispose = Symbol.dispose;
export const ASYNC_DISPOSE: typeof Symbol.asyncDispose = Symbol.asyncDispose;

type Members = Record<PropertyKey, unknown> | null | undefined;

export function memberOf(instance: unknown, key: PropertyKey): unknown {
  try {
    return (instance as Members)?.[key];
  } catch {
    return undefined;
  }
}

export function methodOf(instance: unknown, key: PropertyKey): Callable | undefined {
  const member = memberOf(instance, key);
  return typeof member === 'function' ? (member as Callable) : undefined;
}

// These read their keys themselves: through `methodOf`, the engine could not cache the look-ups.
export function disposeMethodOf(instance: unknown): Callable | undefined {
  try {
    const member = (instance as Members)?.[ASYNC_DISPOSE] ?? (instance as Members)?.[DISPOSE];
    return typeof member === 'function' ? (member as Callable) : undefined;
  } catch {
    return methodOf(instance, DISPOSE);
  }
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  try {
    return typeof (value as Members)?.then === 'function';
  } catch {
    return false;
  }
}

/** A real promise, of any realm. A mock or a query builder may have a `then` too, and is a bean as it is. */
export function isPromise(value: unknown): value is Promise<unknown> {
  try {
    return (
      isThenable(value) && (value instanceof Promise || Object.prototype.toString.call(value) === '[object Promise]')
    );
  } catch {
    return false;
  }
}

export function prototypeOf(instance: unknown): object | null {
  try {
    return instance === null ? null : (Object.getPrototypeOf(instance) as object | null);
  } catch {
    return null;
  }
}

export const hasIdentity = (value: unknown): value is object => isObject(value) || typeof value === 'function';
