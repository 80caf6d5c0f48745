import type { ConditionContext, Outcome } from '../../definitions/condition.js';
import type { BeanQuery, ConditionSpec } from '../../definitions/spec.js';
import { problemsOf } from '../../model/errors/adzuki-error.js';
import { sentence } from '../../model/errors/wording.js';
import { append } from '../../model/graph.js';
import type { Key } from '../../model/key-types.js';
import { labelOf } from '../../model/key.js';
import { NONE } from '../../model/values.js';
import type { Environment } from '../../settings/environment.js';
import { BeanIndex, nearest } from '../bean-index.js';
import { type BeanCandidate, type Candidate, isBean, nameSeenFrom } from '../candidates.js';
import { conditionContext, type PlanningContext } from '../context.js';
import { titleOf } from '../titles.js';
import type { Check, Pool } from './checks.js';
import { Contributions } from './contributions.js';

const BROKEN: Outcome = { matched: false, message: 'a condition of it could not be decided' };

/** Turns conditions into checks: runs the tests, and looks up the beans that the others are about. */
export class ConditionEvaluator {
  /** Conditions that look at the same beans share a pool, and so share its gates. */
  private readonly pools = new Map<Key, { query: BeanQuery; byName: boolean; pool: Pool }[]>();
  private beans: BeanIndex | undefined;

  constructor(
    private readonly candidates: readonly Candidate[],
    private readonly context: PlanningContext,
  ) {}

  /** A candidate's checks, up to the first test that fails: later tests may rely on earlier ones. */
  checksOf(candidate: Candidate, environment: Environment): Check[] {
    const context = conditionContext(this.context, environment);
    const checks: Check[] = [];
    for (const condition of candidate.spec.conditions) {
      checks.push(...this.evaluate(condition, candidate, context));
      const last = checks.at(-1)!;
      const hasFailed = last.kind === 'test' && !last.outcome.matched && !last.problems;
      if (hasFailed) break;
    }
    return checks;
  }

  /** A condition on several keys and names gives a check for each. */
  private evaluate(condition: ConditionSpec, candidate: Candidate, context: ConditionContext): Check[] {
    if (condition.kind === 'broken') return [{ kind: 'test', name: 'condition', outcome: BROKEN, problems: NONE }];
    if (condition.kind === 'test') return [runTest(condition, context)];
    if ('parts' in condition) {
      const parts = condition.parts.map((part) => joined(this.evaluate(part, candidate, context)));
      return [{ kind: condition.kind, parts }];
    }
    const pools = condition.keys.map((key) => this.pool(condition, key, false));
    for (const name of condition.names) pools.push(this.pool(condition, nameSeenFrom(candidate, name), true));
    if (condition.search === 'ancestors' && this.context.ancestors.length === 0) {
      const message = `${condition.kind} on ${titleOf(candidate)} searches the ancestors, but the container has no parent.`;
      this.context.diagnostics.warn({ code: 'no-ancestors', message });
    }
    const own = new Contributions(candidate);
    return pools.map((pool) => ({ kind: condition.kind, pool, own }));
  }

  private pool(query: BeanQuery, subject: Key, byName: boolean): Pool {
    const same = this.pools.get(subject)?.find((other) => other.byName === byName && sameFilter(other.query, query));
    if (same) return same.pool;

    const { ancestors, builtIns, diagnostics } = this.context;
    const isIgnored = ({ spec }: BeanCandidate): boolean =>
      (query.ignoreFallbacks && spec.fallback) || query.ignoring.some((key) => spec.keys.includes(key));
    const find = (index: BeanIndex): readonly BeanCandidate[] => {
      const beans = byName ? index.withName(subject as string) : index.candidatesFor(subject);
      return query.ignoreFallbacks || query.ignoring.length > 0 ? beans.filter((bean) => !isIgnored(bean)) : beans;
    };
    this.beans ??= new BeanIndex(this.candidates.filter(isBean));
    const pool: Pool = {
      label: (byName ? 'named ' : '') + labelOf(subject),
      key: byName ? undefined : subject,
      members: query.search === 'ancestors' ? NONE : find(this.beans),
      inherited: query.search === 'current' ? NONE : nearest(ancestors, find),
      builtIn: !byName && builtIns.includes(subject),
    };
    if (byName) for (const bean of pool.members) diagnostics.restsOnName(bean);
    append(this.pools, subject, { query, byName, pool });
    return pool;
  }
}

const joined = (checks: Check[]): Check => (checks.length === 1 ? checks[0]! : { kind: 'allOf', parts: checks });

function sameFilter(a: BeanQuery, b: BeanQuery): boolean {
  const sameIgnoring = a.ignoring.length === b.ignoring.length && a.ignoring.every((key, i) => key === b.ignoring[i]);
  return a.search === b.search && a.ignoreFallbacks === b.ignoreFallbacks && sameIgnoring;
}

/** A test that throws counts as failed. Its problems are raised later, and only if the candidate is otherwise active. */
function runTest({ name, test }: ConditionSpec & { kind: 'test' }, context: ConditionContext): Check {
  try {
    const outcome = test(context);
    if (typeof outcome?.matched === 'boolean') return { kind: 'test', name, outcome };
    throw new TypeError('it must return { matched, message }');
  } catch (thrown) {
    const problems = problemsOf(thrown, (message) => ({
      code: 'condition-failed',
      message: `The condition ${name} threw: ${sentence(context.environment.redact(message))}`,
      cure: 'A condition must answer for any settings. Return false where it does not apply.',
    }));
    return { kind: 'test', name, outcome: BROKEN, problems };
  }
}
