import { sharedClass } from './across-copies.js';
import type { Class } from './key-types.js';

/** The bean that a transient is made for, or that a customizer runs on. */
export interface InjectionPoint {
  /** The bean's name. */
  readonly name: string;
  /** Its class; for a factory's bean, the first class that it provides, if any. */
  readonly type: Class | undefined;
}

/** The key by which a transient or a customizer asks for its point. A transient that comes from `get` has none. */
export const InjectionPoint = sharedClass('InjectionPoint') as (abstract new () => InjectionPoint) & {
  /** For the compiler only. */
  readonly '~value': InjectionPoint | undefined;
};
