import type { Outcome } from '../../definitions/condition.js';
import type { BeanQuery } from '../../definitions/spec.js';
import type { Key } from '../../model/key-types.js';
import type { Problem } from '../../model/problem.js';
import { NONE } from '../../model/values.js';
import { choose } from '../bean-index.js';
import type { BeanCandidate } from '../candidates.js';
import type { Contributions } from './contributions.js';

/** The beans that one key or name of a condition looks at, in order. */
export interface Pool {
  /** Completes "a bean ...". */
  readonly label: string;
  /** Unset for a name. */
  readonly key: Key | undefined;
  readonly members: readonly BeanCandidate[];
  /** Active beans of the nearest ancestor container that has any. */
  readonly inherited: readonly BeanCandidate[];
  /** The container itself answers the key where no bean does. */
  readonly builtIn: boolean;
}

export interface BeanCheck {
  readonly kind: BeanQuery['kind'];
  readonly pool: Pool;
  readonly own: Contributions;
}

/** A condition of one candidate, with its tests run and its keys looked up. */
export type Check =
  | BeanCheck
  | { readonly kind: 'test'; readonly name: string; readonly outcome: Outcome; readonly problems?: readonly Problem[] }
  | { readonly kind: 'anyOf' | 'allOf' | 'not'; readonly parts: readonly Check[] };

/** Whether `get` would succeed, given the active beans that it would choose among. */
export const hasSingleCandidate = (beans: readonly BeanCandidate[], pool: Pool): boolean =>
  beans.length > 0 ? choose(beans) !== undefined : pool.builtIn;

/** The problems of tests that threw within a check, or `undefined` if none is broken. */
export function breakagesOf(check: Check): readonly Problem[] | undefined {
  if (check.kind === 'test') return check.problems;
  const broken = ('parts' in check ? check.parts : NONE).map(breakagesOf).filter((problems) => problems !== undefined);
  return broken.length > 0 ? broken.flat() : undefined;
}
