import { append } from '../model/graph.js';
import { NONE } from '../model/values.js';
import { type Entry, entryOf } from './entry.js';
import type { PropertySource } from './source.js';

/** What a layer holds. A reload puts another in its place. */
export interface Contents {
  /** Every entry under each prefix of its flat name, highest rank first. The empty prefix has them all. */
  readonly byPrefix: ReadonlyMap<string, readonly Entry[]>;
  /** The entries that have placeholders, and those whose document spells them twice. */
  readonly templates: readonly Entry[];
  readonly clashing: readonly Entry[];
}

/** Sources in rank order, indexed so that a look-up costs the same however many there are. */
export class Layer {
  /** Views and child environments hold the layer, and so see a reload. */
  contents: Contents;
  /** The profiles that its sources have files or documents for. */
  readonly profiles: readonly string[];
  readonly variablePrefix: string | undefined;

  constructor(sources: readonly PropertySource[]) {
    this.profiles = sources.flatMap((source) => source['~profiles'] ?? []);
    this.variablePrefix = sources.find((source) => source['~variablePrefix'])?.['~variablePrefix'];
    const entries = sources.flatMap(rankedEntriesOf);
    const byPrefix = new Map<string, Entry[]>();
    for (const entry of entries) {
      append(byPrefix, '', entry);
      for (const end of entry.name.ends) append(byPrefix, entry.name.flat.slice(0, end), entry);
    }
    const templates = entries.filter(({ source, value }) => !source.literal && value.includes('${'));
    this.contents = { byPrefix, templates, clashing: entries.filter(({ notes }) => notes.clash) };
  }

  /** The entries whose flat name starts with `flat`, and has a segment end there. */
  entriesUnder(flat: string): readonly Entry[] {
    return this.contents.byPrefix.get(flat) ?? NONE;
  }
}

/** In the order of the source, but where it gives one name twice the later comes first. */
function rankedEntriesOf(source: PropertySource): Entry[] {
  const byName = new Map<string, Entry[]>();
  for (const given of source.entries) {
    const entry = entryOf(given, source);
    if (entry.name.flat) append(byName, `${entry.name.flat} ${entry.name.ends.join()}`, entry);
  }
  return [...byName.values()].flatMap((entries) => entries.reverse());
}
