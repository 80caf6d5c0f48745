import { listOf } from '../../model/errors/wording.js';
import type { Complain } from '../../model/problem.js';
import { NONE } from '../../model/values.js';
import { type BeanCandidate, type Candidate, configurationOf, isBean } from '../candidates.js';
import type { Diagnostics } from '../diagnostics.js';
import { originsOf, titleOf, withPackage } from '../titles.js';
import { breakagesOf, type Check } from './checks.js';
import type { Tie } from './circuit.js';
import type { Decision } from './decision.js';

/** Raises the faults that matter in the light of the decision, and warns of outcomes that are probably not meant. */
export function reviewDecision(decision: Decision, diagnostics: Diagnostics): void {
  const { candidates, ruling } = decision;
  for (const [index, tie] of ruling.ties) if (index === tie.winner) reviewTie(tie, candidates, diagnostics);
  for (const candidate of ruling.unstable) {
    diagnostics.warn({
      code: 'unstable-condition',
      message: `${titleOf(candidate)} is active, but its conditions wait on each other in a loop and are false in the end.`,
      cure: 'Remove one condition from the loop; explain() shows them.',
    });
  }
  for (const index of decision.replacement.replacersOf.keys())
    warnOfReplacedAppBean(candidates[index] as BeanCandidate, decision, diagnostics);
  const questionable = candidates.filter(({ faults, index }) => faults.length + ruling.checks[index]!.length > 0);
  if (questionable.length > 0) reviewCandidates(questionable, decision, diagnostics);
}

function reviewCandidates(candidates: readonly Candidate[], decision: Decision, diagnostics: Diagnostics): void {
  const hasFallbacks = decision.candidates.some((candidate) => isBean(candidate) && candidate.spec.fallback);
  for (const candidate of candidates) {
    if (candidate.exclusion !== undefined) continue;
    for (const fault of candidate.faults) {
      diagnostics.complain({ ...fault, details: { ...fault.details, ...originsOf([candidate]) } });
    }
    if (decision.checksOf(candidate).length === 0 || !decision.isReached(candidate)) continue;
    raiseBrokenTests(candidate, decision, diagnostics.complain);
    if (hasFallbacks) warnOfYieldingToFallbacks(candidate, decision, diagnostics);
  }
}

/** A tie between libraries is settled by the names of their auto-configurations. */
function reviewTie({ winner, losers }: Tie, candidates: readonly Candidate[], diagnostics: Diagnostics): void {
  const origins = new Set([winner, ...losers].map((index) => outermostOf(candidates[index]!)));
  if (origins.size < 2 || !candidates[winner]!.library) return;
  for (const origin of origins)
    if (origin.kind === 'configuration' && origin.spec.auto) diagnostics.restsOnName(origin);
}

function outermostOf(candidate: Candidate): Candidate {
  let outer = candidate;
  while (outer.parents[0] && outer.parents[0].index < outer.index) outer = outer.parents[0];
  return outer;
}

/** Warns of a bean of the app that would be active, had a library not replaced it. A fallback is meant to lose. */
function warnOfReplacedAppBean(bean: BeanCandidate, decision: Decision, diagnostics: Diagnostics): void {
  const [replacer] = decision.activeReplacersOf(bean);
  if (!replacer?.library || bean.library || bean.spec.fallback) return;
  if (!decision.isEligible(configurationOf(bean) ?? bean)) return;
  diagnostics.warn({
    code: 'app-bean-replaced',
    message: `The app's own bean ${bean.name} is removed: it is replaced by ${titleOf(replacer)}.`,
    cure: `To keep it, exclude ${outermostOf(replacer).name}, or give ${bean.name} the option replaces: '${replacer.name}'. If it is not wanted, remove it or make it a fallback.`,
  });
}

const failedChecksOf = (candidate: Candidate, decision: Decision): Check[] =>
  decision.checksOf(candidate).filter((check) => !breakagesOf(check) && !decision.holds(check));

/** A test that threw matters only for a candidate that is otherwise active. */
function raiseBrokenTests(candidate: Candidate, decision: Decision, complain: Complain): void {
  const problems = decision.checksOf(candidate).flatMap((check) => breakagesOf(check) ?? NONE);
  if (problems.length === 0 || decision.statusOf(candidate) === 'replaced') return;
  if (failedChecksOf(candidate, decision).length > 0) return;
  for (const problem of problems)
    complain({ ...problem, details: { 'Set on': [titleOf(candidate)], ...problem.details } });
}

function warnOfYieldingToFallbacks(candidate: Candidate, decision: Decision, diagnostics: Diagnostics): void {
  if (decision.statusOf(candidate) !== 'skipped' || (isBean(candidate) && candidate.spec.fallback)) return;
  const blockers = failedChecksOf(candidate, decision).map((check) =>
    check.kind === 'onMissingBean' ? decision.beansSeenBy(check, 6) : NONE,
  );
  const areFallbacks = (beans: readonly BeanCandidate[]): boolean =>
    beans.length > 0 && beans.every(({ spec }) => spec.fallback);
  if (blockers.length === 0 || !blockers.every(areFallbacks)) return;
  const names = blockers.flat().map((bean) => withPackage(bean.name, bean.package));
  diagnostics.warn({
    code: 'yielded-to-fallback',
    message: `${titleOf(candidate)} stepped aside for ${listOf(names)}, which is only a fallback.`,
    cure: 'If it should beat fallbacks, add ignoreFallbacks: true to its condition.',
  });
}
