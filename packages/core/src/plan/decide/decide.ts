import type { LayeredEnvironment } from '../../settings/layered-environment.js';
import { withCopies } from '../candidates.js';
import type { PlanningContext } from '../context.js';
import type { Replacement } from '../replace/replace.js';
import { applyRule } from './apply-rule.js';
import { ConditionEvaluator } from './condition-evaluator.js';
import { Decision } from './decision.js';
import { joinDefaults } from './join-defaults.js';
import { reviewDecision } from './review.js';
import { takeOverNames } from './succession.js';

export interface Decided {
  readonly decision: Decision;
  /** With the defaults of the configurations that turned out active. */
  readonly environment: LayeredEnvironment;
}

/** Decides every condition, and lets the active replacers take over their targets' names. */
export function decide(replacement: Replacement, context: PlanningContext): Decided {
  const { candidates, defaults } = replacement;
  const { diagnostics } = context;
  const evaluator = new ConditionEvaluator(candidates, context);
  const ruling = applyRule(replacement, (candidate) => evaluator.checksOf(candidate, defaults.viewFor(candidate)));

  const unrenamed = new Decision(candidates, replacement, ruling);
  const environment = joinDefaults(unrenamed, evaluator, diagnostics.complain);
  const successors = takeOverNames(unrenamed, diagnostics.complain);
  const decision =
    successors.length > 0 ? new Decision(withCopies(candidates, successors), replacement, ruling) : unrenamed;
  reviewDecision(decision, diagnostics);
  return { decision, environment };
}
