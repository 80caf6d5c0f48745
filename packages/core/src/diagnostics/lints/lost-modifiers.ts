import { writtenClassOf } from '../../decorators/lineage.js';
import { hasMemberDecorators } from '../../decorators/record.js';
import type { BeanSpec } from '../../definitions/spec.js';
import type { Class } from '../../model/key-types.js';
import { labelOf } from '../../model/key.js';
import type { Problem } from '../../model/problem.js';
import type { BeanCandidate } from '../../plan/candidates.js';
import type { BeanPlan } from '../../plan/plan-beans.js';
import { titleOf } from '../../plan/titles.js';
import { lostMembersOf } from './lost-members.js';

// A component's spec serves many containers, and looking into its class costs as much as the rest of its planning.
const sound = new WeakSet<BeanSpec>();

const mayInherit = ({ spec }: BeanCandidate): boolean => !spec.isRootClass;

/** Warns of what decorators said, and inheritance or a mixin has kept from a bean. */
export function warnOfLostModifiers({ decision, context: { diagnostics } }: BeanPlan): void {
  const { beans } = decision.activeBeans;
  for (const candidate of hasMemberDecorators() ? beans : beans.filter(mayInherit)) {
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
  if (!type || use === 'value' || !mayInherit(candidate)) return undefined;
  const { marks, superclasses } = writtenClassOf(type);
  const nearest = superclasses.find(({ record }) => record?.stereotype ?? record?.modifiers);
  if (!marks.stereotype || !nearest || writtenClassOf(nearest.type).marks.stereotype) return undefined;
  const [bean, base] = [titleOf(candidate), labelOf(nearest.type as Class)];
  return {
    code: 'lost-condition',
    message: `${bean} extends ${base}, whose conditions and other modifiers apply to no bean, since they are not inherited.`,
    cure: `Move them to the subclass. If a decorator of ${base} returned that subclass, put it below all of Adzuki's.`,
  };
}
