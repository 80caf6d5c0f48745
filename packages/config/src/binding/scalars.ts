import { AdzukiError } from '@adzuki/core';
import { flatten, parseEntry, PARSERS, type PropertyNode, singleOf, type WrittenForm } from '@adzuki/core/internal';
import { hasUnit, parserOf } from '../default-units.js';
import type { Choice } from './json-schema.js';
import { isPlainNumber, lookalikeOf } from './written.js';

const isNumeric = ({ type }: Choice): boolean => type === 'number' || type === 'integer';
const isAnyText = (choice: Choice): boolean => choice.type === 'string' && !choice.enum && !choice.parse;

/** A node's single value as one of the choices; `undefined` if it is not set, or is blank and none has a blank value. */
export function scalarAt(node: PropertyNode, choices: readonly Choice[]): unknown {
  // A bare `--flag` is refused as text, but is fine where a boolean is.
  const entry = singleOf(node, !choices.some(({ type }) => type === 'boolean'));
  if (!entry) return undefined;
  const text = node.textOf(entry);
  const { form } = entry.notes;
  const isNullable = choices.some(({ type }) => type === 'null');
  if (text === 'null' && form === undefined && isNullable && !choices.some(isAnyText)) return null;
  if (text.trim() !== '') return parseEntry(node, entry, () => parseScalar(text, choices, form));
  if (choices.some(isAnyText) && form === 'quoted') return text;
  if (isNullable) return null;
  return choices.some(isAnyText) ? text : node.passOverBlank(entry);
}

/** Whether a node's single value is blank, or fits one of the choices. */
export function fitsScalar(node: PropertyNode, choices: readonly Choice[]): boolean {
  const entry = node.single()!;
  const text = node.textOf(entry);
  try {
    return text.trim() === '' || parseScalar(text, choices, entry.notes.form) !== undefined;
  } catch {
    return false;
  }
}

// Text fits a string whatever it says, and `1` is a boolean word, so the narrower types are tried first.
function rank(choice: Choice): number {
  if (choice.type === 'boolean') return 2;
  if (isAnyText(choice)) return 3;
  return choice.enum ? 0 : 1;
}

/** Text that is not blank as the first choice that it fits. Otherwise it throws what was expected. */
export function parseScalar(text: string, all: readonly Choice[], form: WrittenForm | undefined): unknown {
  const isAmbiguous = all.length > 1 && all.some((choice) => takesAsText(choice, text));
  const choices = isAmbiguous ? all.filter((choice) => isWrittenAs(choice, text, form)) : all;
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

function takesAsText(choice: Choice, text: string): boolean {
  if (choice.type === 'string' && choice.enum?.includes(text)) return true;
  return isAnyText(choice) && (typeof choice.pattern !== 'string' || matches(choice.pattern, text));
}

function matches(pattern: string, text: string): boolean {
  try {
    return new RegExp(pattern).test(text);
  } catch {
    return true;
  }
}

/** Where text would do too, another type is taken only if the value was written as one. `NO` is Norway, and `no` is false. */
function isWrittenAs(choice: Choice, text: string, form: WrittenForm | undefined): boolean {
  if (choice.type === 'string') return true;
  if (form === 'quoted') return hasUnit(choice);
  if (isNumeric(choice)) return hasUnit(choice) || isPlainNumber(text.trim());
  return form !== 'plain' || /^(true|false)$/i.test(text) || text === text.toLowerCase();
}

function parseAs(text: string, choice: Choice): unknown {
  const trimmed = text.trim();
  if (choice.parse) return choice.parse(trimmed);
  if (choice.type === undefined) return lookalikeOf(text);
  let value: unknown = text;
  if (isNumeric(choice)) value = (parserOf(choice) ?? PARSERS.number)(trimmed);
  else if (choice.type === 'boolean') value = PARSERS.boolean(trimmed);
  if (!choice.enum || choice.enum.includes(value)) return value;
  const spelled = choice.enum.filter((each) => flatten(String(each)) === flatten(trimmed));
  if (spelled.length === 1) return spelled[0];
  throw new Error(`Make it ${expected([choice])}.`);
}

const NOUNS = new Map<unknown, string>([
  ['string', 'text'],
  ['number', 'a number'],
  ['integer', 'a whole number'],
  ['boolean', 'true or false'],
  ['array', 'a list'],
  ['object', 'an object with keys under it'],
  [PARSERS.bigint, 'a whole number'],
  [PARSERS.date, 'a date'],
  [PARSERS.url, 'a URL'],
]);

/** What some choices take, in words. */
export function expected(choices: readonly Choice[]): string {
  const nouns = choices.flatMap((choice) => {
    if (choice.type === 'null') return [];
    if (choice.enum) return choice.enum.map(String);
    return hasUnit(choice) ? `a ${choice.format}` : (NOUNS.get(choice.parse) ?? NOUNS.get(choice.type) ?? 'a value');
  });
  return [...new Set(nouns)].join(' or ');
}
