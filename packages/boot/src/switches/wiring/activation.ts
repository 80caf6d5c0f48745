import type { Key } from '@adzuki/core';
import {
  type BeanCandidate,
  BeanIndex,
  type BeanPlan,
  type Candidate,
  components,
  isBean,
  nameSeenFrom,
  parseName,
  reachable,
  replacersOf,
} from '@adzuki/core/internal';
import { overlaps } from '../settings/names.js';
import { type Causes, joinCauses, type Switchboard } from '../settings/switchboard.js';
import { readingsOf, simpleConditionsOf } from '../settings/readings.js';
import { candidatesOf } from '../candidates.js';

/** Which switches can decide whether each candidate is active. It may name too many, and never too few. */
export class Activation {
  readonly candidates: readonly Candidate[];
  readonly beans: BeanIndex;
  /** The groups of candidates whose bean conditions wait on each other. */
  readonly loops: Candidate[][] = [];
  /** By index. */
  private readonly causes = new Map<number, Causes>();

  constructor(
    readonly plan: BeanPlan,
    readonly board: Switchboard,
  ) {
    this.candidates = candidatesOf(plan);
    this.beans = new BeanIndex(this.candidates.filter(isBean));
    const inputs = new Map(this.candidates.map((each) => [each, this.inputsOf(each)]));
    for (const group of components(this.candidates, (each) => inputs.get(each)!)) {
      const readings = group.flatMap((each) => readingsOf(each, plan));
      const upstream = group.flatMap((each) => inputs.get(each)!).flatMap(({ index }) => this.causes.get(index) ?? []);
      const causes = joinCauses([...readings.map((reading) => board.behind(reading)), ...new Set(upstream)]);
      for (const { index } of group) this.causes.set(index, causes);
      if (group.length > 1 && group.some((each) => this.watchedBy(each).length > 0)) this.loops.push(group);
    }
  }

  causesOf(candidates: readonly Candidate[]): Causes {
    return joinCauses([...new Set(candidates.flatMap(({ index }) => this.causes.get(index) ?? []))]);
  }

  readonly isAlwaysActive = (candidate: Candidate): boolean =>
    this.isFixed(candidate) && this.plan.decision.isActive(candidate);

  readonly mayBeActive = (candidate: Candidate): boolean =>
    !this.isFixed(candidate) || this.plan.decision.isActive(candidate);

  /** The beans that may answer to a key, a name, or both. An alias hides its target only while it is active. */
  answering(key: Key | undefined, name: string | undefined): readonly BeanCandidate[] {
    if (name !== undefined) return this.beans.matching(key, name);
    return this.beans.withKey(key!).filter(({ spec }) => !spec.qualifiedOnly);
  }

  /** Where an alias and its target are both among some beans, they count once: those that decide whether they do. */
  decidingRedirects(beans: readonly BeanCandidate[]): BeanCandidate[] {
    return beans.flatMap((alias) => {
      const targets = (alias.spec.redirectsTo ?? []).flatMap((key) => this.answering(key, undefined));
      return targets.some((target) => beans.includes(target)) ? [alias, ...targets] : [];
    });
  }

  /** The configurations with conditions whose defaults give a property that a candidate's conditions read. */
  defaultsReadBy(candidate: Candidate): Candidate[] {
    const { conditional } = this.plan.decision.replacement.defaults;
    if (conditional.length === 0) return [];
    const read = readingsOf(candidate, this.plan)
      .flatMap(({ names, questions }) => [...names, ...questions.map(({ name }) => parseName(name))])
      .flatMap((name) => this.board.namesBehind(name));
    const isRead = ({ name }: { name: string }): boolean => read.some((each) => overlaps(each, parseName(name)));
    return conditional.filter(({ spec }) => spec.defaults!.entries.some(isRead));
  }

  private isFixed({ index }: Candidate): boolean {
    const causes = this.causes.get(index);
    return !causes || (causes.switches.size === 0 && !causes.isDisplaceable);
  }

  /** The candidates that have a say in whether one is active, and in which name it has. */
  inputsOf(candidate: Candidate): Candidate[] {
    const { replacement } = this.plan.decision;
    if (replacement.removedBy.has(candidate.index)) return [];
    const inputs = [
      ...(candidate.root ? [] : candidate.parents),
      ...this.watchedBy(candidate),
      ...replacersOf(candidate, replacement),
      ...(replacement.targetsOf.get(candidate.index) ?? []),
    ];
    return inputs.map(({ index }) => replacement.candidates[index]!).filter(({ exclusion }) => exclusion === undefined);
  }

  private watchedBy(candidate: Candidate): BeanCandidate[] {
    const queries = simpleConditionsOf(candidate).filter((condition) => 'keys' in condition);
    const seen = queries.flatMap(({ keys, names }) => [
      ...keys
        .map((key) => this.answering(key, undefined))
        .flatMap((beans) => [...beans, ...this.decidingRedirects(beans)]),
      ...names.flatMap((name) => this.beans.withName(nameSeenFrom(candidate, name))),
    ]);
    return seen.filter((bean) => !comesOnlyFrom(candidate, bean));
  }
}

/** Whether a bean is the candidate, or is there through it alone. Its conditions do not see such a bean. */
function comesOnlyFrom(candidate: Candidate, bean: Candidate): boolean {
  const enclosing = reachable([bean], ({ root, parents }) => (root || parents.length > 1 ? [] : parents));
  return [...enclosing].some(({ index }) => index === candidate.index);
}
