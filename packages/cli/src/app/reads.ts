import type { Environment, Plan, PropertyOptions } from '@adzuki/core';
import { planOf, type Subject } from './subject.js';

/** The properties that conditions and active beans ask for, with how each was last read. */
export type Reads = ReadonlyMap<string, PropertyOptions | undefined>;

/**
 * Plans the app and notes which properties are read. Only running them shows what a condition or a dependency reads,
 * and planning makes environments of its own, so this listens on their class.
 */
export async function planWithReads(subject: Subject, profiles: readonly string[]): Promise<[Plan, Reads]> {
  type Get = (this: Environment, name: string, options?: PropertyOptions) => unknown;
  const prototype = Object.getPrototypeOf(subject.core.createEnvironment()) as { get: Get };
  const { get } = prototype;
  const reads = new Map<string, PropertyOptions | undefined>();
  prototype.get = function (name, options) {
    if (typeof name === 'string' && name !== '') reads.set(name, { ...reads.get(name), ...options });
    return get.call(this, name, options);
  };
  try {
    return [await planOf(subject, profiles), reads];
  } finally {
    prototype.get = get;
  }
}

/** A property's name, without what its spellings differ in. */
export const flatName = (name: string): string => name.toLowerCase().replace(/[-_.[\]]/g, '');
