import { type BeanCandidate, type Candidate, isBean, withCopies } from '../candidates.js';
import type { Collection } from '../collect/collect.js';
import type { PlanningContext } from '../context.js';
import { resolveOverrides } from './overrides.js';
import { resolveReplacers } from './replacers.js';

/** The result of the second pass. Overrides and replacers answer to the names of their targets. */
export interface Replacement extends Collection {
  /** For each bean that an override removed, by index: that override. */
  readonly removedBy: ReadonlyMap<number, BeanCandidate>;
  /** For each bean, by index: those that remove it while they are active. */
  readonly replacersOf: ReadonlyMap<number, readonly BeanCandidate[]>;
  /** For each replacer, by index: the beans that its `replaces` may mean. */
  readonly targetsOf: ReadonlyMap<number, readonly BeanCandidate[]>;
}

const NOBODY: ReadonlyMap<number, never> = new Map<number, never>();

const standsIn = (candidate: Candidate): boolean =>
  candidate.kind === 'bean' && (candidate.override || candidate.spec.replaces !== undefined);

/** Works out which beans stand in for which, before any condition looks at them. */
export function replace(collection: Collection, context: PlanningContext): Replacement {
  const { defaults, selections } = collection;
  if (!collection.candidates.some(standsIn)) {
    const { candidates } = collection;
    return { candidates, defaults, selections, removedBy: NOBODY, replacersOf: NOBODY, targetsOf: NOBODY };
  }
  // Replacers first: an override of a name must also remove the beans that would take that name over.
  const replacers = resolveReplacers(collection.candidates.filter(isBean), context.diagnostics);
  const aliased = withCopies(collection.candidates, replacers.aliased);
  const { overrides, removedBy } = resolveOverrides(aliased.filter(isBean), context);

  // What a removed bean replaced does not come back.
  const replacersOf = new Map<number, readonly BeanCandidate[]>();
  for (const [target, chain] of replacers.replacersOf) {
    replacersOf.set(target, [...new Set(chain.map((replacer) => standInFor(replacer, removedBy)))]);
  }
  const candidates = withCopies(aliased, overrides);
  return { candidates, defaults, selections, removedBy, replacersOf, targetsOf: replacers.targetsOf };
}

/** The bean itself, or the override that is there in its place. */
export function standInFor(bean: BeanCandidate, removedBy: Replacement['removedBy']): BeanCandidate {
  const override = removedBy.get(bean.index);
  return override ? standInFor(override, removedBy) : bean;
}
