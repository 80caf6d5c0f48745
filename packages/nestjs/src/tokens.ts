import { type Key, labelOf } from '@adzuki/core';
import { hostKey } from '@adzuki/core/host';
import type { InjectionToken } from '@nestjs/common';

const collectionTokens = new Map<unknown, symbol>();

/** Every key that `allOf` has been called with. Each needs a provider, even if it has no bean. */
export const collectedKeys = new Set<Key>();

/**
 * What Nest knows a key by: write `@Inject(keyOf(Clock))` for a `token()`. Any other key stays as it is. With `name`,
 * the token of that one bean, since Nest has no names.
 */
export function keyOf<T>(key: Key<T>, name?: string): InjectionToken<T> {
  return hostKey(key, name) as InjectionToken<T>;
}

/** The token of an array of the app's providers of a key, and then its beans by `order`. It may be empty. */
export function allOf<T>(key: Key<T>): InjectionToken<T[]> {
  const token = collectionTokenOf(key);
  collectedKeys.add(key);
  return token;
}

export function collectionTokenOf(key: Key): symbol {
  const single = keyOf(key);
  if (!collectionTokens.has(single)) collectionTokens.set(single, Symbol(`all ${labelOf(key)}`));
  return collectionTokens.get(single)!;
}
