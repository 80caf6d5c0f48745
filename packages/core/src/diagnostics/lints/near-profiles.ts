import { editDistance } from '../../model/errors/wording.js';

const VOWEL = /[aeiou]/;
/** Shorter words are codes, such as `eu` and `us`, which differ in a letter or two on purpose. */
const SHORTEST_WORD = 3;

const wordsOf = (profile: string): string[] => profile.toLowerCase().match(/\p{L}+|\d+/gu) ?? [];

/** Whether two profiles differ in nothing but case and punctuation. */
export const isRespelling = (a: string, b: string): boolean => wordsOf(a).join('') === wordsOf(b).join('');

/** Whether one profile could be a misspelling of the other. They are compared word by word: `us-east` is no `us-west`. */
export function isNear(a: string, b: string): boolean {
  if (isRespelling(a, b)) return true;
  const [ours, theirs] = [wordsOf(a), wordsOf(b)];
  return ours.length === theirs.length && ours.every((word, i) => isSameWord(word, theirs[i]!));
}

function isSameWord(a: string, b: string): boolean {
  if (a === b) return true;
  const [short, long] = a.length <= b.length ? [a, b] : [b, a];
  if (short.length < SHORTEST_WORD || /\d/.test(short)) return false;
  return editDistance(short, long) === 1 || isClipped(short, long) || isContracted(short, long);
}

/**
 * `prod` for `production`, `stage` for `staging`. What is cut off must not read as a second word, as it does in
 * `localstack`: it starts with a vowel, or has none.
 */
function isClipped(short: string, long: string): boolean {
  const stem = long.startsWith(short) ? short : short.replace(/e$/, '');
  return long.startsWith(stem) && long.slice(stem.length).search(VOWEL) <= 0;
}

/** `prd` for `production`: its first letter, and some of its consonants. */
function isContracted(short: string, long: string): boolean {
  if (short[0] !== long[0] || VOWEL.test(short.slice(1))) return false;
  let matched = 0;
  for (const letter of long) if (letter === short[matched]) matched++;
  return matched === short.length;
}
