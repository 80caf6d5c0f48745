import { isWantedValue, parseBoolean, type PropertyQuestion } from '@adzuki/core/internal';

/** No flag removes a value, but conditions take a blank for unset. */
const UNSET = '';

/** The values to try for a property: each that it is compared with, one other, and unset. */
export function valuesFor(questions: readonly PropertyQuestion[]): string[] {
  const compared = questions.flatMap(({ havingValue }) => (havingValue === undefined ? [] : String(havingValue)));
  const asksForFlag = ({ havingValue = true, isAnyValue }: PropertyQuestion): boolean =>
    !isAnyValue && parseBoolean(String(havingValue)) !== undefined;
  const flags = questions.some(asksForFlag) ? ['true', 'false'] : [];
  let other = 'other';
  while (compared.some((value) => value.toLowerCase() === other)) other = `an${other}`;
  // A comparison with a boolean refuses any other word.
  const others = questions.some(({ havingValue }) => typeof havingValue === 'boolean') ? [] : [other];
  return [...new Set([...compared, ...flags, ...others, UNSET])];
}

/** The first of each kind of value that the questions can tell apart, less the kind of `present`. */
export function distinctValues(
  values: readonly string[],
  questions: readonly PropertyQuestion[],
  present: string | undefined,
): string[] {
  const answersTo = (value: string): string => questions.map((question) => answer(question, value)).join();
  const seen = new Set(present === undefined ? [] : [answersTo(present)]);
  return values.filter((value) => !seen.has(answersTo(value)) && seen.add(answersTo(value)));
}

function answer(
  { havingValue, isAnyValue, matchIfMissing = false }: PropertyQuestion,
  value: string,
): boolean | 'error' {
  if (value.trim() === UNSET) return matchIfMissing;
  if (isAnyValue) return true;
  if (typeof havingValue === 'boolean' && parseBoolean(value) === undefined) return 'error';
  return isWantedValue(value, havingValue);
}

/** A value as an argument must give it, so that it is not taken for a placeholder. */
export const asArgument = (value: string): string => value.replaceAll('${', '\\${');
