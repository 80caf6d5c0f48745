import { NONE } from '../support/values.js';
import { choose } from './bean-index.js';
import { type Check, type Element, isActive, type LinkedBean, type Pool } from './elements.js';

type BeanCheck = Extract<Check, { readonly pool: Pool }>;

const activeMembers = new WeakMap<Pool, readonly LinkedBean[]>();

/** The active beans that a check sees in the end, or the first `most` of them. Valid once statuses are final. */
export function beansSeenBy({ pool, own }: BeanCheck, most = Infinity): readonly LinkedBean[] {
  let active = activeMembers.get(pool);
  if (!active) activeMembers.set(pool, (active = pool.members.filter(isActive)));
  const seen = active.slice(0, most + own.size).filter((bean) => !own.hides(bean, isActive));
  return (seen.length > 0 ? seen : pool.inherited).slice(0, most);
}

/** Whether a check holds against the beans that are active in the end. */
export function holds(check: Check): boolean {
  if (check.kind === 'test') return check.outcome.matched;
  if ('parts' in check)
    return check.kind === 'allOf' ? check.parts.every(holds) : check.parts.some(holds) === (check.kind === 'anyOf');
  if (check.kind === 'onSingleCandidate') return choose(beansSeenBy(check)) !== undefined;
  return beansSeenBy(check, 1).length > 0 === (check.kind === 'onBean');
}

export function isReached(element: Element): boolean {
  return element.root || element.parents.some(isActive);
}

/** The problems of tests that threw within a check, or `undefined` if none is broken. */
export function breakagesOf(check: Check): NonNullable<(Check & { kind: 'test' })['problems']> | undefined {
  if (check.kind === 'test') return check.problems;
  const broken = ('parts' in check ? check.parts : NONE).map(breakagesOf).filter((problems) => problems !== undefined);
  return broken.length > 0 ? broken.flat() : undefined;
}
