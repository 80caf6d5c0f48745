import type { Problem } from '@adzuki/core';
import { hasLoaded, type Planner, type Trial } from '../settings/planner.js';
import { type Combination, keyOf, profilesOf, type Switch } from '../settings/switch.js';
import { Activation } from '../wiring/activation.js';
import { Needs } from '../wiring/needs.js';
import { annotationSuspects } from './annotation-suspects.js';
import { captiveSuspects, cycleSuspects, factorySuspects } from './chain-suspects.js';
import { combinationsOf } from './combinations.js';
import { definitionSuspects } from './definition-suspects.js';
import { needSuspects } from './need-suspects.js';
import { Sightings } from './sightings.js';
import type { Suspect } from './suspect.js';
import type { Layout, Variant } from './variants.js';

/** Switches that are combined with each other, and the suspects that rest on just those. */
interface Group {
  readonly fixed: Combination;
  readonly switches: readonly Switch[];
  readonly suspects: Suspect[];
}

/** A group that had more combinations than could be planned. */
export interface Cut {
  readonly switches: readonly Switch[];
  readonly suspects: readonly Suspect[];
  /** Every combination of fewer settings was tried. */
  readonly size: number;
  readonly covered: number;
}

/** Plans the combinations of each group of switches, with all other switches left as they are. */
export class Search {
  readonly sightings = new Sightings();
  readonly cuts: Cut[] = [];
  /** The smallest combination under which each problem kept the settings from loading. */
  readonly unloadable = new Map<string, { readonly combination: Combination; readonly problem: Problem }>();
  private readonly tried = new Set<string>();

  constructor(
    private readonly planner: Planner,
    private readonly layout: Layout,
  ) {}

  get plans(): number {
    return this.tried.size;
  }

  record(combination: Combination, trial: Trial): void {
    this.tried.add(keyOf(combination));
    if (hasLoaded(trial)) return this.sightings.record(combination, trial);
    // Exclusive profiles are no combination at all, but one that cannot be chosen even alone is worth a word.
    const isSeveral = profilesOf([...this.planner.pins, ...combination]).length > 1;
    const [problem] = trial.problems.filter(({ code }) => !isSeveral || code !== 'conflicting-profiles');
    if (!problem) return;
    const id = problem.code === 'conflicting-profiles' ? profilesOf(combination).join() : problem.message;
    if (!this.unloadable.has(id)) this.unloadable.set(id, { combination, problem });
  }

  run(only: readonly unknown[] | undefined, maxPlans: number): void {
    const { variants } = this.layout;
    for (const { combination, trial } of variants) this.record(combination, trial);
    const groups = variants.filter(({ trial }) => hasLoaded(trial)).flatMap((variant) => this.groupsOf(variant, only));
    groups.sort((a, b) => a.switches.length - b.switches.length);
    // Large groups must starve neither the single settings, where most faults are, nor the groups after them.
    for (const group of groups) this.explore(group, maxPlans, 1);
    for (const [i, group] of groups.entries()) {
      const left = maxPlans - this.plans;
      const cut = this.explore(group, this.plans + (i === groups.length - 1 ? left : Math.ceil(left / 2)));
      if (cut) this.cuts.push(cut);
    }
  }

  private groupsOf({ combination: fixed, trial }: Variant, only: readonly unknown[] | undefined): Group[] {
    const { board, shaping } = this.layout;
    const needs = new Needs(new Activation(trial.plan, board), only);
    const suspects = [
      ...needSuspects(needs, this.sightings),
      ...cycleSuspects(needs),
      ...captiveSuspects(needs, this.sightings),
      ...factorySuspects(needs),
      ...definitionSuspects(needs),
      ...annotationSuspects(needs),
    ];
    const groups = new Map<string, Group>();
    for (const suspect of suspects) {
      const switches = board
        .switchesFor(suspect.causes)
        .filter((each) => each.settings.length > 0 && !shaping.includes(each));
      const id = switches.map((each) => board.all.indexOf(each)).join();
      if (!groups.has(id)) groups.set(id, { fixed, switches, suspects: [] });
      groups.get(id)!.suspects.push(suspect);
    }
    return [...groups.values()];
  }

  /** Tries a group's combinations of up to `most` settings, until `limit` plans have been made in all. */
  private explore({ fixed, switches, suspects }: Group, limit: number, most = Infinity): Cut | undefined {
    let covered = 0;
    for (const combination of combinationsOf(switches, fixed, this.layout.board)) {
      const size = combination.length;
      if (size - fixed.length > most) break;
      if (!this.tried.has(keyOf(combination))) {
        const open = suspects.filter(({ isSettled }) => !isSettled?.(size));
        if (open.length === 0) break;
        if (this.plans >= limit) return { switches, suspects: open, size, covered };
        this.record(combination, this.planner.plan(combination));
      }
      covered++;
    }
    return undefined;
  }
}
