import { lineageOf, writtenClassOf } from '../decorators/lineage.js';
import { labelOf, superclassOf } from '../definitions/key.js';
import type { BeanSpec } from '../definitions/spec.js';
import type { BeanCandidate } from '../plan/candidates.js';
import type { BeanPlan } from '../plan/plan-beans.js';
import { titleOf } from '../plan/titles.js';
import type { Class } from '../types/keys.js';
import type { Problem } from '../types/problem.js';
import { lostMembersOf } from './lost-members.js';

// A component's spec serves many containers, and looking into its class costs as much as the rest of its planning.
const sound = new WeakSet<BeanSpec>();

/** Warns of what decorators said, and inheritance or a mixin has kept from a bean. */
export function warnOfLostModifiers({ decision, context: { diagnostics } }: BeanPlan): void {
  for (const candidate of decision.activeBeans.beans) {
    if (sound.has(candidate.spec)) continue;
    const lostConditions = lostConditionsOf(candidate);
    const lostMembers = lostMembersOf(candidate);
    if (lostConditions) diagnostics.warn(lostConditions);
    if (lostMembers.length > 0) lostMembers.forEach(diagnostics.warn);
    else if (!lostConditions) sound.add(candidate.spec);
  }
}

/**
 * The warning for conditions on a bare superclass, which nothing inherits. That is also what legacy decorators leave
 * where one between `@Component` and a condition returns a named subclass.
 */
function lostConditionsOf(candidate: BeanCandidate): Problem | undefined {
  const { type, use } = candidate.spec;
  if (!type || use === 'value' || !superclassOf(type)) return undefined;
  const { marks, superclasses } = writtenClassOf(lineageOf(type));
  const nearest = superclasses.find(({ record }) => record?.stereotype ?? record?.modifiers);
  if (!marks.stereotype || !nearest || writtenClassOf(lineageOf(nearest.type)).marks.stereotype) return undefined;
  const [bean, base] = [titleOf(candidate), labelOf(nearest.type as Class)];
  return {
    code: 'lost-condition',
    message: `${bean} extends ${base}, whose conditions and other modifiers apply to no bean, since they are not inherited.`,
    cure: `Move them to the subclass. If a decorator of ${base} returned that subclass, put it below all of Adzuki's.`,
  };
}
