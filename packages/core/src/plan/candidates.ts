// A candidate is anything that conditions decide. None is ever edited: a pass that renames one returns a copy with the
// same index, so candidates of one plan are compared by index.
import type { BeanSpec, ConfigurationSpec, CustomizerSpec, Naming, Spec } from '../definitions/spec.js';
import type { Problem } from '../model/problem.js';
import { NONE } from '../model/values.js';

interface CandidateOf<S extends Spec> {
  readonly kind: S['kind'];
  /** Its place in the order that settles ties. */
  readonly index: number;
  readonly spec: S;
  readonly name: string;
  readonly naming: Naming;
  /** Listed by the app or as an auto-configuration, so it needs no importer. */
  readonly root: boolean;
  /** The configurations that declare or import it. One must be active, unless it is a root. */
  readonly parents: readonly ConfigurationCandidate[];
  /** First reached through an auto-configuration. */
  readonly library: boolean;
  readonly package: string | undefined;
  /** Why it is excluded, if it is. */
  readonly exclusion: string | undefined;
  /** What is wrong with its definition. */
  readonly faults: readonly Problem[];
}

export interface BeanCandidate extends CandidateOf<BeanSpec> {
  /** Other names that it answers to. */
  readonly aliases: readonly string[];
  /** It is the instance of a class that is only a configuration. Reports leave it out. */
  readonly hidden: boolean;
  readonly override: boolean;
}

export interface ConfigurationCandidate extends CandidateOf<ConfigurationSpec> {
  readonly children: readonly Candidate[];
  /** The bean for a class's own instance. */
  readonly instance: BeanCandidate | undefined;
  /** Active whatever any condition says. */
  readonly unconditional: boolean;
  /** Its beans' names before and after `prefix`, so that they can name each other. */
  readonly renamed: ReadonlyMap<string, string> | undefined;
}

export type CustomizerCandidate = CandidateOf<CustomizerSpec>;

export type Candidate = BeanCandidate | ConfigurationCandidate | CustomizerCandidate;

export const isBean = (candidate: Candidate): candidate is BeanCandidate => candidate.kind === 'bean';

export const childrenOf = (candidate: Candidate): readonly Candidate[] =>
  candidate.kind === 'configuration' ? candidate.children : NONE;

/** The configuration that a bean is the instance of. */
export function configurationOf(candidate: Candidate): ConfigurationCandidate | undefined {
  const [parent] = candidate.parents;
  return parent?.instance?.index === candidate.index ? parent : undefined;
}

/** The list with some candidates exchanged for their copies. */
export function withCopies(candidates: readonly Candidate[], copies: Iterable<Candidate>): readonly Candidate[] {
  const result = [...candidates];
  for (const copy of copies) result[copy.index] = copy;
  return result;
}

/** Lowest `order` first, and those with none last. Sorting is stable, so ties keep their places. */
export function byOrder<T extends { readonly spec: { readonly order: number | undefined } }>(a: T, b: T): number {
  return (a.spec.order ?? Infinity) - (b.spec.order ?? Infinity) || 0;
}

/** What a name means when `user` says it: a prefixed configuration's beans name each other without the prefix. */
export function nameSeenFrom(user: Candidate | undefined, name: string): string {
  return user?.parents[0]?.renamed?.get(name) ?? name;
}
