import type { Entry, Hit } from './entry.js';
import type { PropertyValue } from './environment.js';
import { flatten, isIndex, type Name, nameOf } from './names.js';

/** All entries at or under a name, highest rank first; at most `limit` of them. */
export type Find = (name: Name, limit?: number) => Hit[];

export const isExact = (hit: Hit): boolean => hit.below.length === 0;

/** Like `find`, without the items of lists that a higher source hides: a list comes whole from one source. */
export function findVisible(find: Find, name: Name): Hit[] {
  const hits = find(name);
  const at = name.segments.findIndex(isIndex);
  if (at < 1 || hits.length === 0) return hits;
  const list = nameOf(name.segments.slice(0, at), name.variable);
  const [top] = find(list, 1);
  if (!top || !(isExact(top) || startsList(top.entry, list, find))) return hits;
  return hits.filter((hit) => hit.entry.source === top.entry.source);
}

// Without this, reading each item of a list would scan all the others. The answer rests on the entry's own source alone.
const LISTS = new WeakMap<Entry, Map<string, boolean>>();

function startsList(top: Entry, name: Name, find: Find): boolean {
  const known = LISTS.get(top) ?? LISTS.set(top, new Map()).get(top)!;
  const id = `${name.ends.join()} ${name.variable}`;
  return known.get(id) ?? known.set(id, indexesOf(find(name)) !== undefined).get(id)!;
}

/** The indexes that the highest source gives, if it gives nothing else and they run from 0 without a gap. */
export function indexesOf(hits: readonly Hit[]): string[] | undefined {
  const top = hits.filter((hit) => hit.entry.source === hits[0]!.entry.source);
  const given = new Set(top.map((hit) => hit.below[0]));
  const indexes = Array.from(given, (_, i) => String(i));
  return given.size > 0 && indexes.every((index) => given.has(index)) ? indexes : undefined;
}

/**
 * The entry that gives a name its single value, if it has one. A longer variable never stands in its way:
 * `REDIS_PORT_6379_TCP` does not make an object of `redis.port`.
 */
function scalarOf(hits: readonly Hit[]): Entry | undefined {
  const exact = hits.find(isExact)?.entry;
  if (!exact || hits[0]!.entry.source === exact.source) return exact;
  if (indexesOf(hits)) return undefined;
  const deciding = hits.find((hit) => isExact(hit) || !hit.entry.name.variable)!;
  return deciding.entry.source === exact.source ? exact : undefined;
}

/** The scalar, list or object at a name. Objects merge by leaf. */
export function valueAt(find: Find, name: Name, resolve: (entry: Entry) => string): PropertyValue | undefined {
  const hits = findVisible(find, name);
  if (hits.length === 0) return undefined;
  const scalar = scalarOf(hits);
  if (scalar) return resolve(scalar);
  const indexes = indexesOf(hits);
  if (!indexes) return objectAt(find, name, resolve);
  return indexes.map((index) => valueAt(find, nameOf([...name.segments, index], name.variable), resolve)!);
}

export function objectAt(find: Find, name: Name, resolve: (entry: Entry) => string): Record<string, PropertyValue> {
  const children = childrenOf(findVisible(find, name)).map(
    (child) => [child, valueAt(find, nameOf([...name.segments, child], name.variable), resolve)] as const,
  );
  // fromEntries defines own properties, so a key named __proto__ stays data.
  return Object.fromEntries(children.filter((child): child is [string, PropertyValue] => child[1] !== undefined));
}

/** The keys under a name. A variable adds one only where it does not spell a key that another source has. */
export function childrenOf(hits: readonly Hit[]): string[] {
  const children = new Map<string, string>();
  for (const variables of [false, true]) {
    for (const { entry, below } of hits) {
      if (entry.name.variable !== variables || below.length === 0) continue;
      const spellings = variables ? below.map((_, i) => below.slice(0, i + 1).join('')) : [flatten(below[0]!)];
      if (!spellings.some((spelling) => children.has(spelling))) children.set(spellings[0]!, below[0]!);
    }
  }
  return [...children.values()];
}
