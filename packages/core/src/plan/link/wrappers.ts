import { injectionsOf, type Mention } from '../../definitions/mentions.js';
import type { Key } from '../../model/key-types.js';
import { labelOf } from '../../model/key.js';
import type { LinkedBean } from './linked-bean.js';

/** Whether a bean asks for a key that it provides itself. */
export function wraps({ spec }: LinkedBean, key: Key): boolean {
  const isAlone = (asked: Mention): boolean => asked.key === key && !asked.isCollected && asked.names.length === 0;
  return spec.keys.includes(key) && injectionsOf(spec).some(isAlone);
}

/** The key under which a bean stands beside, or in the place of, one of those that it asks for. */
export function wrappedKeyOf(asker: LinkedBean, wanted: readonly LinkedBean[]): Key | undefined {
  return wanted.flatMap(({ spec }) => spec.declared).find((key) => asker.keys.includes(key));
}

export const howToWrap = (key: Key): string =>
  `To wrap whichever bean provides ${labelOf(key)}, write a customizer with replace: true, which returns the wrapper. Several stack, by order.`;
