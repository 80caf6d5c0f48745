import { AdzukiError, createEnvironment, propertySource } from '@adzuki/core';
import { relaxed } from '../names.js';
import { duration, size } from '../units.js';
import type { Choice } from './json-schema.js';

/** The values of `format` that make a number read with a unit. */
export const UNITS: ReadonlyMap<string | undefined, (text: string) => number> = new Map([
  ['duration', duration],
  ['size', size],
]);

// Text fits a string whatever it says, and `1` is a boolean word, so the narrower types are tried first.
const rank = (choice: Choice): number =>
  choice.enum ? 0 : choice.type === 'boolean' ? 2 : choice.type === 'string' ? 3 : 1;

/** Text that is not blank as the first choice that it fits. Otherwise it throws what was expected. */
export function parseScalar(text: string, choices: readonly Choice[]): unknown {
  const cures: string[] = [];
  for (const choice of choices.toSorted((a, b) => rank(a) - rank(b))) {
    try {
      if (choice.type !== 'null') return parseAs(text, choice);
    } catch (thrown) {
      if (choices.length === 1) throw thrown;
      cures.push(thrown instanceof AdzukiError ? thrown.problems[0]!.cure! : (thrown as Error).message);
    }
  }
  throw new Error(cures.length > 1 ? `Make it ${expected(choices)}.` : (cures[0] ?? 'Leave it blank.'));
}

function parseAs(text: string, choice: Choice): unknown {
  if (choice.parse) return choice.parse(text.trim());
  const isNumber = choice.type === 'number' || choice.type === 'integer';
  const unit = isNumber ? UNITS.get(choice.format) : undefined;
  const value =
    unit?.(text) ?? (isNumber ? as(text, 'number') : choice.type === 'boolean' ? as(text, 'boolean') : text);
  if (!choice.enum || choice.enum.includes(value)) return value;
  const matches = choice.enum.filter((each) => relaxed(String(each)) === relaxed(text.trim()));
  if (matches.length === 1) return matches[0];
  throw new Error(`Make it ${expected([choice])}.`);
}

/** Converts by the environment's own rules, so that a bound value and an injected one never differ. */
function as(value: string, type: 'number' | 'boolean'): unknown {
  return createEnvironment({ properties: propertySource('text', { value }, { literal: true }) }).get('value', { type });
}

const NOUNS: Readonly<Record<string, string>> = {
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object with keys under it',
};

/** What some choices take, in words. */
export function expected(choices: readonly Choice[]): string {
  const nouns = choices.flatMap((choice) => {
    if (choice.type === 'null') return [];
    if (choice.enum) return choice.enum.map(String);
    return UNITS.has(choice.format) ? `a ${choice.format}` : (NOUNS[choice.type ?? ''] ?? 'a value');
  });
  return [...new Set(nouns)].join(' or ');
}
