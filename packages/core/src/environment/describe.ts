import type { Entry } from './entry.js';
import type { Setting, ShownValue } from './environment.js';
import { type Find, findVisible, isExact } from './lookup.js';
import { type Name, nameOf } from './names.js';
import { expand, type Expanded } from './placeholders.js';
import { embeddedSecrets, isSecret, MASK, maskEmbedded } from './secrets.js';

/** A value whose placeholders cannot be filled is shown as written: a listing must not fail for one bad entry. */
function expandOrKeep(entry: Entry, find: Find, onUse?: (entry: Entry, text: string) => void): Expanded {
  try {
    return expand(entry, find, onUse);
  } catch {
    return { text: entry.value, secret: isSecret(entry) };
  }
}

/** Each property at or under a name, as all its entries, highest first. The name itself comes first if it is set. */
function propertiesUnder(find: Find, prefix: Name): Entry[][] {
  const hits = find(prefix);
  const listed = new Set<Entry>();
  const properties: Entry[][] = [];
  // Dotted names go first, to gather the variables that spell them.
  const rank = (hit: (typeof hits)[number]): number => (isExact(hit) ? 0 : 2) + Number(hit.entry.name.variable);
  for (const { entry } of hits.toSorted((a, b) => rank(a) - rank(b))) {
    if (listed.has(entry) || !findVisible(find, entry.name).some(isExact)) continue;
    const entries = find(entry.name)
      .filter((hit) => isExact(hit) && (!entry.name.variable || !listed.has(hit.entry)))
      .map((hit) => hit.entry);
    for (const each of entries) listed.add(each);
    properties.push(entries);
  }
  return properties;
}

const spelling = (entries: readonly Entry[]): Entry => entries.find((entry) => !entry.name.variable) ?? entries[0]!;

/** The entries that are secret by where they are used: in a secret, or as the password of a URL. */
function secretsByUse(find: Find, templates: readonly Entry[]): Set<Entry> {
  const secrets = new Set<Entry>();
  for (const template of templates) {
    const used = new Map<Entry, string>();
    const embedded = embeddedSecrets(expandOrKeep(template, find, (entry, text) => used.set(entry, text)).text);
    for (const [entry, text] of used) if (isSecret(template) || embedded.includes(text)) secrets.add(entry);
  }
  return secrets;
}

export function describe(find: Find, prefix: Name, secretTemplates: readonly Entry[]): Setting[] {
  let usedAsSecret: Set<Entry> | undefined;
  const show = (entry: Entry): ShownValue => {
    const { text, secret } = expandOrKeep(entry, find);
    usedAsSecret ??= secretsByUse(find, secretTemplates);
    const value = (secret || usedAsSecret.has(entry)) && text !== '' ? MASK : maskEmbedded(text);
    return { name: entry.written, value, origin: entry.origin, source: entry.source.name };
  };
  return propertiesUnder(find, prefix).map((entries) => ({
    ...show(entries[0]!),
    name: spelling(entries).written,
    hides: entries.slice(1).map(show),
  }));
}

/** Every value in force, unmasked, to compare before and after a reload. */
export function snapshot(find: Find): Map<string, { name: string; text: string }> {
  return new Map(
    propertiesUnder(find, nameOf([])).map((entries) => {
      const { name, written } = spelling(entries);
      return [`${name.flat} ${name.ends.join()}`, { name: written, text: expandOrKeep(entries[0]!, find).text }];
    }),
  );
}

export function knownSecrets(find: Find): string[] {
  return find(nameOf([])).flatMap(({ entry }) => {
    const { text, secret } = expandOrKeep(entry, find);
    return [...(secret ? [text.trim()] : []), ...embeddedSecrets(text)];
  });
}
