import { type Entry, isIndex, type Name, nameOf, parseName, segmentsSpelling } from '@adzuki/core/internal';

export const isSameProperty = (a: Name, b: Name): boolean => a.flat === b.flat && segmentsSpelling(a, b) >= 0;

const contains = (outer: Name, inner: Name): boolean =>
  outer.flat === '' || (inner.flat.startsWith(outer.flat) && inner.ends.includes(outer.flat.length));

/** A list comes whole from one source, so setting one item's field hides all the others. */
function outermostListOf(name: Name): Name {
  const at = name.segments.findIndex(isIndex);
  return at < 1 ? name : nameOf(name.segments.slice(0, at), name.variable);
}

/** Whether setting one may change what the other reads as: they are alike, one lies under the other, or they share a list. */
export const overlaps = (a: Name, b: Name): boolean =>
  contains(outermostListOf(a), b) || contains(outermostListOf(b), a);

/** The names in an entry's placeholders. A name that is built from another placeholder is the root, which overlaps all. */
export function placeholdersIn({ value }: Entry): Name[] {
  const found = value.matchAll(/\$\{([^${}:]*)(?=(.?))/g);
  return Array.from(found, ([, name, next]) => parseName(next === '$' ? '' : name!.trim()));
}
