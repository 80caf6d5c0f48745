import { AdzukiError, messageOf } from '../errors/adzuki-error.js';
import { ANYTHING, checkOptions, type Rules } from '../errors/option-rules.js';
import { didYouMean, kindOf, sentence } from '../errors/wording.js';
import type { Problem } from '../types/problem.js';
import type { Entry } from './entry.js';
import type { Environment, PropertyOptions, PropertyType, PropertyTypes, PropertyValue } from './environment.js';
import { variableName } from './names.js';
import { embeddedSecrets, MASK, quotes } from './secrets.js';

type TypeName = keyof PropertyTypes;
export type Parser = (text: string) => unknown;

const EXPECTED: Record<TypeName, string> = {
  string: 'a single value',
  number: 'a number, such as 8080 or 1.5',
  boolean: 'true, on, yes or 1, or false, off, no or 0',
  list: 'a list of single values, numbered from 0 without a gap',
  object: 'an object',
};
const CONSTRUCTORS = new Map<unknown, TypeName>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [Array, 'list'],
  [Object, 'object'],
]);
const RULES: Rules = {
  type: [
    "'string', 'number', 'boolean', 'list', 'object' or a function",
    (type) => typeof type === 'function' || Object.hasOwn(EXPECTED, type as string),
  ],
  default: ANYTHING,
};

function refuse(problem: Problem): never {
  throw new AdzukiError([problem], { action: 'read a property' });
}

export function checkPropertyName(name: unknown): void {
  if (typeof name === 'string' && name !== '' && !name.startsWith('${')) return;
  const message = `A property's name is ${typeof name === 'string' ? `'${name}'` : kindOf(name)}.`;
  refuse({ code: 'invalid-option', message, cure: "Pass a bare name such as 'mail.host'." });
}

export function refuseFlag({ written, origin }: Entry): never {
  const message = `The property ${written} (${origin}) was given without a value.`;
  refuse({ code: 'invalid-property', message, cure: `Write --${written}=value, with the equals sign.` });
}

/** The type that the options ask for, outright or by their default. */
export function typeOf(name: string, options: PropertyOptions): TypeName | Parser {
  const { type, default: fallback } = checkOptions(options, RULES, `property('${name}')`, refuse);
  if (type) return CONSTRUCTORS.get(type) ?? (type as Exclude<PropertyType, ArrayConstructor>);
  if (Array.isArray(fallback)) return 'list';
  return fallback !== null && (typeof fallback) in EXPECTED ? (typeof fallback as TypeName) : 'string';
}

export function parseBoolean(text: string): boolean | undefined {
  return /^\s*(true|on|yes|1)\s*$/i.test(text) ? true : /^\s*(false|off|no|0)\s*$/i.test(text) ? false : undefined;
}

function parseNumber(text: string): number | undefined {
  const number = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
  const losesDigits = /^[+-]?\d+$/.test(text) && !Number.isSafeInteger(number);
  return Number.isFinite(number) && !losesDigits ? number : undefined;
}

/** A stored value as a type; `undefined` where it is blank and the type has no blank value. */
export function convert(
  environment: Environment,
  name: string,
  value: PropertyValue,
  type: TypeName | Parser,
): unknown {
  const fail = (cure: string): never => {
    const shown =
      typeof value === 'string' ? showProperty(environment, name) : Array.isArray(value) ? 'a list' : 'an object';
    const origin = environment.describe(name)[0]?.origin;
    refuse({
      code: 'invalid-property',
      message: `The property ${name} (${origin}) is ${shown}, which does not fit.`,
      cure,
    });
  };
  const expect = (expected: TypeName): never => fail(`Make it ${EXPECTED[expected]}.`);

  if (type === 'list' && typeof value !== 'string') {
    return Array.isArray(value) && value.every((item) => typeof item === 'string') ? value : expect(type);
  }
  if (typeof value !== 'string')
    return type === 'object' && !Array.isArray(value) ? value : expect(type === 'object' ? type : 'string');
  if (type === 'string') return value;
  const text = value.trim();
  if (type === 'list') return text === '' ? [] : text.split(',').map((item) => item.trim());
  if (text === '') return undefined;
  if (type === 'number' && /^[+-]?\d[\d.]*[,' _\u00a0\u202f]\d/.test(text)) {
    fail('Write a number with a dot before its decimals, and nothing between its thousands.');
  }
  if (type === 'number') return parseNumber(text) ?? expect(type);
  if (type === 'boolean') return parseBoolean(text) ?? expect(type);
  if (type === 'object') return expect(type);
  try {
    return type(text);
  } catch (thrown) {
    // No cause is kept: a parser's error often quotes the value, which may be a secret.
    const message = thrown instanceof AdzukiError ? (thrown.problems[0]?.cure ?? thrown.message) : messageOf(thrown);
    const secrets = environment.describe(name)[0]?.value === MASK ? [text] : embeddedSecrets(text);
    const tells = secrets.some((secret) => quotes(message, secret));
    return fail(tells ? 'The reason is not shown, as it quotes a secret.' : sentence(environment.redact(message)));
  }
}

/** A property's value in quotes, masked and cut short, for a message. */
export function showProperty(environment: Environment, name: string): string {
  const value = environment.describe(name)[0]?.value ?? '';
  return `'${value.length > 60 ? `${value.slice(0, 57)}...` : value}'`;
}

export function requireProperty(environment: Environment, name: string, options: PropertyOptions = {}): unknown {
  const value = environment.get(name, options);
  if (value !== undefined || 'default' in options) return value;
  const known = environment.describe().map((setting) => setting.name);
  const cure = `Set ${name} (or ${variableName(name)}), or give it a default. ${didYouMean(name, known) ?? ''}`;
  refuse({ code: 'missing-property', message: `The property ${name} is not set.`, cure: cure.trim() });
}
