import { type Key, labelOf } from '@adzuki/core';
import { hostKey } from '@adzuki/core/host';
import type { InjectionToken } from '@nestjs/common';

const collectionTokens = new Map<unknown, symbol>();
const collectionKeys = new Map<unknown, Key>();

/**
 * What Nest knows a key by: write `@Inject(keyOf(Clock))` for a `token()`. Any other key stays as it is. With `name`,
 * the token of that one bean, since Nest has no names.
 */
export function keyOf<T>(key: Key<T>, name?: string): InjectionToken<T> {
  return hostKey(key, name) as InjectionToken<T>;
}

/** The token of an array of the app's providers of a key, and then its beans by `order`. It may be empty. */
export function allOf<T>(key: Key<T>): InjectionToken<T[]> {
  const single = keyOf(key);
  if (!collectionTokens.has(single)) {
    const token = Symbol(`all ${labelOf(key)}`);
    collectionTokens.set(single, token);
    collectionKeys.set(token, key);
  }
  return collectionTokens.get(single)!;
}

/** Every key that `allOf` has been called with so far. */
export const collectedKeys = (): Iterable<Key> => collectionKeys.values();
