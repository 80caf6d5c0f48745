import type { Spec } from '../../definitions/spec.js';
import { reachable } from '../../model/graph.js';
import { NONE } from '../../model/values.js';
import { type Candidate, childrenOf, type ConfigurationCandidate } from '../candidates.js';
import type { Auto } from './read-autos.js';

/** A candidate while it is being collected, when its importers are not all known yet. */
export type Draft<C extends Candidate = Candidate> = { -readonly [K in keyof C]: C[K] };

/** What a new candidate is given. The rest starts empty. */
export type Origin = Pick<Candidate, 'index' | 'library' | 'package' | 'faults'>;

export function draftOf(spec: Spec, { index, library, package: from, faults }: Origin): Draft {
  const naming = spec.kind === 'customizer' ? 'derived' : spec.naming;
  // One shape for all three kinds keeps the code that reads them monomorphic.
  return {
    kind: spec.kind,
    index,
    spec,
    name: spec.name,
    naming,
    root: false,
    parents: NONE,
    library,
    package: from,
    exclusion: undefined,
    faults,
    aliases: NONE,
    hidden: false,
    override: false,
    children: spec.kind === 'configuration' ? [] : NONE,
    instance: undefined,
    unconditional: false,
    renamed: undefined,
  } as Draft;
}

/** Records that a configuration declares or imports a candidate. */
export function adopt(parent: Draft<ConfigurationCandidate>, child: Draft): void {
  if (child.parents.at(-1) === parent) return;
  if (child.parents.length === 0) child.parents = [parent];
  else (child.parents as ConfigurationCandidate[]).push(parent);
  (parent.children as Candidate[]).push(child);
}

export function applyPrefix(prefix: string, child: Draft, parent: Draft<ConfigurationCandidate>): void {
  const { name } = child.spec;
  const endsInWord = /[\p{L}\d]$/u.test(prefix);
  child.name = prefix + (endsInWord ? name.charAt(0).toUpperCase() + name.slice(1) : name);
  if (child.kind !== 'bean') return;
  parent.renamed ??= new Map();
  (parent.renamed as Map<string, string>).set(name, child.name);
}

/** An exclusion takes away only what nothing else lists or imports. */
export function markExcluded(drafts: readonly Draft[], excluded: ReadonlyMap<Candidate, Auto>): void {
  const included = reachable<Candidate>(
    drafts.filter((draft) => draft.root),
    childrenOf,
  );
  for (const draft of drafts) {
    if (included.has(draft)) continue;
    const auto = excluded.get(draft);
    draft.exclusion = auto ? `it is in ${auto.excludedBy}` : `${draft.parents[0]!.name} is excluded`;
  }
}

export function markUnconditional(drafts: readonly Draft[]): void {
  const hasNoCondition = (draft: Draft): draft is Draft<ConfigurationCandidate> =>
    draft.kind === 'configuration' && draft.spec.conditions.length === 0;
  const roots = drafts.filter(hasNoCondition).filter((draft) => draft.root);
  for (const draft of reachable(roots, ({ children }) => children.filter(hasNoCondition))) draft.unconditional = true;
}
