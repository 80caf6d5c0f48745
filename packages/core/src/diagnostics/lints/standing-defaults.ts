import type { Key } from '../../model/key-types.js';
import type { Ruling } from '../../plan/decide/apply-rule.js';
import type { Check } from '../../plan/decide/checks.js';
import type { LinkedBean } from '../../plan/link/linked-bean.js';
import type { BeanPlan } from '../../plan/plan-beans.js';

/** A bean that is there only because no other provides a key. */
export interface StandingDefault {
  readonly bean: LinkedBean;
  readonly key: Key;
}

/** The keys for want of which something is active. */
export function keysOfDefaults({ active, checks }: Ruling): Set<Key> {
  const keys = new Set<Key>();
  const addKeys = (check: Check): void => {
    if (check.kind === 'allOf') check.parts.forEach(addKeys);
    else if (check.kind === 'onMissingBean' && check.pool.key !== undefined) keys.add(check.pool.key);
  };
  checks.forEach((own, index) => {
    if (own.length > 0 && active[index]) own.forEach(addKeys);
  });
  return keys;
}

export function standingDefaultsOf({ decision, graph }: BeanPlan): StandingDefault[] {
  const keys = keysOfDefaults(decision.ruling);
  for (const fallback of graph.winningFallbacks) for (const key of fallback.spec.declared) keys.add(key);

  return [...keys].flatMap((key) => {
    const [bean, ...others] = graph.linker.indexes[0]!.matching(key, undefined);
    return bean && others.length === 0 && !bean.candidate.override ? { bean, key } : [];
  });
}

/** Whether a bean is the app's own, and has not been declared to stand alone. */
export function isOrdinaryAppBean({ candidate, spec, external }: LinkedBean): boolean {
  const isForeign = candidate.library || candidate.override || external;
  return !isForeign && !candidate.hidden && !spec.standalone && !spec.qualifiedOnly;
}
