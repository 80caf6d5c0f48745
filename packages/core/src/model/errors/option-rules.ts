import type { Complain, Problem } from '../problem.js';
import { isRecord, isText, NONE, toArray } from '../values.js';
import { didYouMean, kindOf, listOf } from './wording.js';

/** What an option must be, in words, and the test for it. */
export type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];
export type Rules = Readonly<Record<string, Rule>>;

export const ANYTHING: Rule = ['', () => true];
export const TEXT: Rule = ['a string that is not empty', isText];
export const FLAG: Rule = ['true or false', (value) => typeof value === 'boolean'];
export const NUMBER: Rule = ['a number', (value) => typeof value === 'number' && !Number.isNaN(value)];
export const LIST: Rule = ['an array', Array.isArray];
export const FUNCTION: Rule = ['a function', (value) => typeof value === 'function'];
export const OBJECT: Rule = ['an object', isRecord];
export const TEXTS: Rule = ['a string or an array of strings', (value) => toArray(value).every(isText)];

export function oneOf(...words: string[]): Rule {
  const quoted = words.map((word) => `'${word}'`);
  return [listOf(quoted, 'or'), (value) => words.includes(value as string)];
}

export function withMethods(...names: string[]): Rule {
  const accepts = (value: unknown): boolean => names.every((name) => FUNCTION[1](Object(value)[name]));
  return [`an object with ${listOf(names)}`, accepts];
}

/** An option that is one value or an array, as an array. A hole or an `undefined` is kept: import cycles make those. */
export function presentList<T extends object>(options: T, name: keyof T): readonly unknown[] {
  if (!(name in options)) return NONE;
  const value = options[name];
  return Array.isArray(value) ? Array.from(value) : [value];
}

/** Complains of each unknown or ill-typed option, and returns the options without those. */
export function checkOptions<T extends object>(
  given: T | undefined,
  rules: Rules,
  owner: string,
  complain: Complain,
): T {
  if (given === undefined) return {} as T;
  if (!isRecord(given) || given instanceof Promise) {
    complain(notOptions(given, rules, owner));
    return {} as T;
  }
  let valid = given;
  for (const name in given) {
    const value = given[name];
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (rule && (value === undefined || rule[1](value))) continue;
    complain(rule ? invalidOption(name, value, rule, owner) : unknownOption(name, Object.keys(rules), owner));
    valid = { ...valid };
    delete valid[name];
  }
  return valid;
}

const notOptions = (given: unknown, rules: Rules, owner: string): Problem => ({
  code: 'invalid-option',
  message: `The options of ${owner} are ${kindOf(given)}, not a plain object.`,
  cure: `Pass an object with any of ${Object.keys(rules).join(', ')}.`,
});

const invalidOption = (name: string, value: unknown, [expected]: Rule, owner: string): Problem => ({
  code: 'invalid-option',
  message: `The option ${name} of ${owner} is not valid: it is ${kindOf(value)}.`,
  cure: `Make it ${expected}.`,
});

const unknownOption = (name: string, known: readonly string[], owner: string): Problem => ({
  code: 'unknown-option',
  message: `There is no option ${name} for ${owner}.`,
  cure: didYouMean(name, known) ?? `The options are ${known.join(', ')}.`,
});
