import { functionAt, holdersOf, isPlatformPrototype } from '../../decorators/prototypes.js';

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
