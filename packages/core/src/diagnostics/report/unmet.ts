import { arrows } from '../../model/errors/wording.js';
import { append } from '../../model/graph.js';
import type { Problem } from '../../model/problem.js';
import { toArray } from '../../model/values.js';
import { breakagesOf } from '../../plan/decide/checks.js';
import type { Unmet } from '../../plan/link/edge-builder.js';
import type { LinkedBean } from '../../plan/link/linked-bean.js';
import type { Miss } from '../../plan/link/miss.js';
import type { BeanPlan } from '../../plan/plan-beans.js';
import { originsOf } from '../../plan/titles.js';
import { candidatesFor, describeMiss } from './misses.js';

const SHOWN_ASKERS = 5;
/** Hints search every bean, so only the problems that a person will read get them. */
const HINTED_PROBLEMS = 50;

/** Words every unmet dependency, with one problem for all who miss the same thing. */
export function describeUnmet(plan: BeanPlan): Problem[] {
  const { linked, unmet } = plan.graph;
  if (unmet.length === 0) return [];
  const askedBy = new Map<LinkedBean, LinkedBean>();
  for (const bean of linked) for (const need of bean.needs) if (!askedBy.has(need)) askedBy.set(need, bean);
  const pathTo = (asker: LinkedBean | undefined): LinkedBean[] => {
    const path = new Set<LinkedBean>();
    for (let at = asker; at && !path.has(at); at = askedBy.get(at)) path.add(at);
    return [...path].reverse();
  };
  const routeTo = (asker: LinkedBean): string => arrows(pathTo(asker).map((bean) => bean.ownName));

  return groupByMiss(unmet).flatMap((group, i) => {
    const { miss, asker } = group[0]!;
    if (isAftermath(miss, plan)) return [];
    const shown = i < HINTED_PROBLEMS ? group.slice(0, SHOWN_ASKERS) : [];
    const askers = shown.map((each) => (each.asker ? `${routeTo(each.asker)} (${each.place})` : each.place));
    if (shown.length === 0) askers.push(asker?.ownName ?? '');
    else if (group.length > shown.length) askers.push(`... and ${group.length - shown.length} more`);
    const path = shown.length > 0 ? pathTo(asker).map((bean) => bean.name) : undefined;
    const origins = originsOf(shown.flatMap((each) => each.asker?.candidate ?? []));
    return describeMiss(miss, plan, asker, i < HINTED_PROBLEMS).map((problem) => ({
      ...problem,
      path,
      details: { 'Needed by': askers, ...origins, ...problem.details },
    }));
  });
}

function groupByMiss(unmet: readonly Unmet[]): Unmet[][] {
  const ids = new Map<unknown, number>();
  const idOf = (key: unknown): number => {
    if (!ids.has(key)) ids.set(key, ids.size);
    return ids.get(key)!;
  };
  const groups = new Map<string, Unmet[]>();
  for (const each of unmet) {
    const { miss } = each;
    const wanted = miss.why === 'invalid' ? [] : toArray(miss.wanted).map(({ key, name }) => [idOf(key), name]);
    const messages = miss.why === 'ambiguous' ? [] : miss.problems.map(({ message }) => message);
    append(groups, JSON.stringify([miss.why, wanted, messages]), each);
  }
  return [...groups.values()];
}

/** The bean is missing only because a condition is faulty, and that fault is a problem of its own. */
function isAftermath(miss: Miss, plan: BeanPlan): boolean {
  if (miss.why !== 'missing' || plan.context.diagnostics.problems.length === 0) return false;
  const isBroken = ({ candidate, decision }: LinkedBean): boolean =>
    [candidate, ...candidate.parents].some((each) => decision.checksOf(each).some(breakagesOf));
  return miss.wanted.flatMap((wanted) => candidatesFor(wanted, plan)).some(isBroken);
}
