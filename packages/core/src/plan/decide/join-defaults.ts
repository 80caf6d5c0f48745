import type { Complain, Problem } from '../../model/problem.js';
import type { Environment } from '../../settings/environment.js';
import type { LayeredEnvironment } from '../../settings/layered-environment.js';
import type { Candidate, ConfigurationCandidate } from '../candidates.js';
import { titleOf } from '../titles.js';
import { applyRule } from './apply-rule.js';
import type { Check } from './checks.js';
import type { ConditionEvaluator } from './condition-evaluator.js';
import type { Decision } from './decision.js';

/** Adds the defaults of the active configurations to the environment. None may change what was decided without it. */
export function joinDefaults(
  decision: Decision,
  evaluator: ConditionEvaluator,
  complain: Complain,
): LayeredEnvironment {
  const { defaults, selections } = decision.replacement;
  const joined = new Set(defaults.conditional.filter(decision.isActive));
  const environment = defaults.view((owner) => joined.has(owner));
  if (joined.size > 0) refuseChangedConditions(decision, joined, evaluator, complain);

  for (const { owner, problems, reads, environment: seen } of selections) {
    if (owner && !decision.isActive(owner)) continue;
    problems.forEach(complain);
    const changed = [...reads].filter((name) => shown(seen, name) !== shown(environment, name));
    const late = defaults.newcomer(changed, seen, environment);
    if (late) complain(lateDefault(late, `what a select${owner ? ` in ${titleOf(owner)}` : ''} imports`));
  }
  return environment;
}

const shown = (environment: Environment, name: string): string =>
  JSON.stringify(environment.describe(name).map((setting) => [setting.name, setting.value]));

function testResults(check: Check): string {
  if (check.kind === 'test') return String(check.outcome.matched);
  return 'parts' in check ? check.parts.map(testResults).join() : '';
}

/** Decides again as if the defaults that joined had been there from the start. */
function refuseChangedConditions(
  decision: Decision,
  joined: ReadonlySet<ConfigurationCandidate>,
  evaluator: ConditionEvaluator,
  complain: Complain,
): void {
  const { replacement, ruling: first } = decision;
  const { defaults } = replacement;
  const reads = new Map<Candidate, string[]>();
  const second = applyRule(replacement, (candidate) => {
    const names: string[] = [];
    reads.set(candidate, names);
    const view = defaults.viewFor(candidate, joined, (name) => names.push(name));
    return evaluator.checksOf(candidate, view);
  });
  for (const [candidate, names] of reads) {
    const { index } = candidate;
    const [before, after] = [first, second].map(({ checks }) => checks[index]!.map(testResults).join());
    if (first.active[index] === second.active[index] || before === after) continue;
    const view = defaults.viewFor(candidate, joined, () => undefined);
    // The default may have come in through a placeholder, which leaves no name behind: then any newcomer is named.
    const late = defaults.newcomer([...names.reverse(), ''], defaults.viewFor(candidate), view);
    if (late && decision.isReached(candidate)) complain(lateDefault(late, `whether ${titleOf(candidate)} is active`));
  }
}

function lateDefault({ name, owner }: { name: string; owner: ConfigurationCandidate }, outcome: string): Problem {
  return {
    code: 'late-default',
    message: `The default for ${name} from ${titleOf(owner)} would change ${outcome}, which was decided without it.`,
    cure: `Set ${name} in the app's own settings, or move the default to a configuration that has no condition.`,
  };
}
