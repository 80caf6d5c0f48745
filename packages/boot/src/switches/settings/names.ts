import {
  type Entry,
  isAtOrUnder,
  type Name,
  outermostListOf,
  parseName,
  segmentsSpelling,
} from '@adzuki/core/internal';

export const isSameProperty = (a: Name, b: Name): boolean => a.flat === b.flat && segmentsSpelling(a, b) >= 0;

/**
 * Whether setting one may change what the other reads as: they are alike, one lies under the other, or they share a
 * list, which comes whole from one source.
 */
export const overlaps = (a: Name, b: Name): boolean =>
  isAtOrUnder(b, outermostListOf(a) ?? a) || isAtOrUnder(a, outermostListOf(b) ?? b);

/** The names in an entry's placeholders. A name that is built from another placeholder is the root, which overlaps all. */
export function placeholdersIn({ value }: Entry): Name[] {
  const found = value.matchAll(/\$\{([^${}:]*)(?=(.?))/g);
  return Array.from(found, ([, name, next]) => parseName(next === '$' ? '' : name!.trim()));
}
