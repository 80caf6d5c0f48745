import type { Form } from '../../definitions/dependency.js';
import { labelOf, tagOf, toKey } from '../../definitions/key.js';
import { readBean } from '../../definitions/read-bean.js';
import type { BeanSpec, ConditionSpec } from '../../definitions/spec.js';
import { problemsOf } from '../../errors/adzuki-error.js';
import { sentence } from '../../errors/wording.js';
import { NONE } from '../../support/values.js';
import type { Key } from '../../types/keys.js';
import type { Complain, Problem } from '../../types/problem.js';
import type { BeanCandidate, Candidate } from '../candidates.js';
import type { ExternalIndex } from '../options.js';

/** What an external bean asks of the other container. */
export interface ExternalQuery {
  readonly key: Key;
  /** The name that it is bound under, if it was asked for by one. */
  readonly name: string | undefined;
  /** Every binding of the key is wanted, as an array. */
  readonly all: boolean;
}

/** A bean for each key, and each name of a key, that a definition mentions and the other container has. */
export function externalSpecs(
  candidates: readonly Candidate[],
  external: ExternalIndex,
  complain: Complain,
): BeanSpec[] {
  const specs: BeanSpec[] = [];
  for (const [key, names] of mentionsOf(candidates)) {
    try {
      for (const name of [undefined, ...names]) {
        if (external.has(key, name)) specs.push(specFor({ key, name, all: false }, external.name, complain));
      }
    } catch (thrown) {
      const describe = (message: string): Problem => ({
        code: 'external-failed',
        message: `${external.name} could not say whether it has ${labelOf(key)}: ${sentence(message)}`,
      });
      problemsOf(thrown, describe).forEach(complain);
    }
  }
  return specs;
}

function specFor(query: ExternalQuery, owner: string, complain: Complain): BeanSpec {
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
  providedBy: (bean: BeanCandidate) => readonly unknown[] = (bean) => bean.spec.keys,
): Map<Key, Set<string>> {
  const mentions = new Map<Key, Set<string>>();
  const mention = (value: unknown, ...names: unknown[]): void => {
    const key = toKey(value);
    if (key === undefined) return;
    if (!mentions.has(key)) mentions.set(key, new Set());
    for (const name of names) if (typeof name === 'string') mentions.get(key)!.add(name);
  };
  const inDependency = (dep: unknown): void => {
    const form = dep as Form;
    if (tagOf(dep) === undefined || toKey(dep) !== undefined) mention(dep);
    else if ('dep' in form) inDependency(form.dep);
    else if ('deps' in form) form.deps.forEach(inDependency);
    else if ('key' in form) mention(form.key);
    else if (form['~kind'] === 'named') mention(form.keys[0], form.name);
  };
  const inCondition = (condition: ConditionSpec, ownKeys: readonly Key[]): void => {
    if ('parts' in condition) for (const part of condition.parts) inCondition(part, ownKeys);
    // A condition on a bare name most likely means another bean of the same kind.
    else if ('keys' in condition) for (const key of [...condition.keys, ...ownKeys]) mention(key, ...condition.names);
  };

  for (const candidate of candidates) {
    if (candidate.exclusion !== undefined) continue;
    const ownKeys = candidate.kind === 'bean' ? candidate.spec.declared : NONE;
    for (const condition of candidate.spec.conditions) inCondition(condition, ownKeys);
    if (candidate.kind === 'configuration') continue;
    candidate.spec.deps.forEach(inDependency);
    if (candidate.kind === 'customizer') mention(candidate.spec.key);
    else {
      if (!candidate.hidden) for (const key of providedBy(candidate)) mention(key);
      for (const field of candidate.spec.fields) inDependency(field.dep);
      candidate.spec.dependsOn.forEach(inDependency);
    }
  }
  return mentions;
}
