import { append, components, cycleThrough } from '../../model/graph.js';
import { invalidKey, toKey } from '../../model/key.js';
import type { Complain } from '../../model/problem.js';
import { withPackage } from '../titles.js';
import { type Auto, type FindAutos, followRef, isAuto } from './read-autos.js';

/** Keeps the order of `autos`, but puts in front of each all that its `after`, or their `before`, asks for. */
export function pullPredecessorsForward(autos: readonly Auto[], find: FindAutos, complain: Complain): Auto[] {
  const places = new Map(autos.map((auto, place) => [auto, place]));
  const predecessors = new Map<Auto, Auto[]>();
  for (const auto of autos) {
    for (const side of ['after', 'before'] as const) {
      for (const reference of auto.spec[side]) {
        if (toKey(reference) === undefined && !isAuto(followRef(reference))) {
          auto.faults.push(invalidKey(reference, `An entry of ${side} on ${auto.name}`));
        }
        for (const other of find(reference)) {
          if (side === 'after') append(predecessors, auto, other);
          else append(predecessors, other, auto);
        }
      }
    }
  }
  for (const earlier of predecessors.values()) earlier.sort((a, b) => places.get(a)! - places.get(b)!);

  const predecessorsOf = (auto: Auto): Auto[] => predecessors.get(auto) ?? [];
  const groups = components(autos, predecessorsOf);
  for (const group of groups) {
    if (group.length === 1 && !predecessorsOf(group[0]!).includes(group[0]!)) continue;
    const cycle = cycleThrough(group[0]!, group, predecessorsOf);
    const edges = cycle.slice(1).map((earlier, i) => {
      const later = cycle[i]!;
      const saysAfter = later.spec.after.some((reference) => find(reference).includes(earlier));
      return saysAfter
        ? `${withPackage(later.name, later.package)} is after ${earlier.name}`
        : `${withPackage(earlier.name, earlier.package)} is before ${later.name}`;
    });
    complain({
      code: 'order-cycle',
      message: 'Auto-configurations are ordered in a cycle.',
      details: { Edges: edges },
      cure: 'Remove one edge. Conditions see every bean whatever the order, which only settles ties between defaults.',
    });
  }
  return groups.flat();
}
