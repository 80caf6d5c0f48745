import { shared } from './across-copies.js';
import { messageOf, refuse } from './errors/adzuki-error.js';
import { surplusArguments } from './errors/arguments.js';
import { kindOf, sentence } from './errors/wording.js';
import type { Class, Key, Ref, Token } from './key-types.js';
import { hasIdentity } from './members.js';
import type { Problem } from './problem.js';
import { isText } from './values.js';

function refuseSurplus(name: string, args: IArguments): void {
  const surplus = args.length > 1 ? surplusArguments(name, Array.from(args), 1) : undefined;
  if (surplus) refuse({ code: 'invalid-key', ...surplus }, 'make a key');
}

function newToken<T>(label: string): Token<T> {
  refuseSurplus('token', arguments);
  if (typeof label !== 'string' || label === '') {
    const message = `A token needs a label, but got ${label === '' ? 'an empty string' : kindOf(label)}.`;
    refuse({ code: 'invalid-key', message, cure: "Write token('Mailer')." }, 'make a key');
  }
  return { '~kind': 'token', label } as Token<T>;
}

function sharedToken<T>(id: string): Token<T> {
  refuseSurplus('token.for', arguments);
  return shared(`token ${id}`, () => newToken<T>(id));
}

/** Makes keys for things that have no class. */
export const token: {
  /** A new key, different from every other. The label is for messages and derived names. */
  <T>(label: string): Token<T>;
  /** The same key wherever this id is written, like `Symbol.for`. For keys that cross packages. */
  for<T>(id: string): Token<T>;
} = Object.assign(newToken, { for: sharedToken });

/** Refers to a key that is declared later, or that an import cycle has not loaded yet. Valid wherever a key is. */
export function ref<T>(get: () => Key<T>): Ref<T> {
  refuseSurplus('ref', arguments);
  return { '~kind': 'ref', get } as Ref<T>;
}

export function tagOf(value: unknown): string | undefined {
  return hasIdentity(value) ? (value as { '~kind'?: string })['~kind'] : undefined;
}

/** The key itself, with any `ref` followed; `undefined` if the value is no key. */
export function toKey(value: unknown): Key | undefined {
  if (typeof value === 'function' && value.prototype) return value as Class;
  if (typeof value === 'string' || typeof value === 'symbol') return value;
  const tag = tagOf(value);
  if (tag === 'token') return value as Token;
  if (tag !== 'ref') return undefined;
  try {
    return toKey((value as Ref).get());
  } catch {
    return undefined; // invalidKey words the cause.
  }
}

/** The problem for a value that `toKey` refused. `place` starts a sentence. */
export function invalidKey(value: unknown, place: string): Problem {
  const code = 'invalid-key';
  if (tagOf(value) === 'ref') {
    try {
      return invalidKey((value as Ref).get(), place);
    } catch (cause) {
      const cure = 'Write ref(() => key), for a key that exists by the time the container starts.';
      return { code, message: `${place} is a ref that threw: ${sentence(messageOf(cause))}`, cure, cause };
    }
  }
  const cure =
    value === undefined
      ? 'An import cycle leaves a class undefined while modules load: write ref(() => TheClass). Otherwise check the import.'
      : typeof value === 'function'
        ? 'For a forward reference, write ref(() => TheClass).'
        : 'Use a class, a token, a string or a symbol.';
  return { code, message: `${place} is ${kindOf(value)}, which is not a key.`, cure };
}

/** A class with a static member called `name` may have none. */
export const classNameOf = ({ name }: Function): string | undefined => (isText(name) ? name : undefined);

/** A key as messages show it: the name of a class, or the label of a token. */
export function labelOf(key: Key): string {
  if (typeof key === 'function') return classNameOf(key) ?? '(anonymous class)';
  if (typeof key === 'symbol') return key.description ?? '(symbol)';
  return typeof key === 'string' ? key : (key as Token).label;
}

/** What a class extends; for a proxy or a function that shares a class's prototype, that class. */
export function superclassOf(type: Function): Class | undefined {
  const prototype = type.prototype as object | undefined;
  const own = prototype?.constructor;
  if (own !== type && own !== undefined && own.prototype === prototype) return own;
  const parent = Object.getPrototypeOf(type) as Class | null;
  const found = parent === Function.prototype && prototype ? classAbove(prototype) : parent;
  return found?.prototype && found !== Object ? found : undefined;
}

/** Functions can inherit through their prototypes alone. */
function classAbove(prototype: object): Class | undefined {
  const inherited = Object.getPrototypeOf(prototype) as object | null;
  // The root of the chain is Object's, of whichever realm.
  if (inherited === null || Object.getPrototypeOf(inherited) === null) return undefined;
  return inherited.constructor?.prototype === inherited ? inherited.constructor : undefined;
}

/** The keys, each followed by its superclasses, with none twice. */
export function withSuperclasses(keys: readonly Key[]): readonly Key[] {
  if (keys.length === 1 && !(typeof keys[0] === 'function' && superclassOf(keys[0]))) return keys;
  const all = new Set<Key>();
  for (const key of keys) {
    for (
      let next: Key | undefined = key;
      next !== undefined;
      next = typeof next === 'function' ? superclassOf(next) : undefined
    )
      all.add(next);
  }
  return [...all];
}

// What the compiler emits for interfaces, unions, type-only imports, primitives, arrays and async results.
const VAGUE_TYPES = new Set([
  'Object',
  'Function',
  'Array',
  'Promise',
  'String',
  'Number',
  'Boolean',
  'Symbol',
  'BigInt',
]);

/** Whether emitted type metadata, or a value's constructor, identifies anything. By name: realms have their own. */
export function isTellingType(type: unknown): type is Class {
  return typeof type === 'function' && !VAGUE_TYPES.has(type.name);
}
