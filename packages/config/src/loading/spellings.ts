import type { Problem } from '@adzuki/core';
import type { Document } from '../formats/document.js';
import { isVariable, relaxed } from '../names.js';

type Entry = Document[number];

const partsOf = (name: string): string[] =>
  relaxed(name)
    .split(/[.[\]]+/)
    .filter(Boolean);

/** Finds the properties that one document gives two values, under two spellings or as both text and a list. */
export function conflictingSpellings(document: Document): Problem[] {
  const dotted = new Map<string, Entry>();
  const variables = new Map<string, Entry>();
  const anySpelling = new Map<string, Entry>();
  const problems: Problem[] = [];
  const conflict = (earlier: Entry, later: Entry): void =>
    void problems.push({
      code: 'duplicate-property',
      message: `${later.origin} sets ${later.name}, which ${earlier.origin} sets too, as ${earlier.name}.`,
      cure: 'Keep one. Case, dashes and underscores do not tell names apart.',
    });

  for (const entry of document) {
    const parts = partsOf(entry.name);
    // A variable does not say where its parts end, but `A_1_11` and `A_11_1` are different items.
    const flat = `${parts.join('')} ${entry.name.match(/\d+/g)?.join() ?? ''}`;
    const variable = isVariable(entry.name);
    const earlier = variable ? anySpelling.get(flat) : (dotted.get(parts.join('.')) ?? variables.get(flat));
    if (earlier && earlier.value !== entry.value) conflict(earlier, entry);
    anySpelling.set(flat, entry);
    if (variable) variables.set(flat, entry);
    else dotted.set(parts.join('.'), entry);
  }
  for (const [name, entry] of dotted) {
    const item = dotted.get(`${name}.0`);
    if (item) conflict(entry, item);
  }
  return problems;
}
