import { types } from 'node:util';
import type { Environment } from '@adzuki/core';
import { byUniqueName, objectOf } from './names.js';
import { isCredentialHeader, noteForTraffic } from './traffic.js';

/** What JSON can hold. */
export type Data = string | number | boolean | null | Data[] | { [key: string]: Data };

interface Limits {
  readonly depth: number;
  /** Of one object or list. */
  readonly members: number;
  readonly values: number;
  readonly characters: number;
}

const NARROW: Limits = { depth: 8, members: 100, values: 2000, characters: 200_000 };
const WIDE: Limits = { depth: 32, members: 10_000, values: 100_000, characters: 5_000_000 };
const MAX_NAME = 1000;
const MAX_TEXT = 10_000;

const MASK = '******';

/** Stands for the value of an accessor. */
const GETTER = Symbol('getter');

type Member = readonly [key: unknown, value: unknown];

/**
 * A bounded copy of a value's own enumerable data, with secrets masked. It runs none of the value's code: no getter,
 * proxy trap, iterator or `toJSON`. What it leaves out is a note in square brackets.
 */
export function viewOf(value: unknown, environment: Environment, name?: string): Data {
  return new View(environment, NARROW).of(value, name);
}

/** Like {@link viewOf}, with more room, for data that was made to be shown. */
export function wideViewOf(value: unknown, environment: Environment): Data {
  return new View(environment, WIDE).of(value);
}

class View {
  readonly #ancestors = new Set<object>();
  #values = 0;
  #characters = 0;

  constructor(
    private readonly environment: Environment,
    private readonly limits: Limits,
  ) {}

  of(value: unknown, name?: string): Data {
    this.#values++;
    if (value === undefined || value === null) return null;
    if (value === GETTER) return '[Getter]';
    if (isCredentialHeader(name)) return MASK;
    // Under a secret's name, any text comes back as the mask, which then stands for a value of any type.
    const masked = name === undefined ? '?' : this.environment.redact('?', name);
    if (masked !== '?') return masked;
    switch (typeof value) {
      case 'boolean':
        return value;
      case 'string':
        return this.#text(value);
      case 'number':
      case 'bigint': {
        const text = this.#text(String(value));
        return Number.isFinite(value) && text === String(value) ? (value as number) : text;
      }
      case 'object':
        return noteFor(value) ?? this.#contents(value);
      default:
        return typeof value === 'function' ? '[Function]' : '[Symbol]';
    }
  }

  /** A long text is left out whole: cut short, it could end in half a secret, which would not be recognized. */
  #text(text: string): string {
    const shown = text.length > MAX_TEXT ? `[Text of ${text.length} characters]` : this.environment.redact(text);
    this.#characters += shown.length;
    return shown;
  }

  get #isFull(): boolean {
    return this.#values >= this.limits.values || this.#characters >= this.limits.characters;
  }

  #contents(object: object): Data {
    if (this.#ancestors.has(object)) return '[Circular]';
    if (this.#ancestors.size >= this.limits.depth) return '[Too deep]';
    this.#ancestors.add(object);
    const { size, members, isList } = membersOf(object, this.limits.members);
    const shown: [string, Data][] = [];
    let previous: unknown;
    for (const [key, value] of members) {
      if (shown.length >= this.limits.members || this.#isFull) break;
      const name = typeof key === 'string' ? key.slice(-MAX_NAME) : undefined;
      // In a list such as `rawHeaders`, a header's value follows its name.
      const data = isList && isCredentialHeader(previous) ? MASK : this.of(value, name);
      shown.push([isList ? '' : this.#label(key), data]);
      previous = value;
    }
    if (shown.length < size) shown.push(['...', `[${size - shown.length} more]`]);
    this.#ancestors.delete(object);
    if (isList) return shown.map(([, data]) => data);
    return objectOf(
      byUniqueName(shown, ([label]) => label),
      ([, data]) => data,
    );
  }

  /** A Map's key may be anything. */
  #label(key: unknown): string {
    return Object(key) === key ? '[Object]' : this.#text(String(key));
  }
}

/** What stands for an object whose inside is not shown. Bytes are not, since a secret in them would not be recognized. */
function noteFor(object: object): string | undefined {
  if (types.isProxy(object)) return '[Proxy]';
  if (ArrayBuffer.isView(object) || types.isAnyArrayBuffer(object)) return '[Bytes]';
  if (types.isBoxedPrimitive(object)) return '[Boxed value]';
  if (types.isPromise(object)) return '[Promise]';
  if (types.isModuleNamespaceObject(object)) return '[Module]';
  if (!types.isDate(object)) return noteForTraffic(object);
  return Number.isNaN(Date.prototype.getTime.call(object)) ? '[Invalid date]' : Date.prototype.toISOString.call(object);
}

/** Maps and sets are read with the built-in methods, which a subclass may have replaced. */
function membersOf(object: object, limit: number): { size: number; members: Iterable<Member>; isList: boolean } {
  if (types.isMap(object)) {
    const size = Reflect.get(Map.prototype, 'size', object);
    return { size, members: Map.prototype.entries.call(object), isList: false };
  }
  if (types.isSet(object)) {
    const size = Reflect.get(Set.prototype, 'size', object);
    return { size, members: unnamed(Set.prototype.values.call(object)), isList: true };
  }
  if (Array.isArray(object)) {
    const { length } = object;
    return { size: length, members: own(object, Array(Math.min(length, limit)).keys()), isList: true };
  }
  const keys = [...new Set([...(types.isNativeError(object) ? ['message'] : []), ...Object.keys(object)])];
  return { size: keys.length, members: own(object, keys), isList: false };
}

function* unnamed(values: Iterable<unknown>): Iterable<Member> {
  for (const value of values) yield [undefined, value];
}

function* own(object: object, keys: Iterable<string | number>): Iterable<Member> {
  for (const key of keys) {
    const descriptor = Object.getOwnPropertyDescriptor(object, key);
    yield [key, descriptor?.get ? GETTER : descriptor?.value];
  }
}
