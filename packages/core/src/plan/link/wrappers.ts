import { labelOf, toKey } from '../../definitions/key.js';
import { isObject } from '../../support/values.js';
import type { Key } from '../../types/keys.js';
import type { LinkedBean } from './linked-bean.js';

/** Whether a bean asks for a key that it provides itself. */
export function wraps({ spec }: LinkedBean, key: Key): boolean {
  const deps = [...spec.deps, ...spec.fields.map((field) => field.dep)];
  return spec.keys.includes(key) && deps.some((dep) => asksFor(dep, key));
}

function asksFor(dep: unknown, key: Key): boolean {
  return isObject(dep) && 'dep' in dep ? asksFor(dep.dep, key) : toKey(dep) === key;
}

export const howToWrap = (key: Key): string =>
  `To wrap whichever bean provides ${labelOf(key)}, write a customizer with replace: true, which returns the wrapper. Several stack, by order.`;
