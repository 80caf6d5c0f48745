import { reachable } from '../../model/graph.js';
import type { Problem } from '../../model/problem.js';
import { NONE } from '../../model/values.js';
import { nearest } from '../bean-index.js';
import { byOrder, type Candidate, type CustomizerCandidate } from '../candidates.js';
import type { Decision } from '../decide/decision.js';
import type { Diagnostics } from '../diagnostics.js';
import { titleOf } from '../titles.js';
import { addCustomizer } from './edge-builder.js';
import { beansBehind, type LinkedBean, type LinkedCustomizer } from './linked-bean.js';
import type { Linker } from './linker.js';

/** The customizers that apply to one bean, in the order that they run. */
export interface Customization {
  readonly customizers: CustomizerCandidate[];
  /** Raised only if the bean is linked. */
  readonly problems: Problem[];
}

/** In the order that they run. */
export const activeCustomizersOf = (decision: Decision): CustomizerCandidate[] =>
  decision.candidates
    .filter((each) => each.kind === 'customizer')
    .filter(decision.isActive)
    .sort(byOrder);

export const isForEveryBean = ({ spec }: Candidate): boolean => spec.kind === 'customizer' && spec.key === Object;

const isMadeHere = (bean: LinkedBean): boolean => bean.spec.use === 'class' || bean.isFactory;

/** An interceptor or an alias is no object of the app's. */
export const countsAsEveryBean = (bean: LinkedBean): boolean => isMadeHere(bean) && !bean.spec.role;

export const beansTakenBy = ({ args }: LinkedCustomizer): LinkedBean[] => args.flatMap(beansBehind);

/**
 * Adds each customizer of `Object` to the beans that it does not need itself. Through an earlier one it needs what that
 * one takes, so together they close no cycle either.
 */
export function customizeEveryBean(beans: readonly LinkedBean[], customizers: readonly LinkedCustomizer[]): void {
  const builtBefore = (bean: LinkedBean): LinkedBean[] => [
    ...bean.needs,
    ...bean.customizers.filter(({ candidate }) => isForEveryBean(candidate)).flatMap(beansTakenBy),
  ];
  for (const customizer of customizers) {
    const needed = reachable(beansTakenBy(customizer), builtBefore);
    for (const bean of beans) if (countsAsEveryBean(bean) && !needed.has(bean)) addCustomizer(bean, customizer);
  }
}

/** Finds the beans of this container that each customizer of a key applies to. */
export function customizationsOf(
  customizers: readonly CustomizerCandidate[],
  decision: Decision,
  linker: Linker,
  diagnostics: Diagnostics,
): Map<LinkedBean, Customization> {
  const customizations = new Map<LinkedBean, Customization>();
  for (const customizer of customizers.filter((each) => !isForEveryBean(each))) {
    const { key, replace } = customizer.spec;
    for (const bean of key === undefined ? NONE : nearest(linker.indexes, (index) => index.withKey(key))) {
      const isCustomizable = isMadeHere(bean) || bean.spec.use === 'value';
      if (bean.decision !== decision || !isCustomizable) {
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
