import { lineageOf, writtenClassOf } from '../decorators/lineage.js';
import { labelOf, superclassOf } from '../definitions/key.js';
import type { BeanPlan } from '../plan/plan-beans.js';
import { titleOf } from '../plan/titles.js';
import type { Class } from '../types/keys.js';

/**
 * Warns of conditions on a bare superclass, which nothing inherits. That is also what legacy decorators leave where
 * one between `@Component` and a condition returns a named subclass.
 */
export function warnOfLostModifiers({ decision, context }: BeanPlan): void {
  for (const candidate of decision.activeBeans.beans) {
    const { type, use } = candidate.spec;
    if (!type || use === 'value' || !superclassOf(type)) continue;
    const { marks, superclasses } = writtenClassOf(lineageOf(type));
    const nearest = superclasses.find(({ record }) => record?.stereotype ?? record?.modifiers);
    if (!marks.stereotype || !nearest || writtenClassOf(lineageOf(nearest.type)).marks.stereotype) continue;
    const [bean, base] = [titleOf(candidate), labelOf(nearest.type as Class)];
    context.diagnostics.warn({
      code: 'lost-condition',
      message: `${bean} extends ${base}, whose conditions and other modifiers apply to no bean, since they are not inherited.`,
      cure: `Move them to the subclass. If a decorator of ${base} returned that subclass, put it below all of Adzuki's.`,
    });
  }
}
