import { type Display, expandOrKeep } from './display.js';
import { type Entry, type Hit, isExact } from './entry.js';
import type { Setting, ShownValue } from './environment.js';
import { type Name, nameOf } from './names.js';
import type { Store } from './store.js';

/** Each property at or under a name, as all its entries, highest first. The name itself comes first if it is set. */
function propertiesUnder(store: Store, prefix: Name): Entry[][] {
  const listed = new Set<Entry>();
  const properties: Entry[][] = [];
  // Dotted names go first, to gather the variables that spell them.
  const rank = (hit: Hit): number => (isExact(hit) ? 0 : 2) + (hit.entry.name.variable ? 1 : 0);
  for (const { entry } of store.find(prefix).sort((a, b) => rank(a) - rank(b))) {
    if (listed.has(entry) || !store.findVisible(entry.name).some(isExact)) continue;
    // Of two spellings in one document, each is a map's key of its own.
    const isOtherKey = (other: Entry): boolean =>
      other !== entry && other.source === entry.source && other.notes.clash !== undefined;
    const entries = store
      .find(entry.name)
      .filter((hit) => isExact(hit) && !isOtherKey(hit.entry) && (!entry.name.variable || !listed.has(hit.entry)))
      .map((hit) => hit.entry);
    for (const each of entries) listed.add(each);
    properties.push(entries);
  }
  return properties;
}

const spelling = (entries: readonly Entry[]): Entry => entries.find((entry) => !entry.name.variable) ?? entries[0]!;

export function describe(store: Store, prefix: Name, display: Display): Setting[] {
  const show = (entry: Entry): ShownValue => ({
    name: entry.written,
    value: display.show(entry),
    origin: entry.origin,
    source: entry.source.name,
  });
  return propertiesUnder(store, prefix).map((entries) => ({
    ...show(entries[0]!),
    name: spelling(entries).written,
    hides: entries.slice(1).map(show),
  }));
}

/** Every value in force, unmasked. */
interface Snapshot {
  /** By the id of its property. */
  readonly properties: Map<string, { readonly name: string; readonly text: string; readonly inForce: string }>;
  /** By the name of the entry in force. */
  readonly texts: Map<string, string>;
}

function snapshot(store: Store): Snapshot {
  const { properties, texts }: Snapshot = { properties: new Map(), texts: new Map() };
  for (const entries of propertiesUnder(store, nameOf([]))) {
    const { name, written, notes } = spelling(entries);
    const { text } = expandOrKeep(entries[0]!, store);
    const inForce = entries[0]!.written;
    properties.set(notes.clash ? written : `${name.flat} ${name.ends.join()}`, { name: written, text, inForce });
    texts.set(inForce, text);
  }
  return { properties, texts };
}

/** Notes the values in force. The function that it returns gives the names of those that have changed since. */
export function trackChanges(store: Store): () => string[] {
  const before = snapshot(store);
  return () => {
    const after = snapshot(store);
    // The id alone does not tell: it changes when a lower source adds or drops another spelling of a hidden name.
    return [...new Map([...before.properties, ...after.properties])]
      .filter(([id]) => before.properties.get(id)?.text !== after.properties.get(id)?.text)
      .filter(([, { inForce }]) => before.texts.get(inForce) !== after.texts.get(inForce))
      .map(([, { name }]) => name);
  };
}
