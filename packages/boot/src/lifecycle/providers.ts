import { all, type Key, type Plan, type PlannedBean } from '@adzuki/core';

/** The active beans of a key, an ancestor's too. None where an override has made `all(key)` an error. */
export function providersOf(key: Key, plan: Plan): readonly PlannedBean[] {
  try {
    return plan.beansFor(all(key));
  } catch {
    return [];
  }
}
