import type { DeclaredProperties } from './declared.js';
import { type Entry, type Hit, isExact, nextKey, nextSegment } from './entry.js';
import type { Layer } from './layer.js';
import { type Name, outermostListOf, segmentsSpelling } from './names.js';
import { isSecretName } from './secret-names.js';
import type { PropertySource } from './source.js';

/** A layer, and which of its sources count. */
export interface LayerView {
  readonly layer: Layer;
  readonly visible?: (source: PropertySource) => boolean;
}

/** All the entries that one environment sees. */
export class Store {
  constructor(
    /** Highest first. */
    readonly layers: readonly LayerView[],
    readonly declared: DeclaredProperties,
  ) {}

  /** The entries at or under a name, highest first, whatever they set; at most `limit` of those that pass `test`. */
  findAny(name: Name, limit = Infinity, test?: (entry: Entry) => boolean): Hit[] {
    const hits: Hit[] = [];
    for (const { layer, visible } of this.layers) {
      for (const entry of layer.entriesUnder(name.flat)) {
        if (hits.length >= limit) return hits;
        if (visible?.(entry.source) === false || test?.(entry) === false) continue;
        const depth = name.flat ? segmentsSpelling(name, entry.name) : 0;
        if (depth >= 0) hits.push({ entry, depth });
      }
    }
    return hits;
  }

  /** The entries that set a name, or what is under it. */
  find(name: Name, limit?: number): Hit[] {
    const spellsItself = (entry: Entry): boolean => name.variable && entry.name.ends.join() === name.ends.join();
    const setsIt = (entry: Entry): boolean =>
      entry.notes.sets !== 'nothing' && (entry.notes.sets !== 'itself' || !name.flat || spellsItself(entry));
    return this.findAny(name, limit, setsIt);
  }

  /** Like `find`, without the items of lists that a higher source hides: a list comes whole from one source. */
  findVisible(name: Name): Hit[] {
    const hits = this.find(name);
    const list = outermostListOf(name);
    if (!list || hits.length === 0) return hits;
    const [top] = this.find(list, 1);
    if (!top || !(isExact(top) || this.startsList(top.entry, list))) return hits;
    return hits.filter((hit) => hit.entry.source === top.entry.source);
  }

  private startsList(top: Entry, name: Name): boolean {
    const known = LISTS.get(top) ?? LISTS.set(top, new Map()).get(top)!;
    const id = `${name.ends.join()} ${name.variable}`;
    if (!known.has(id)) {
      const hits = ofTopSource(this.find(name));
      known.set(id, isNumbered(hits) && !hits.some(isUnderMapKey));
    }
    return known.get(id)!;
  }

  /** Whether all of a value is secret: by its source, by its name, or because it is marked so. */
  isSecret(entry: Entry): boolean {
    const { source, name, written, value, within } = entry;
    if (source.secret === true || this.declared.isSecret(name, /^\s*(\[|\$?\{)./.test(value))) return true;
    // The shell's working directory: as a secret, it would be masked in every path of every message.
    return written !== 'PWD' && (isSecretName(name) || (within !== undefined && this.isSecret(within)));
  }

  /** Whether a variable spells a longer name than the one that it was found under: `HEADERS_TTL` for `headers-ttl`. */
  isDeclaredElsewhere({ entry: { name: variable }, depth }: Hit): boolean {
    const boundary = variable.ends[depth - 1]!;
    const runsAcross = (name: Name): boolean => {
      const end = name.ends.find((each) => each >= boundary);
      if (name.variable || end === undefined || end === boundary) return false;
      return variable.ends.includes(end) && name.flat.startsWith(variable.flat.slice(0, end));
    };
    const isWritten = (end: number): boolean =>
      this.layers.some(({ layer }) =>
        layer.entriesUnder(variable.flat.slice(0, end)).some(({ name }) => runsAcross(name)),
      );
    return variable.ends.slice(depth).some(isWritten) || this.declared.names.some(runsAcross);
  }
}

// Without this, reading each item of a list by its name would scan all the others. The answer rests on the entry's own source.
const LISTS = new WeakMap<Entry, Map<string, boolean>>();

export const ofTopSource = (hits: readonly Hit[]): Hit[] =>
  hits.filter(({ entry }) => entry.source === hits[0]!.entry.source);

export const isUnderMapKey = (hit: Hit): boolean => typeof nextKey(hit)?.key === 'string';

/** Whether all that the hits give lies under indexes, which run from 0 without a gap. */
export function isNumbered(hits: readonly Hit[]): boolean {
  const given = new Set(hits.map(nextSegment));
  return given.size > 0 && [...given].every((_, i) => given.has(String(i)));
}
