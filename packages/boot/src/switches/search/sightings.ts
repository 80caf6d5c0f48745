import type { PlannedBean, Problem } from '@adzuki/core';
import { components, reachable } from '@adzuki/core/internal';
import type { Trial } from '../settings/planner.js';
import type { Combination } from '../settings/switch.js';
import { captivity, FaultIds, stepsOf } from './faults.js';

/** A fault, and the smallest combination that has shown it. */
export interface Sighting {
  readonly id: string;
  readonly problem: Problem;
  readonly combination: Combination;
}

/**
 * The faults seen so far. A plan names one request bean for each singleton, and one cycle for each knot of beans, so
 * this also keeps those that were there but went unnamed.
 */
export class Sightings {
  readonly ids = new FaultIds();
  private readonly smallest = new Map<string, Sighting>();
  /** By the singleton's name and the request bean's: the fewest settings under which one held the other. */
  private readonly held = new Map<string, Map<string, number>>();
  private readonly knots: { readonly size: number; readonly steps: ReadonlySet<string> }[] = [];

  record(combination: Combination, trial: Trial): void {
    const size = combination.length;
    for (const [id, problem] of this.ids.faultsIn(trial))
      if (!this.has(id, size)) this.smallest.set(id, { id, problem, combination });
    const codes = new Set(trial.problems.map(({ code }) => code));
    if (codes.has('captive-bean')) this.recordHeld(trial.plan.graph.linked, size);
    if (codes.has('dependency-cycle')) this.knots.push({ size, steps: stepsInKnots(trial.plan.graph.linked) });
  }

  /** Whether a fault has shown under `size` settings or fewer. */
  has(id: string, size: number): boolean {
    return (this.smallest.get(id)?.combination.length ?? Infinity) <= size;
  }

  hasHeld(singleton: string, held: string, size: number): boolean {
    return (this.held.get(singleton)?.get(held) ?? Infinity) <= size;
  }

  /** Whether a combination of `size` settings could show a request bean that the singleton was seen to hold, sooner. */
  mayShowHeld(singleton: string, size: number): boolean {
    const pairs = [...(this.held.get(singleton) ?? [])];
    return pairs.some(([held, least]) => !this.has(captivity(singleton, held), Math.max(least, size)));
  }

  /** Fewest settings first. A cycle that was there under fewer, behind another, is left for when that one is mended. */
  get all(): Sighting[] {
    const wasHidden = ({ problem: { code, path }, combination }: Sighting): boolean =>
      code === 'dependency-cycle' &&
      this.knots.some(
        ({ size, steps }) => size < combination.length && stepsOf(path!).every((step) => steps.has(step)),
      );
    const sightings = [...this.smallest.values()].filter((sighting) => !wasHidden(sighting));
    return sightings.sort((a, b) => a.combination.length - b.combination.length);
  }

  private recordHeld(beans: readonly PlannedBean[], size: number): void {
    const scopedNeedsOf = (bean: PlannedBean): PlannedBean[] =>
      bean.scope === 'request' ? [] : bean.needs.filter((need) => need.needsScope);
    for (const singleton of beans.filter(({ scope }) => scope === 'singleton')) {
      for (const { name, scope } of reachable([singleton], scopedNeedsOf)) {
        if (scope !== 'request' || this.hasHeld(singleton.name, name, size)) continue;
        this.held.set(singleton.name, (this.held.get(singleton.name) ?? new Map<string, number>()).set(name, size));
      }
    }
  }
}

function stepsInKnots(beans: readonly PlannedBean[]): Set<string> {
  const stepsIn = (knot: readonly PlannedBean[]): string[] =>
    knot.flatMap((bean) =>
      bean.needs.filter((need) => knot.includes(need)).flatMap((need) => stepsOf([bean.name, need.name])),
    );
  return new Set(components(beans, (bean) => bean.needs).flatMap(stepsIn));
}
