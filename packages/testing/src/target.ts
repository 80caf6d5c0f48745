import type { Key, Named } from '@adzuki/core';

/** All beans of a key, or one bean by its name. */
export type Target<T = unknown> = Key<T> | Named<T>;

function isTagged(value: unknown, kind: string): boolean {
  return typeof value === 'object' && value !== null && '~kind' in value && value['~kind'] === kind;
}

function follow(key: Key): Key {
  return isTagged(key, 'ref') ? follow((key as { get(): Key }).get()) : key;
}

/** A target as the options of an override. `provides` is absent, not undefined, where only a name was given. */
export function aimOf(target: Target): { provides?: Key; name?: string } {
  if (!isTagged(target, 'named')) return { provides: follow(target as Key) };
  const { keys, name } = target as Named;
  return keys.length > 0 ? { provides: follow(keys[0]!), name } : { name };
}
