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
  const calls: [Environment, string, PropertyOptions | undefined][] = [];
  prototype.get = function (name, options) {
    if (typeof name === 'string' && name !== '') calls.push([this, name, options]);
    return get.call(this, name, options);
  };
  try {
    const plan = await planOf(subject, profiles);
    const reads = new Map<string, PropertyOptions | undefined>();
    for (const [environment, name, options] of calls) {
      // A plan's environments share one array of profiles. Any other was made for something else, such as parsing a value.
      if (environment.profiles === plan.environment.profiles) reads.set(name, { ...reads.get(name), ...options });
    }
    return [plan, reads];
  } finally {
    prototype.get = get;
  }
}

/** A property's name, without what its spellings differ in. */
export const flatName = (name: string): string => name.toLowerCase().replace(/[-_.[\]]/g, '');
