import { labelOf } from '../../model/key.js';
import type { BeanPlan } from '../../plan/plan-beans.js';
import { INSTALLED_TWICE } from '../report/hints.js';
import { isOrdinaryAppBean, type StandingDefault } from './standing-defaults.js';

/** Warns of a default that stays because the app's bean provides another key of the same label. */
export function warnOfTwinKeys(plan: BeanPlan, defaults: readonly StandingDefault[]): void {
  const fromLibraries = new Map(
    defaults.filter(({ bean }) => bean.candidate.library).map((each) => [labelOf(each.key), each]),
  );
  if (fromLibraries.size === 0) return;
  for (const bean of plan.graph.linked.filter(isOrdinaryAppBean)) {
    // A class that merely shares a key's name is common, and is no copy of it.
    for (const key of bean.keys.filter((each) => each !== bean.spec.type)) {
      const standing = fromLibraries.get(labelOf(key));
      if (!standing || bean.keys.includes(standing.key)) continue;
      plan.context.diagnostics.warn({
        code: 'twin-key',
        message: `The default ${standing.bean.title} stays, though ${bean.name} provides another key that is also labelled ${labelOf(key)}.`,
        cure: `${INSTALLED_TWICE} If the keys are meant to differ, give ${bean.name} the option standalone: true.`,
      });
    }
  }
}
