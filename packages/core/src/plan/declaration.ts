import type { Class } from '../types/keys.js';
import type { LinkedBean, PlannedBean } from './elements.js';

/** How a bean was written, for tools that compare it with its source. */
export interface Declaration {
  /** Its class, where that is known before it is built. */
  readonly type: Class | undefined;
  /** For a `@Bean` method: its class and its name. */
  readonly method: { readonly of: Class; readonly name: string } | undefined;
  /** Whether it is made with `new`. */
  readonly constructed: boolean;
  /** How many arguments it is given. */
  readonly argumentCount: number;
  /** It came with an auto-configuration. */
  readonly library: boolean;
  readonly standalone: boolean;
}

/** `undefined` for a bean of a core that does not tell. */
export function declarationOf(bean: PlannedBean): Declaration | undefined {
  return (bean as Partial<LinkedBean>)['~declaration'];
}
