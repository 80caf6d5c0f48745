import { type Entry, type Name, parseName, segmentsSpelling } from '@adzuki/core/internal';

export const isSameProperty = (a: Name, b: Name): boolean => a.flat === b.flat && segmentsSpelling(a, b) >= 0;

const contains = (outer: Name, inner: Name): boolean =>
  outer.flat === '' || (inner.flat.startsWith(outer.flat) && inner.ends.includes(outer.flat.length));

/** Whether setting one may change what the other reads as: they are spelled alike, or one lies under the other. */
export const overlaps = (a: Name, b: Name): boolean => contains(a, b) || contains(b, a);

/** The names in an entry's placeholders. A name that is built from another placeholder is the root, which overlaps all. */
export function placeholdersIn({ value }: Entry): Name[] {
  const found = value.matchAll(/\$\{([^${}:]*)(?=(.?))/g);
  return Array.from(found, ([, name, next]) => parseName(next === '$' ? '' : name!.trim()));
}
