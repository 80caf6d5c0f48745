import { writtenClassOf } from '../../decorators/lineage.js';
import type { Class } from '../../model/key-types.js';
import { labelOf } from '../../model/key.js';
import type { BeanPlan } from '../../plan/plan-beans.js';
import { titleOf } from '../../plan/titles.js';

// A component's spec serves many containers.
const sound = new WeakSet<object>();

/**
 * Warns of conditions on a bare superclass, which nothing inherits. That is also what legacy decorators leave where one
 * between `@Component` and a condition returns a named subclass.
 */
export function warnOfLostModifiers({ decision, context: { diagnostics } }: BeanPlan): void {
  for (const candidate of decision.activeBeans.beans) {
    const { type, use, isRootClass } = candidate.spec;
    const mayInherit = type && !isRootClass && use !== 'value';
    if (!mayInherit || sound.has(candidate.spec)) continue;
    const { marks, superclasses } = writtenClassOf(type);
    const nearest = marks.stereotype && superclasses.find(({ record }) => record?.stereotype ?? record?.modifiers);
    if (!nearest || writtenClassOf(nearest.type).marks.stereotype) {
      sound.add(candidate.spec);
      continue;
    }
    const base = labelOf(nearest.type as Class);
    diagnostics.warn({
      code: 'lost-condition',
      message: `${titleOf(candidate)} extends ${base}, whose conditions and other modifiers apply to no bean, since they are not inherited.`,
      cure: `Move them to the subclass. If a decorator of ${base} returned that subclass, put it below all of Adzuki's.`,
    });
  }
}
