import type { LayeredEnvironment } from '../../settings/layered-environment.js';
import { type Candidate, withCopies } from '../candidates.js';
import type { PlanningContext } from '../context.js';
import type { Replacement } from '../replace/replace.js';
import { applyRule } from './apply-rule.js';
import type { Check } from './checks.js';
import { ConditionEvaluator } from './condition-evaluator.js';
import { Decision } from './decision.js';
import { joinDefaults } from './join-defaults.js';
import { reviewDecision } from './review.js';
import { withoutSkippedNames } from './skipped-names.js';
import { takeOverNames } from './succession.js';

export interface Decided {
  readonly decision: Decision;
  /** With the defaults of the configurations that turned out active. */
  readonly environment: LayeredEnvironment;
}

/** Decides every condition, and lets the active replacers take over their targets' names. */
export function decide(replacement: Replacement, context: PlanningContext): Decided {
  const { diagnostics } = context;
  let evaluator = new ConditionEvaluator(replacement.candidates, context);
  const decideFor = (candidates: readonly Candidate[]): Decision => {
    const checksOf = (each: Candidate): Check[] => evaluator.checksOf(each, replacement.defaults.viewFor(each));
    const given = { ...replacement, candidates };
    return new Decision(candidates, given, applyRule(given, checksOf));
  };

  let decision = decideFor(replacement.candidates);
  const corrected = withoutSkippedNames(decision, decideFor);
  if (corrected.length > 0) {
    // A condition may have seen a replacer under a name that it does not keep.
    const candidates = withCopies(replacement.candidates, corrected);
    evaluator = new ConditionEvaluator(candidates, context);
    decision = decideFor(candidates);
  }

  const environment = joinDefaults(decision, evaluator, diagnostics.complain);
  const successors = takeOverNames(decision, diagnostics.complain);
  if (successors.length > 0)
    decision = new Decision(withCopies(decision.candidates, successors), decision.replacement, decision.ruling);
  reviewDecision(decision, diagnostics);
  return { decision, environment };
}
