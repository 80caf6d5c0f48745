import type { Key } from '../model/key-types.js';
import { tagOf, toKey } from '../model/key.js';
import { isObject, NONE, toArray } from '../model/values.js';
import type { Form } from './dependency.js';
import type { BeanSpec, ConditionSpec, Spec } from './spec.js';

/** A key that a dependency or a condition names. */
export interface Mention {
  readonly key: Key;
  /** The bean names that go with it. */
  readonly names: readonly string[];
  /** It is in `all` or `allByName`. */
  readonly isCollected: boolean;
  /** It is in `optional`, with nothing but a name in between. */
  readonly isOptional?: boolean;
}

function mention(value: unknown, names: readonly unknown[] = NONE, isCollected = false): Mention[] {
  const key = toKey(value);
  return key === undefined ? [] : [{ key, names: names.filter((name) => typeof name === 'string'), isCollected }];
}

export function mentionsInDependency(dep: unknown): Mention[] {
  const form = (isObject(dep) ? dep : {}) as Form;
  switch (form['~kind']) {
    case 'optional': {
      const isOptional = toKey(form.dep) !== undefined || tagOf(form.dep) === 'named';
      return mentionsInDependency(form.dep).map((each) => (isOptional ? { ...each, isOptional } : each));
    }
    case 'provider':
    case 'ifInScope':
      return mentionsInDependency(form.dep);
    case 'firstOf':
      return form.deps.flatMap(mentionsInDependency);
    case 'all':
      return mention(form.key, NONE, true);
    case 'named':
      return mention(form.keys[0], [form.name]);
    default:
      return mention(dep);
  }
}

/** The keys of the annotations whose methods a dependency lists. */
function listingsIn(dep: unknown): Key[] {
  const form = (isObject(dep) ? dep : {}) as Form;
  if (form['~kind'] === 'annotatedWith') return [...toArray(toKey(form.annotation))];
  if (form['~kind'] === 'firstOf') return form.deps.flatMap(listingsIn);
  return 'dep' in form ? listingsIn(form.dep) : [];
}

/** The keys of the annotations that a definition takes `annotatedWith` of. */
export function annotationsListedBy(spec: Spec): Key[] {
  if (spec.kind === 'configuration') return [];
  const fields = spec.kind === 'bean' ? spec.fields : NONE;
  return [...spec.deps, ...fields.map((field) => field.dep)].flatMap(listingsIn);
}

/** A condition on a bare name most likely means another bean of `ownKeys`. */
function mentionsInCondition(condition: ConditionSpec, ownKeys: readonly Key[]): Mention[] {
  if ('parts' in condition) return condition.parts.flatMap((part) => mentionsInCondition(part, ownKeys));
  return 'keys' in condition ? [...condition.keys, ...ownKeys].flatMap((key) => mention(key, condition.names)) : [];
}

/** The keys that a bean is given, as arguments or in fields. */
export const injectionsOf = ({ deps, fields }: BeanSpec): Mention[] =>
  [...deps, ...fields.map((field) => field.dep)].flatMap(mentionsInDependency);

/** The keys that a definition asks about or for. */
export function mentionsIn(spec: Spec): Mention[] {
  const ownKeys = spec.kind === 'bean' ? spec.declared : NONE;
  const asked = spec.conditions.flatMap((condition) => mentionsInCondition(condition, ownKeys));
  if (spec.kind === 'configuration') return asked;
  if (spec.kind === 'customizer') return [...asked, ...spec.deps.flatMap(mentionsInDependency), ...mention(spec.key)];
  return [...asked, ...injectionsOf(spec), ...spec.dependsOn.flatMap(mentionsInDependency)];
}
