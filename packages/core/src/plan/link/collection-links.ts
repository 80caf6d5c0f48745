import { listOf } from '../../model/errors/wording.js';
import type { Key } from '../../model/key-types.js';
import { labelOf } from '../../model/key.js';
import type { Problem } from '../../model/problem.js';
import { NONE } from '../../model/values.js';
import { type BeanIndex, nearest } from '../bean-index.js';
import type { Diagnostics } from '../diagnostics.js';
import type { Link, LinkedBean } from './linked-bean.js';
import { ambiguous, type Miss } from './miss.js';
import { fitsEveryKey, isOverrideOf, type Removal } from './removals.js';

/** One container's beans of a key, with the overrides that keep the places of those that they removed. */
export function membersOf(key: Key, index: BeanIndex<LinkedBean>, removals: readonly Removal[]): LinkedBean[] {
  const overrides = new Set(removals.filter(fitsEveryKey).map(({ standIn }) => standIn));
  const standIns = overrides.size > 0 ? index.beans.filter((bean) => overrides.has(bean.candidate)) : NONE;
  return [...standIns, ...index.matching(key, undefined)];
}

/** The warning for a child's overrides that are aimed at some of an ancestor's collection, and hide the rest too. */
export function hiddenByOverrides(
  key: Key,
  members: readonly LinkedBean[],
  ancestors: readonly BeanIndex<LinkedBean>[],
): Problem | undefined {
  const singlesOut = ({ candidate }: LinkedBean): boolean => candidate.override && !isOverrideOf(key, candidate);
  if (members.length === 0 || !members.every(singlesOut)) return undefined;
  const overridden = members.flatMap(({ name, aliases }) => [name, ...aliases]);
  const inherited = nearest(ancestors, (index) => index.matching(key, undefined));
  const hidden = inherited.filter(({ name }) => !overridden.includes(name));
  if (hidden.length === 0) return undefined;
  return {
    code: 'removed-by-override',
    message: `all(${labelOf(key)}) would lose ${listOf(hidden.map((bean) => bean.title))}: in a child, ${members[0]!.title} hides all of the parent's beans of that key.`,
    cure: 'Give the override to the parent.',
  };
}

/** A map would lose one of two beans that share a name. */
export function linkMap(key: Key, beans: readonly LinkedBean[], diagnostics: Diagnostics | undefined): Link | Miss {
  const names = new Set<string>();
  for (const { name, candidate } of beans) {
    if (names.has(name)) {
      const namesakes = beans.filter((bean) => bean.name === name);
      return ambiguous({ key, name }, namesakes);
    }
    names.add(name);
    diagnostics?.restsOnName(candidate);
  }
  return { kind: 'list', beans, collect: (instances) => new Map(beans.map(({ name }, i) => [name, instances[i]])) };
}
