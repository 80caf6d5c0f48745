import { NONE } from '../../support/values.js';
import type { Problem } from '../../types/problem.js';
import { nearest } from '../bean-index.js';
import { byOrder, type CustomizerCandidate } from '../candidates.js';
import type { Decision } from '../decide/decision.js';
import type { Diagnostics } from '../diagnostics.js';
import { titleOf } from '../titles.js';
import type { LinkedBean } from './linked-bean.js';
import type { Linker } from './linker.js';

/** The customizers that apply to one bean, in the order that they run. */
export interface Customization {
  readonly customizers: CustomizerCandidate[];
  /** Raised only if the bean is linked. */
  readonly problems: Problem[];
}

/** Finds the beans of this container that each active customizer applies to. */
export function customizationsOf(
  decision: Decision,
  linker: Linker,
  diagnostics: Diagnostics,
): Map<LinkedBean, Customization> {
  const active = decision.candidates.filter((each) => each.kind === 'customizer').filter(decision.isActive);
  const customizations = new Map<LinkedBean, Customization>();
  for (const customizer of active.sort(byOrder)) {
    const { key, replace } = customizer.spec;
    for (const bean of key === undefined ? NONE : nearest(linker.indexes, (index) => index.withKey(key))) {
      const isMadeElsewhere = bean.decision !== decision || bean.external || bean.spec.use === 'supplied';
      if (isMadeElsewhere) {
        const message = `${titleOf(customizer)} does not run on ${bean.title}, which this container does not make.`;
        diagnostics.warn({ code: 'not-customized', message });
        continue;
      }
      const customization = customizations.get(bean) ?? { customizers: [], problems: [] };
      customizations.set(bean, customization);
      if (bean.spec.use !== 'value' || replace) customization.customizers.push(customizer);
      // A test's value is meant as it is, and the test could not remove a library's customizer.
      else if (!bean.candidate.override) customization.problems.push(customizedValue(customizer, bean));
    }
  }
  return customizations;
}

function customizedValue(customizer: CustomizerCandidate, bean: LinkedBean): Problem {
  return {
    code: 'customized-value',
    message: `${titleOf(customizer)} would change ${bean.title}, a useValue bean that every container shares.`,
    cure: 'Return a changed copy and set replace: true, or make the bean with useFactory.',
  };
}
