// Members are read through their descriptors, so that no getter of the app's runs.
import { isObject } from '../model/values.js';
import { textOf } from './constructor-kind.js';

/** The objects that hold the members of an instance: itself, then its prototypes. */
export function holdersOf(subject: unknown): object[] {
  const holders: object[] = [];
  for (let holder = subject; isObject(holder); holder = Object.getPrototypeOf(holder)) holders.push(holder);
  return holders;
}

export function functionAt(holder: object, name: PropertyKey): Function | undefined {
  const value: unknown = Object.getOwnPropertyDescriptor(holder, name)?.value;
  return typeof value === 'function' ? value : undefined;
}

export function classOf(subject: unknown): Function | undefined {
  const prototype = holdersOf(subject)[1];
  return prototype && functionAt(prototype, 'constructor');
}

/** Whether an object is the prototype of a global class, such as `Map`, or of one of Node's emitters and streams. */
export function isPlatformPrototype(holder: object): boolean {
  const type = functionAt(holder, 'constructor');
  if (!type) return false;
  // Another realm has globals of its own.
  if (textOf(type).startsWith(`function ${type.name}() { [native code]`)) return true;
  // Node's emitters and streams are no globals, but each has itself as a static member, as in `Readable.Readable`.
  return [globalThis, type].some((home) => Reflect.get(home, type.name) === type);
}
