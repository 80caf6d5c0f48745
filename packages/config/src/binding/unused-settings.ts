// The wording for settings under a prefix that have no effect, or not the one that they seem to.
import { nearMatches, type Problem } from '@adzuki/core';
import { childName, type Entry, flatBelow, flatten, type Hit, segmentsBelow } from '@adzuki/core/internal';

/** The names of the known keys that an unknown one may be meant for. `smtp.host` for `smtpHost` is as near as a typo. */
export function namesNear(parent: string, hit: Hit, known: readonly string[]): string[] {
  const spellings = new Map(known.map((each) => [flatten(each), childName(parent, each)]));
  const joined = spellings.get(flatBelow(hit, segmentsBelow(hit)));
  return joined ? [joined] : nearMatches(flatBelow(hit, 1), spellings.keys()).map((each) => spellings.get(each)!);
}

export const unknownKey = (
  parent: string,
  { written, origin }: Entry,
  meant: readonly string[],
  known: readonly string[],
): Problem => ({
  code: 'unknown-property',
  message: `The property ${written} (${origin}) is not known.`,
  cure: meant.length > 0 ? `Did you mean ${meant.join(' or ')}?` : `Under ${parent} are: ${known.join(', ')}.`,
});

export const unbindableField = ({ written, origin }: Entry, field: string): Problem => ({
  code: 'unknown-property',
  message: `The property ${written} (${origin}) is not used: the field ${field} cannot be made from text.`,
  cure: `Give ${field} a function in types, which parses the text.`,
});

export const nullPassedOver = (name: string, own: Entry, below: Entry): Problem => ({
  code: 'hidden-property',
  message: `The property ${name} (${own.origin}) is null, which its schema does not take, so ${below.written} (${below.origin}) still holds.`,
  cure: 'Make it nullable in the schema, or remove the null.',
});

export interface SpelledKey {
  readonly key: string;
  readonly entry: Entry;
}

export const takenForOne = (map: string, kept: SpelledKey, merged: SpelledKey): Problem => ({
  code: 'duplicate-property',
  message: `The keys ${kept.key} (${kept.entry.origin}) and ${merged.key} (${merged.entry.origin}) of ${map} are taken for one.`,
  cure: 'Spell them alike. If they are two keys, write both in one file.',
});
