import type { ConditionContext, Outcome } from '../definitions/condition.js';
import { labelOf } from '../definitions/key.js';
import type { BeanQuery, ConditionSpec } from '../definitions/spec.js';
import { problemsOf } from '../errors/adzuki-error.js';
import { sentence } from '../errors/wording.js';
import { append } from '../support/graph.js';
import { NONE } from '../support/values.js';
import type { Key } from '../types/keys.js';
import { type BeanIndex, nearest } from './bean-index.js';
import { Contributions } from './contributions.js';
import { type Check, type Element, type LinkedBean, nameSeenFrom, type Pool } from './elements.js';
import type { Findings } from './findings.js';

const BROKEN: Outcome = { matched: false, message: 'a condition of it could not be decided' };

/** Turns conditions into checks: runs the tests, and looks up the beans that the others are about. */
export class Checker {
  /** Conditions that look at the same beans share a pool, and so share its gates. */
  private readonly pools = new Map<Key, { query: BeanQuery; byName: boolean; pool: Pool }[]>();

  constructor(
    private readonly candidates: BeanIndex,
    private readonly ancestors: readonly BeanIndex[],
    private readonly findings: Findings,
  ) {}

  /** An element's checks, up to the first test that fails: later tests may rely on earlier ones. */
  checksOf(element: Element, context: ConditionContext): Check[] {
    const checks: Check[] = [];
    const { conditions } = element.spec;
    for (let i = 0; i < conditions.length; i++) {
      this.addChecks(checks, conditions[i]!, element, context);
      const last = checks[checks.length - 1]!;
      if (last.kind === 'test' && !last.outcome.matched && !last.problems) break;
    }
    return checks;
  }

  /** A condition on several keys and names gives a check for each. */
  private addChecks(checks: Check[], condition: ConditionSpec, element: Element, context: ConditionContext): Check[] {
    if (condition.kind === 'broken') checks.push({ kind: 'test', name: 'condition', outcome: BROKEN, problems: NONE });
    else if (condition.kind === 'test') checks.push(runTest(condition, context));
    else if ('parts' in condition) {
      checks.push({
        kind: condition.kind,
        parts: condition.parts.map((part) => joined(this.addChecks([], part, element, context))),
      });
    } else {
      const { kind } = condition;
      const own = Contributions.of(element);
      condition.keys.forEach((key) => checks.push({ kind, pool: this.pool(condition, key, false), own }));
      condition.names.forEach((name) =>
        checks.push({ kind, pool: this.pool(condition, nameSeenFrom(element, name), true), own }),
      );
    }
    return checks;
  }

  private pool(query: BeanQuery, subject: Key, byName: boolean): Pool {
    const same = this.pools.get(subject)?.find((other) => other.byName === byName && sameFilter(other.query, query));
    if (same) return same.pool;

    const find = (index: BeanIndex): readonly LinkedBean[] => {
      const beans = byName ? index.withName(subject as string) : index.matching(subject, undefined);
      if (!query.ignoreFallbacks && query.ignoring.length === 0) return beans;
      return beans.filter(
        ({ spec }) =>
          !(query.ignoreFallbacks && spec.fallback) && !query.ignoring.some((key) => spec.keys.includes(key)),
      );
    };
    const pool: Pool = {
      label: (byName ? 'named ' : '') + labelOf(subject),
      members: query.search === 'ancestors' ? NONE : find(this.candidates),
      inherited: query.search === 'current' || this.ancestors.length === 0 ? NONE : nearest(this.ancestors, find),
    };
    if (byName) for (const bean of pool.members) this.findings.restsOnName(bean);
    if (query.search === 'ancestors' && this.ancestors.length === 0) {
      const message = `${query.kind} searches the ancestors for a bean ${pool.label}, but the container has no parent.`;
      this.findings.warn({ code: 'no-ancestors', message });
    }
    append(this.pools, subject, { query, byName, pool });
    return pool;
  }
}

const joined = (checks: Check[]): Check => (checks.length === 1 ? checks[0]! : { kind: 'allOf', parts: checks });

function sameFilter(a: BeanQuery, b: BeanQuery): boolean {
  const sameIgnoring = a.ignoring.length === b.ignoring.length && a.ignoring.every((key, i) => key === b.ignoring[i]);
  return a.search === b.search && a.ignoreFallbacks === b.ignoreFallbacks && sameIgnoring;
}

/** A test that throws counts as failed. Its problems are raised later, and only if the element is otherwise active. */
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
