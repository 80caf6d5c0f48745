import type { Key, PlannedBean } from '@adzuki/core';
import { isObject, tagOf, toKey } from '@adzuki/core/internal';
import { configurationsAbove, elementOf } from './elements.js';

/** A key that a dependency or a condition names. */
interface Mention {
  readonly key: Key;
  /** It is in `all` or `allByName`. */
  readonly isCollected: boolean;
}

function mentionsIn(value: unknown, isCollected = false): Mention[] {
  const key = toKey(value);
  if (key !== undefined) return [{ key, isCollected }];
  if (!isObject(value) || tagOf(value) === 'bean') return [];
  const parts = [value.dep, value.key, value.deps, value.keys, value.parts].flat();
  return parts.flatMap((part) => mentionsIn(part, tagOf(value) === 'all'));
}

/** The keys in a bean's dependencies. */
export function askedBy(bean: PlannedBean): Mention[] {
  const { deps, fields = [] } = elementOf(bean).spec;
  return [...deps, ...fields].flatMap((dep) => mentionsIn(dep));
}

/** The keys that a bean's dependencies, customizers and conditions name, with those of its configurations. */
export function mentionedBy(bean: PlannedBean): Mention[] {
  const element = elementOf(bean);
  const configurations = configurationsAbove(element);
  const conditions = [element, ...configurations].flatMap(({ spec }) => spec.conditions);
  const customizerDeps = element.customizers?.flatMap(({ spec }) => spec.deps) ?? [];
  const askers = [bean, ...configurations.flatMap(({ instance }) => instance ?? [])];
  return [...askers.flatMap(askedBy), ...[...conditions, ...customizerDeps].flatMap((each) => mentionsIn(each))];
}
