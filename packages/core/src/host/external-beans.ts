import { mentionsIn } from '../definitions/mentions.js';
import { readBean } from '../definitions/read-bean.js';
import type { BeanSpec } from '../definitions/spec.js';
import { problemsOf } from '../model/errors/adzuki-error.js';
import { sentence } from '../model/errors/wording.js';
import type { Key } from '../model/key-types.js';
import { labelOf } from '../model/key.js';
import type { Complain, Problem } from '../model/problem.js';
import { NONE } from '../model/values.js';
import { BeanIndex } from '../plan/bean-index.js';
import { type BeanCandidate, type Candidate, isBean } from '../plan/candidates.js';
import type { ExternalQuery, Host } from './api.js';

/** A bean for each key, and each name of a key, that a definition mentions and the host has. */
export function externalSpecs(candidates: readonly Candidate[], host: Host, complain: Complain): BeanSpec[] {
  const specs: BeanSpec[] = [];
  const beans = new BeanIndex(candidates.filter(isBean));
  const targetsOf = (key: Key): Key[] =>
    beans.withKey(key).flatMap(({ spec }) => spec.keys.filter((target) => host.redirects?.(key, target)));
  for (const [key, names] of mentionsOf(candidates)) {
    try {
      for (const name of [undefined, ...names]) {
        if (!host.has(key, name)) continue;
        const spec = externalSpec({ key, name, all: false }, host.name, complain);
        specs.push(name === undefined ? { ...spec, redirectsTo: targetsOf(key) } : spec);
      }
    } catch (thrown) {
      const describe = (message: string): Problem => ({
        code: 'external-failed',
        message: `${host.name} could not say whether it has ${labelOf(key)}: ${sentence(message)}`,
      });
      problemsOf(thrown, describe).forEach(complain);
    }
  }
  return specs;
}

export function externalSpec(query: ExternalQuery, owner: string, complain: Complain = () => {}): BeanSpec {
  const { key, name } = query;
  // The other container caches and disposes it, so here it is a transient with no hooks.
  const options = {
    provides: key,
    name,
    scope: 'transient',
    qualifiedOnly: !!name,
    init: false,
    destroy: false,
  } as const;
  const spec = readBean(options, {}, { use: 'external', target: query, owner, deps: NONE }, complain);
  // The other container answers for each key separately, superclasses included.
  return { ...spec, keys: [key], naming: 'derived' };
}

/** The keys that definitions mention, each with the names used with it. `providedBy` says which of a bean's own count. */
export function mentionsOf(
  candidates: readonly Candidate[],
  providedBy: (bean: BeanCandidate) => readonly Key[] = (bean) => bean.spec.keys,
): Map<Key, Set<string>> {
  const mentions = new Map<Key, Set<string>>();
  const add = (key: Key, names: readonly string[]): void => {
    const known = mentions.get(key) ?? new Set();
    for (const name of names) known.add(name);
    mentions.set(key, known);
  };
  for (const candidate of candidates) {
    if (candidate.exclusion !== undefined) continue;
    for (const { key, names } of mentionsIn(candidate.spec)) add(key, names);
    if (isBean(candidate) && !candidate.hidden) for (const key of providedBy(candidate)) add(key, NONE);
  }
  return mentions;
}
