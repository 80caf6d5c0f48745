// Warnings of settings that were given, and have no effect.
import type { Problem } from '../model/problem.js';
import { type Entry, flatBelow, type Hit, isExact, segmentsBelow } from './entry.js';
import { ofTopSource } from './store.js';

export function spelledTwice(name: string, used: Entry, other: Entry): Problem {
  return {
    code: 'duplicate-property',
    message: `${used.origin} and ${other.origin} give ${name} different values, and only ${used.origin} is used.`,
    cure: 'Keep one. Case, dashes and underscores do not tell names apart.',
  };
}

export function hiddenByBlank(name: string, blank: Entry, hidden: Entry): Problem {
  const { written, origin, notes } = blank;
  const subject = origin.endsWith(written) ? origin : `${notes.variable ?? written} (${origin})`;
  return {
    code: 'hidden-property',
    message: `${subject} is blank, so ${name} counts as unset, and its value from ${hidden.origin} is not used.`,
    cure: 'Give it a value, or remove it.',
  };
}

/** The warning for variables or arguments that set some fields of a list's items, and so drop all else of a lower list. */
export function droppedByFields(name: string, top: readonly Hit[], lower: readonly Hit[]): Problem | undefined {
  const field = top.find((hit) => segmentsBelow(hit) > 1 && (hit.entry.name.variable || hit.entry.notes.isArgument));
  if (!field) return undefined;
  const pathOf = (hit: Hit): string => flatBelow(hit, segmentsBelow(hit));
  const given = new Set(top.map(pathOf));
  const lost = ofTopSource(lower).find((hit) => (isExact(hit) ? hit.entry.value !== '' : !given.has(pathOf(hit))));
  if (!lost) return undefined;
  const { written, origin, notes } = field.entry;
  return {
    code: 'hidden-property',
    message: `${notes.variable ?? written} sets one field of the list ${name}, which drops the rest of it, such as ${lost.entry.written} (${lost.entry.origin}).`,
    cure: `A list comes whole from one source. Put a placeholder for the field in the file, or replace ${origin} with the whole list as JSON.`,
  };
}
