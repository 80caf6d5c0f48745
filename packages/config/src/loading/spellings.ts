import type { Problem } from '@adzuki/core';
import { flatten, isVariable } from '@adzuki/core/internal';
import type { Document } from '../formats/document.js';

type Entry = Document[number];

const partsOf = (name: string): string[] =>
  name
    .split(/[.[\]]+/)
    .filter(Boolean)
    .map(flatten);

/**
 * Notes the properties that one document gives two values, under two spellings or as both text and a list. Only a reader
 * can tell whether they are a fault, or two keys of a map.
 */
export function withClashesNoted(document: Document): Document {
  const dotted = new Map<string, Entry>();
  const variables = new Map<string, Entry>();
  const anySpelling = new Map<string, Entry>();
  const clashes = new Map<Entry, Problem>();
  const clash = (earlier: Entry, later: Entry): void => {
    const problem = {
      code: 'duplicate-property',
      message: `${later.origin} sets ${later.name}, which ${earlier.origin} sets too, as ${earlier.name}.`,
      cure: 'Keep one. Case, dashes and underscores do not tell names apart.',
    };
    for (const entry of [earlier, later]) if (!clashes.has(entry)) clashes.set(entry, problem);
  };

  for (const entry of document.filter((each) => each['~notes']?.form !== 'object')) {
    const parts = partsOf(entry.name);
    // A variable does not say where its parts end, but `A_1_11` and `A_11_1` are different items.
    const flat = `${parts.join('')} ${entry.name.match(/\d+/g)?.join() ?? ''}`;
    const variable = isVariable(entry.name);
    const earlier = variable ? anySpelling.get(flat) : (dotted.get(parts.join('.')) ?? variables.get(flat));
    if (earlier && earlier.value !== entry.value) clash(earlier, entry);
    anySpelling.set(flat, entry);
    if (variable) variables.set(flat, entry);
    else dotted.set(parts.join('.'), entry);
  }
  for (const [name, entry] of dotted) {
    const item = dotted.get(`${name}.0`);
    if (item) clash(entry, item);
  }
  return document.map((entry) =>
    clashes.has(entry) ? { ...entry, '~notes': { ...entry['~notes'], clash: clashes.get(entry) } } : entry,
  );
}
