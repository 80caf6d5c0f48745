// Members are read through their descriptors, so that no getter of the app's runs.
import { isObject } from '../support/values.js';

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

/** The methods that an instance offers. A function that it was given and keeps in a field is none. */
export function methodsOf(subject: unknown): string[] {
  try {
    const holders = holdersOf(subject);
    const isPlainObject = holders.length <= 2;
    const offers = (holder: object, name: string): boolean => {
      const method = functionAt(holder, name);
      if (!method || name in Object.prototype || name.startsWith('_')) return false;
      return isPlainObject || holder !== subject || method.name === name;
    };
    const names = holders.flatMap((holder) =>
      Object.getOwnPropertyNames(holder).filter((name) => offers(holder, name)),
    );
    return [...new Set(names)];
  } catch {
    return []; // A proxy may refuse to be looked at.
  }
}
