import { didYouMean, listOf } from '../../model/errors/wording.js';
import { labelOf } from '../../model/key.js';
import type { Problem } from '../../model/problem.js';
import { BeanIndex } from '../bean-index.js';
import type { BeanCandidate } from '../candidates.js';
import type { PlanningContext } from '../context.js';
import { StandIn } from './stand-in.js';

export interface Overrides {
  /** Copies of the overrides, with the names, keys and rank that they take over. */
  readonly overrides: readonly BeanCandidate[];
  /** For each removed bean, by index: the override that removed it. */
  readonly removedBy: ReadonlyMap<number, BeanCandidate>;
}

/** Finds the beans that each override removes. Where two are aimed at one bean, the later wins. */
export function resolveOverrides(
  beans: readonly BeanCandidate[],
  { ancestors, diagnostics }: PlanningContext,
): Overrides {
  const originals = new BeanIndex(beans.filter((bean) => !bean.override));
  const removedBy = new Map<number, BeanCandidate>();
  const standing = new Set<StandIn>();

  for (const override of beans.filter((bean) => bean.override)) {
    const later = new StandIn(override, originals, ancestors);
    const superseded = [...standing].filter((earlier) => takeOver(earlier, later));
    const problem = mismatchOf(later, superseded, originals.beans);
    if (problem) diagnostics.complain(problem);
    if (later.originals.length + superseded.length === 0) continue;

    for (const earlier of superseded) {
      standing.delete(earlier);
      removedBy.set(earlier.override.index, override);
    }
    standing.add(later);
    for (const bean of later.local) {
      if (later.byName) diagnostics.restsOnName(bean);
      if (bean.exclusion === undefined) removedBy.set(bean.index, override);
    }
  }
  return { overrides: Array.from(standing, (standIn) => standIn.toCandidate()), removedBy };
}

/** Lets the later take from the earlier what both are aimed at. Says whether the earlier has nothing left. */
function takeOver(earlier: StandIn, later: StandIn): boolean {
  if (!later.byName && later.aimedKeys.some((key) => earlier.keys.includes(key))) return true;
  const overlaps = later.originals.some((bean) => earlier.originals.includes(bean));
  if (!overlaps || !earlier.yieldsTo(later)) return false;
  earlier.giveWayTo(later);
  return earlier.names.size === 0;
}

function mismatchOf(
  standIn: StandIn,
  superseded: readonly StandIn[],
  beans: readonly BeanCandidate[],
): Problem | undefined {
  const { override, byName, aimedKeys, originals } = standIn;
  const matchedKeys = [...originals.flatMap((bean) => bean.spec.keys), ...superseded.flatMap(({ keys }) => keys)];
  const labels = byName ? [] : aimedKeys.filter((key) => !matchedKeys.includes(key)).map(labelOf);
  if (labels.length === 0 && originals.length + superseded.length > 0) return undefined;

  const byKey = labels.length > 0;
  const wanted = labels[0] ?? override.name;
  const known = beans.flatMap((bean) => (byKey ? bean.spec.keys.map(labelOf) : bean.name));
  const namesake = byKey
    ? `Another key is also labelled ${wanted}: a package may be installed twice.`
    : 'A bean of that name provides other keys.';
  const hint = known.includes(wanted) ? namesake : didYouMean(wanted, known);
  return {
    code: 'unmatched-override',
    message: `An override matches nothing: no bean, active or skipped, ${byKey ? `provides ${listOf(labels, 'or')}` : `is named ${wanted}`}.`,
    cure: hint ?? 'Give the key to override in provides. To add a new bean, list it in beans.',
  };
}
