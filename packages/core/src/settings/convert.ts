// The options with which a property is read.
import { refuse } from '../model/errors/adzuki-error.js';
import { ANYTHING, checkOptions, FLAG, type Rules } from '../model/errors/option-rules.js';
import { didYouMean, kindOf } from '../model/errors/wording.js';
import type { Problem } from '../model/problem.js';
import type { Environment, PropertyOptions, PropertyTypes } from './environment.js';
import { variableName } from './names.js';
import { quoted } from './property-node.js';
import type { Parser, PARSERS } from './scalars.js';

export type ReadableType = keyof PropertyTypes | keyof typeof PARSERS | 'set' | Parser;

const TYPE_NAMES: readonly unknown[] = ['string', 'number', 'boolean', 'list', 'object'];
// URL is the host's, not the language's, and a bare engine lacks it.
const CONSTRUCTORS = new Map<unknown, ReadableType>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [BigInt, 'bigint'],
  [Date, 'date'],
  [globalThis.URL, 'url'],
  [Array, 'list'],
  [Set, 'set'],
  [Object, 'object'],
]);
const RULES: Rules = {
  type: [
    "'string', 'number', 'boolean', 'list', 'object' or a function",
    (type) => typeof type === 'function' || TYPE_NAMES.includes(type),
  ],
  default: ANYTHING,
  secret: FLAG,
};

const refuseReading = (problem: Problem): never => refuse(problem, 'read a property');

export function checkPropertyName(name: unknown): void {
  if (typeof name === 'string' && name !== '' && !name.startsWith('${')) return;
  const message = `A property's name is ${typeof name === 'string' ? `'${name}'` : kindOf(name)}.`;
  refuseReading({ code: 'invalid-option', message, cure: "Pass a bare name such as 'mail.host'." });
}

/** The type that the options ask for, outright or by their default. */
export function typeOf(name: string, options: PropertyOptions): ReadableType {
  const { type, default: fallback } = checkOptions(options, RULES, `property('${name}')`, refuseReading);
  if (type) return CONSTRUCTORS.get(type) ?? (type as ReadableType);
  if (fallback === undefined || fallback === null) return 'string';
  if (Array.isArray(fallback)) return 'list';
  return (
    CONSTRUCTORS.get((fallback as object).constructor ?? Object) ?? (typeof fallback === 'object' ? 'object' : 'string')
  );
}

/** A property's value in quotes, masked and cut short, for a message. */
export const showProperty = (environment: Environment, name: string): string =>
  quoted(environment.describe(name)[0]?.value ?? '');

/** How to set a property, by its name or by a variable. */
export function waysToSet(environment: Environment, name: string): string {
  const { variablePrefix = '' } = environment as { variablePrefix?: string };
  return `${name} (or ${variablePrefix}${variableName(name)})`;
}

export function requireProperty(environment: Environment, name: string, options: PropertyOptions = {}): unknown {
  const value = environment.get(name, options);
  if (value !== undefined || 'default' in options) return value;
  const known = environment.describe().map((setting) => setting.name);
  const cure = `Set ${waysToSet(environment, name)}, or give it a default. ${didYouMean(name, known) ?? ''}`;
  return refuseReading({ code: 'missing-property', message: `The property ${name} is not set.`, cure: cure.trim() });
}
