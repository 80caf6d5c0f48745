import type { Key, Named } from '@adzuki/core';
import { tagOf, toKey } from '@adzuki/core/internal';

/** All beans of a key, or one bean by its name. */
export type Target<T = unknown> = Key<T> | Named<T>;

// What is no key is handed on as it is, for the container to refuse.
const keyOf = (value: Key): Key => toKey(value) ?? value;

/** A target as the options of an override. `provides` is absent, not undefined, where only a name was given. */
export function aimOf(target: Target): { provides?: Key; name?: string } {
  if (tagOf(target) !== 'named') return { provides: keyOf(target as Key) };
  const { keys, name } = target as Named;
  return keys.length > 0 ? { provides: keyOf(keys[0]!), name } : { name };
}
