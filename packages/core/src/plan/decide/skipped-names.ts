import { append, reachable } from '../../model/graph.js';
import { NONE, toArray } from '../../model/values.js';
import { type BeanCandidate, type Candidate, withCopies } from '../candidates.js';
import type { Decision } from './decision.js';

/**
 * Before conditions are decided, a replacer answers to the name of every bean that it might remove. This gives copies
 * of the active ones without the names of beans that they do not mean, and that would be skipped without them too.
 */
export function withoutSkippedNames(
  decision: Decision,
  decideFor: (candidates: readonly Candidate[]) => Decision,
): BeanCandidate[] {
  const { candidates } = decision;
  const removals = new Map<BeanCandidate, Candidate[]>();
  for (const index of decision.replacement.replacersOf.keys()) {
    const bean = candidates[index]!;
    for (const replacer of decision.activeReplacersOf(bean)) append(removals, decision.latest(replacer), bean);
  }
  if (removals.size === 0) return [];

  const counts = (bean: Candidate): boolean =>
    decision.isActive(bean) || decision.isEligible(bean) || decision.overrideOf(bean) !== undefined;
  const targetsOf = (bean: Candidate): Candidate[] =>
    toArray(decision.targetOf(bean)).map((target) => decision.latest(target));
  const meant = reachable(candidates.filter(counts), targetsOf);
  if ([...removals.values()].flat().every((bean) => meant.has(bean))) return [];

  // A default that steps aside for the replacer is skipped, but only because of it.
  const leftOut = Array.from(removals.keys(), (replacer) => ({ ...replacer, exclusion: 'it is left out' }));
  const withoutReplacers = decideFor(withCopies(candidates, leftOut));
  const givesName = (bean: Candidate): boolean => meant.has(bean) || withoutReplacers.isEligible(bean);

  return [...removals].flatMap(([replacer, removed]) => {
    const skipped = new Set(removed.map(({ name }) => name));
    for (const { name } of removed.filter(givesName)) skipped.delete(name);
    const aliases = replacer.aliases.filter((alias) => !skipped.has(alias));
    return aliases.length < replacer.aliases.length ? { ...replacer, aliases } : NONE;
  });
}
