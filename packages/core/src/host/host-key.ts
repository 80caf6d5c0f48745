import { shared } from '../model/across-copies.js';
import { AdzukiError } from '../model/errors/adzuki-error.js';
import type { Class, Key } from '../model/key-types.js';
import { invalidKey, labelOf, toKey } from '../model/key.js';

type Symbols = Map<string | undefined, symbol>;

const ofObjects = shared('host keys of objects', () => new WeakMap<object, Symbols>());
const ofPrimitives = shared('host keys of primitives', () => new Map<string | symbol, Symbols>());

/**
 * What another container knows a key by: a class, string or symbol as it is, and a token as a symbol of its own.
 * With `name`, a symbol for that bean of the key. The same arguments always give the same result.
 */
export function hostKey(key: Key, name?: string): Class | string | symbol {
  const plain = toKey(key);
  if (plain === undefined) throw new AdzukiError([invalidKey(key, 'The key for a host')], { action: 'make a key' });
  if (name === undefined && typeof plain !== 'object') return plain;

  const table = (Object(plain) === plain ? ofObjects : ofPrimitives) as Map<Key, Symbols>;
  if (!table.has(plain)) table.set(plain, new Map());
  const symbols = table.get(plain)!;
  if (!symbols.has(name)) symbols.set(name, Symbol(labelOf(plain) + (name === undefined ? '' : ` named ${name}`)));
  return symbols.get(name)!;
}
