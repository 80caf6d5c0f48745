import { NONE } from '../model/values.js';
import { isDottedName, type Name, nameOf, nestedName, parseName, partsOf, withoutBrackets } from './names.js';
import type { EntryNotes, PropertyEntry, PropertySource } from './source.js';

/** One stored value. */
export interface Entry {
  readonly written: string;
  readonly name: Name;
  /** For each segment of its name: the nested key or the list's index that begins there, if one does. */
  readonly keys: readonly (WrittenKey | undefined)[];
  readonly value: string;
  readonly origin: string;
  readonly flag: boolean | undefined;
  readonly notes: EntryNotes;
  readonly source: PropertySource;
  /** The entry whose JSON text it is from. */
  readonly within?: Entry;
}

export interface WrittenKey {
  /** A number is a list's index. */
  readonly key: string | number;
  /** How many segments it spells. */
  readonly size: number;
}

/** An entry at or under the name that was asked for, which takes up the first `depth` segments of its own. */
export interface Hit {
  readonly entry: Entry;
  readonly depth: number;
}

export const segmentsBelow = ({ entry, depth }: Hit): number => entry.name.segments.length - depth;
export const isExact = (hit: Hit): boolean => segmentsBelow(hit) === 0;
export const nextSegment = ({ entry, depth }: Hit): string | undefined => entry.name.segments[depth];
export const nextKey = ({ entry, depth }: Hit): WrittenKey | undefined => entry.keys[depth];
export const descend = ({ entry, depth }: Hit, size: number): Hit => ({ entry, depth: depth + size });

/** The next `size` segments, run together without what their spellings differ in. */
export function flatBelow({ entry: { name }, depth }: Hit, size: number): string {
  return name.flat.slice(name.ends[depth - 1] ?? 0, name.ends[depth + size - 1]);
}

const NO_NOTES: EntryNotes = {};

export function entryOf(given: PropertyEntry, source: PropertySource): Entry {
  const { name: written, value, origin = source.name, flag, '~notes': notes = NO_NOTES } = given;
  // The app may have renamed an entry that it took from another source.
  const path = notes.path?.reduce(nestedName, '') === written ? notes.path : [written];
  const isFlat = path.length === 1 && !written.includes('[');
  const { name, keys } = isFlat ? { name: parseName(written), keys: NONE } : parsePath(path);
  return { written, name, keys, value, origin, flag, notes, source };
}

/** The first key is always a name. A later one is taken apart too, so that it can be asked for, but is also kept whole. */
function parsePath(path: readonly (string | number)[]): Pick<Entry, 'name' | 'keys'> {
  const segments: string[] = [];
  const keys: WrittenKey[] = [];
  path.forEach((key, i) => {
    const start = segments.length;
    if (typeof key === 'number' || (i > 0 && !isDottedName(key))) {
      keys[start] = { key, size: 1 };
      return void segments.push(String(key));
    }
    const parts = partsOf(key);
    if (i > 0) keys[start] = { key: parts.length === 1 ? withoutBrackets(key) : key, size: parts.length };
    for (const part of parts) {
      if (/^\[\d+\]$/.test(part)) keys[segments.length] = { key: Number(withoutBrackets(part)), size: 1 };
      segments.push(withoutBrackets(part));
    }
  });
  return { name: nameOf(segments), keys };
}
