import { AdzukiError } from '../model/errors/adzuki-error.js';
import { kindOf } from '../model/errors/wording.js';
import { isText } from '../model/values.js';
import { isProfileName } from '../settings/profiles.js';

type Matcher = (profiles: readonly string[]) => boolean;

const MAX_TOKENS = 1000;

const tokensOf = (expression: string): string[] => expression.match(/[&|!()]|[^\s&|!()]+/g) ?? [];

/** The profiles that an expression names. */
export const profilesIn = (expression: unknown): string[] =>
  isText(expression) ? tokensOf(expression).filter(isProfileName) : [];

/** Whether an expression such as `prod & !(eu | uk)` holds for the active profiles. Throws if it is malformed. */
export function matchesProfiles(expression: string, profiles: readonly string[]): boolean {
  return parseProfileExpression(expression)(profiles);
}

export function parseProfileExpression(expression: string): Matcher {
  const fail = (fault: string): never => {
    const subject = typeof expression === 'string' ? `'${expression}'` : kindOf(expression);
    const message = `The profile expression ${subject} is malformed: ${fault}.`;
    const cure = "Join profile names with & or |, negate with !, and group with brackets: 'prod & !(eu | uk)'.";
    throw new AdzukiError([{ code: 'invalid-profile', message, cure }]);
  };
  if (typeof expression !== 'string') fail('it is not a string');
  const tokens = tokensOf(expression);
  if (tokens.length > MAX_TOKENS) fail(`it has more than ${MAX_TOKENS} parts`);
  let at = 0;

  const term = (): Matcher => {
    const word = tokens[at++] ?? fail('a profile name is missing at the end');
    if (word === '!') {
      const negated = term();
      return (profiles) => !negated(profiles);
    }
    if (word === '(') {
      const group = sequence();
      return tokens[at++] === ')' ? group : fail('a bracket is not closed');
    }
    return isProfileName(word) ? (profiles) => profiles.includes(word) : fail(`'${word}' is not a profile name`);
  };

  // Neither operator binds tighter: readers disagree about which should, so mixing them needs brackets.
  const sequence = (): Matcher => {
    const terms = [term()];
    const operator = tokens[at];
    while (tokens[at] === '&' || tokens[at] === '|') {
      if (tokens[at++] !== operator) fail('& and | are mixed without brackets');
      terms.push(term());
    }
    return (profiles) => terms[operator === '|' ? 'some' : 'every']((holds) => holds(profiles));
  };

  const matcher = sequence();
  return at < tokens.length ? fail(`'${tokens[at]}' is unexpected`) : matcher;
}
