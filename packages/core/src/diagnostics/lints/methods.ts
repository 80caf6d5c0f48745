// Members are read through their descriptors, so that no getter of the app's runs.
import { textOf } from '../../decorators/constructor-kind.js';
import { isObject } from '../../model/values.js';

/** The objects that hold the members of an instance: itself, then its prototypes. */
function holdersOf(subject: unknown): object[] {
  const holders: object[] = [];
  for (let holder = subject; isObject(holder); holder = Object.getPrototypeOf(holder)) holders.push(holder);
  return holders;
}

function functionAt(holder: object, name: string): Function | undefined {
  const value: unknown = Object.getOwnPropertyDescriptor(holder, name)?.value;
  return typeof value === 'function' ? value : undefined;
}

export function classOf(subject: unknown): Function | undefined {
  const prototype = holdersOf(subject)[1];
  return prototype && functionAt(prototype, 'constructor');
}

/** Whether an object is the prototype of a global class, such as `Map`, or of one of Node's emitters and streams. */
function isPlatformPrototype(holder: object): boolean {
  const type = functionAt(holder, 'constructor');
  if (!type) return false;
  // Another realm has globals of its own.
  if (textOf(type).startsWith(`function ${type.name}() { [native code]`)) return true;
  // Node's emitters and streams are no globals, but each has itself as a static member, as in `Readable.Readable`.
  return [globalThis, type].some((home) => Reflect.get(home, type.name) === type);
}

/** The methods that an instance offers. A function that it was given and keeps in a field is none, nor is one of the platform's. */
export function methodsOf(subject: unknown): string[] {
  try {
    const holders = holdersOf(subject);
    const isPlainObject = holders.length <= 2;
    const offers = (holder: object, name: string): boolean => {
      const method = functionAt(holder, name);
      if (!method || name in Object.prototype || name.startsWith('_')) return false;
      return isPlainObject || holder !== subject || method.name === name;
    };
    const written = holders.filter((holder) => !isPlatformPrototype(holder));
    const names = written.flatMap((holder) =>
      Object.getOwnPropertyNames(holder).filter((name) => offers(holder, name)),
    );
    return [...new Set(names)];
  } catch {
    return []; // A proxy may refuse to be looked at.
  }
}
