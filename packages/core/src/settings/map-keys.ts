// Sorts what lies under a name by its keys. Names relax, but keys are data: each comes out as it was written.
import { append } from '../model/graph.js';
import { descend, type Entry, type Hit, isExact, segmentsBelow } from './entry.js';
import { flatten } from './names.js';
import type { PropertySource } from './source.js';
import { isUnderMapKey, type Store } from './store.js';

/** Tells where a key ends, which only the reader of the values can know. */
export interface KeyRule {
  /** How many segments make the key of a hit that has none of the keys that are there already. */
  sizeOf(hit: Hit): number;
  /** Whether what is left of a hit below its key can be a value, or part of one. */
  fits(rest: Hit): boolean;
  /** Hears of two spellings from two sources that were taken for one key. */
  onMerged?(kept: Group, merged: Group): void;
}

interface Group {
  readonly key: string;
  /** The highest entry that spells the key so. */
  readonly entry: Entry;
  /** The sources in which the spelling is a key of its own, and not just a part of a longer name. */
  readonly sources: Set<PropertySource>;
  mergedInto?: Group;
}

/** The hits by key, each descended below it. */
export function groupByKey(all: readonly Hit[], rule: KeyRule, store: Store): Map<string, Hit[]> {
  const hits = all.filter((hit) => !isExact(hit));
  const groups = new Map<string, Group>();
  const assigned = new Map<Hit, { group: Group; size: number }>();
  const assign = (hit: Hit, size: number, key = keyOf(hit, size)): void => {
    const group = groups.get(key) ?? { key, entry: hit.entry, sources: new Set() };
    groups.set(key, group);
    if (isUnderMapKey(hit) || size === segmentsBelow(hit)) group.sources.add(hit.entry.source);
    assigned.set(hit, { group, size });
  };

  const dotted = hits.filter(({ entry }) => !entry.name.variable);
  for (const hit of dotted) if (isUnderMapKey(hit)) assign(hit, rule.sizeOf(hit));
  const written = new Set(Array.from(groups.keys(), flatten));
  for (const hit of dotted) {
    if (!assigned.has(hit))
      assign(hit, longestKey(hit, rule, (size) => written.has(flatten(keyOf(hit, size)))) ?? rule.sizeOf(hit));
  }
  mergeSpellings(
    dotted.map((hit) => assigned.get(hit)!.group),
    rule,
  );

  const keyFor = keysByVariable([...groups.keys()]);
  for (const hit of hits.filter(({ entry }) => entry.name.variable)) {
    const size = longestKey(hit, rule, (each) => keyFor(keyOf(hit, each)) !== undefined);
    if (size !== undefined) assign(hit, size, keyFor(keyOf(hit, size)));
    else if (mayAddKey(hit, rule, store)) assign(hit, rule.sizeOf(hit));
  }

  const byKey = new Map<string, Hit[]>();
  for (const hit of [...dotted, ...hits]) {
    const group = assigned.get(hit)?.group;
    if (group) byKey.set((group.mergedInto ?? group).key, []);
  }
  for (const hit of hits) {
    const found = assigned.get(hit);
    if (found) byKey.get((found.group.mergedInto ?? found.group).key)!.push(descend(hit, found.size));
  }
  return byKey;
}

/** Finds the key that a variable's words spell: one with the same words, or else with the same letters. */
function keysByVariable(keys: readonly string[]): (words: string) => string | undefined {
  const wordsOf = (key: string): string =>
    key
      .toLowerCase()
      .match(/[\p{L}\d]+/gu)
      ?.join(' ') ?? '';
  // Between digits a break counts: 1.11 is not 11.1.
  const lettersOf = (key: string): string => wordsOf(key).replace(/(?<!\d) | (?!\d)/g, '');
  const plainestLast = keys.toSorted((a, b) => b.length - a.length);
  const byWords = new Map(plainestLast.map((key) => [wordsOf(key), key]));
  const byLetters = new Map(plainestLast.map((key) => [lettersOf(key), key]));
  return (words) => byWords.get(wordsOf(words)) ?? byLetters.get(lettersOf(words));
}

/** The next `size` segments, as they were written. */
function keyOf({ entry, depth }: Hit, size: number): string {
  const parts: (string | number)[] = [];
  for (let at = depth; at < depth + size;) {
    const written = entry.keys[at];
    const isWhole = written !== undefined && typeof written.key === 'string' && at + written.size <= depth + size;
    parts.push(isWhole ? written.key : entry.name.segments[at]!);
    at += isWhole ? written.size : 1;
  }
  return parts.join('.');
}

function longestKey(hit: Hit, rule: KeyRule, isKnown: (size: number) => boolean): number | undefined {
  for (let size = segmentsBelow(hit); size > 0; size--) if (isKnown(size) && rule.fits(descend(hit, size))) return size;
  return undefined;
}

function mayAddKey(variable: Hit, rule: KeyRule, store: Store): boolean {
  const fits = rule.fits(descend(variable, rule.sizeOf(variable)));
  return fits && variable.entry.notes.sets === undefined && !store.isDeclaredElsewhere(variable);
}

/** A higher source may respell a lower one's key. Where one source has both spellings, they are two keys. */
function mergeSpellings(ranked: readonly Group[], rule: KeyRule): void {
  const alike = new Map<string, Group[]>();
  for (const group of new Set(ranked)) append(alike, flatten(group.key), group);
  for (const [kept, ...others] of alike.values()) {
    const sources = [kept!, ...others].flatMap((group) => [...group.sources]);
    if (new Set(sources).size < sources.length) continue;
    for (const group of others) {
      group.mergedInto = kept!;
      rule.onMerged?.(kept!, group);
    }
  }
}
