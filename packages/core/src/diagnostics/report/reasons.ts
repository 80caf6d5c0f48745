import { listOf } from '../../model/errors/wording.js';
import type { Reason } from '../../model/report.js';
import { NONE } from '../../model/values.js';
import { choose } from '../../plan/bean-index.js';
import { type BeanCandidate, type Candidate, configurationOf } from '../../plan/candidates.js';
import type { BeanCheck, Check } from '../../plan/decide/checks.js';
import type { Decision } from '../../plan/decide/decision.js';
import { overrideLabel, titleOf, withPackage } from '../../plan/titles.js';

/** A reason, and where to look next. */
export interface TracedReason extends Reason {
  readonly cure?: string | undefined;
  /** Inactive candidates whose absence it rests on. */
  readonly causes?: () => readonly Candidate[];
}

const NAMED_BEANS = 4;

function namesOf(beans: readonly BeanCandidate[]): string {
  const names = beans.map((bean) => (bean.root ? withPackage(bean.name, bean.package) : bean.name));
  return listOf(names.length > NAMED_BEANS ? [...names.slice(0, NAMED_BEANS), 'others'] : names);
}

/** What decided a check, as plain facts: these read the same under any number of `not`s. */
function factsBehind(check: Check, decision: Decision): string[] {
  if (check.kind === 'test') return [check.outcome.message];
  if ('parts' in check) {
    const deciding = check.parts.filter(
      (part) => check.kind === 'not' || decision.holds(part) === decision.holds(check),
    );
    return deciding.length > 0
      ? deciding.flatMap((part) => factsBehind(part, decision))
      : [`${check.kind} lists no condition`];
  }
  const { label } = check.pool;
  const seen = decision.beansSeenBy(check, NAMED_BEANS + 1);
  if (seen.length > 0) return [`found a bean ${label}: ${namesOf(seen)}`];
  const isBuiltIn = check.kind === 'onSingleCandidate' && check.pool.builtIn;
  return [isBuiltIn ? `the container itself supplies ${label}` : `there is no other bean ${label}`];
}

function reasonFor(check: Check, decision: Decision): TracedReason {
  if (check.kind === 'test') {
    const { outcome } = check;
    return { ...outcome, condition: check.name, cure: outcome.matched ? undefined : outcome.cure };
  }
  if (!('parts' in check)) return reasonForBeans(check, decision);
  const parts = check.kind === 'not' ? NONE : check.parts.map((part) => reasonFor(part, decision));
  const failed = parts.filter((part) => !part.matched);
  return {
    condition: check.kind,
    matched: decision.holds(check),
    message: factsBehind(check, decision).join(', and '),
    cure: failed.find((part) => part.cure)?.cure,
    causes: () => failed.flatMap((part) => part.causes?.() ?? []),
  };
}

function reasonForBeans(check: BeanCheck, decision: Decision): TracedReason {
  const { kind: condition, pool, own } = check;
  const matched = decision.holds(check);
  const seen = decision.beansSeenBy(check, NAMED_BEANS + 1);
  const reason = (message: string): Reason => ({ condition, matched, message });
  if (matched && condition === 'onSingleCandidate' && seen.length > 0)
    return reason(`found a bean ${pool.label}: ${namesOf([choose(decision.beansSeenBy(check))!])}`);
  if (matched) return reason(factsBehind(check, decision)[0]!);
  if (condition === 'onMissingBean') return reason(`steps aside for ${namesOf(seen)}`);
  if (seen.length > 0) return reason(`needs a single bean ${pool.label}, but found ${namesOf(seen)}`);
  return {
    ...reason(`needs a bean ${pool.label}`),
    causes: () => pool.members.filter((bean) => !own.has(bean) && !decision.isActive(bean)),
    cure: pool.members.every((bean) => own.has(bean)) ? `declare a bean ${pool.label}` : undefined,
  };
}

/** Where order settled a tie for or against a candidate. */
function tiesOf({ index }: Candidate, { ruling, replacement }: Decision): readonly Reason[] {
  const tie = ruling.ties.get(index);
  if (!tie) return NONE;
  const nameAt = (at: number): string => replacement.candidates[at]!.name;
  const matched = tie.winner === index;
  const outcome = matched ? `it comes before ${listOf(tie.losers.map(nameAt))}` : `${nameAt(tie.winner)} comes first`;
  return [{ condition: 'order', matched, message: `order settled a tie: ${outcome}` }];
}

/** Why a candidate has its status. Conditions are judged against the beans that are active in the end. */
export function reasonsFor(candidate: Candidate, decision: Decision): TracedReason[] {
  const failure = (condition: string, message: string): Reason => ({ condition, matched: false, message });
  if (candidate.exclusion !== undefined)
    return [{ ...failure('exclude', candidate.exclusion), cure: 'remove the exclusion' }];
  const override = decision.overrideOf(candidate);
  if (override) return [failure('override', `${overrideLabel(override)} takes its place`)];
  const [replacer] = decision.activeReplacersOf(candidate);
  if (replacer) return [failure('replaces', `${titleOf(replacer)} replaces it`)];
  if (decision.isReached(candidate))
    return [...decision.checksOf(candidate).map((check) => reasonFor(check, decision)), ...tiesOf(candidate, decision)];

  // A component with methods or imports carries its conditions on the configuration that it doubles as.
  const configuration = configurationOf(candidate);
  if (configuration) return reasonsFor(configuration, decision);
  const names = candidate.parents.map((parent) => parent.name);
  return [
    { ...failure('configuration', `needs the configuration ${listOf(names, 'or')}`), causes: () => candidate.parents },
  ];
}
