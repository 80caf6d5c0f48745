import { kindOf } from '../model/errors/wording.js';
import type { Key } from '../model/key-types.js';
import { invalidKey, labelOf, toKey } from '../model/key.js';
import type { Problem } from '../model/problem.js';
import type { LinkedBean } from '../plan/link/linked-bean.js';
import { stateOf } from '../state/bean-state.js';
import { failure } from '../state/failures.js';
import type { ContainerState, ScopeState } from '../state/owner.js';

/** Puts the values that `createScope` was given in its `instances`. */
export function supply(scope: ScopeState, pairs: unknown): void {
  const { container, instances } = scope;
  if (!Array.isArray(pairs)) refuseScope(container, notPairs(kindOf(pairs)));
  for (let i = 0; i < pairs.length; i++) {
    const pair: unknown = pairs[i];
    if (!Array.isArray(pair)) refuseScope(container, notPairs('other entries'));
    const indexes = container.scopeValues.get(pair[0]) ?? scopeIndexesFor(pair[0], container);
    if (pair[1] === undefined) refuseScope(container, undefinedValue(toKey(pair[0])!));
    for (let j = 0; j < indexes.length; j++) instances[indexes[j]!] = pair[1];
  }
}

function scopeIndexesFor(given: unknown, container: ContainerState): readonly number[] {
  const key = toKey(given) ?? refuseScope(container, invalidKey(given, 'The key of a scope value'));
  const declared = declarationsOf(key, container);
  if (declared.length === 0) refuseScope(container, undeclaredValue(key));
  // One that an override removed takes no value.
  const indexes = declared.filter((bean) => bean.linked).map((bean) => stateOf(bean, container).scopeIndex);
  container.scopeValues.set(key, indexes);
  return indexes;
}

function declarationsOf(key: Key, container: ContainerState | undefined): LinkedBean[] {
  if (!container) return [];
  const own = container.beanPlan.graph.all
    .withKey(key)
    .filter(({ spec }) => spec.use === 'supplied' && spec.declared[0] === key);
  return [...own, ...declarationsOf(key, container.parent)];
}

function refuseScope(container: ContainerState, problem: Problem): never {
  throw failure(container, [problem], 'open a scope');
}

const notPairs = (given: string): Problem => ({
  code: 'invalid-option',
  message: `createScope takes an array of pairs, but got ${given}.`,
  cure: 'Write createScope([[Request, request]]).',
});

const undefinedValue = (key: Key): Problem => ({
  code: 'missing-scope-value',
  message: `The scope value for ${labelOf(key)} is undefined.`,
  cure: 'For an empty value, use null.',
});

const undeclaredValue = (key: Key): Problem => ({
  code: 'undeclared-scope-value',
  message: `${labelOf(key)} is not declared as a scope value.`,
  cure: `List scopeValue(${labelOf(key)}) in beans.`,
});
