import { refuse } from '../model/errors/adzuki-error.js';
import { checkOptions, FLAG, type Rules, TEXTS } from '../model/errors/option-rules.js';
import { kindOf, listOf } from '../model/errors/wording.js';
import { isText, toArray } from '../model/values.js';
import { showProperty, waysToSet } from '../settings/convert.js';
import type { Environment, PropertyValue } from '../settings/environment.js';
import { parseBoolean } from '../settings/scalars.js';
import { asCondition, type Condition, type ConditionTest, type Outcome, withArguments } from './condition.js';
import { parseProfileExpression, profilesIn } from './profile-expression.js';

/** The options of {@link onProperty}. */
export interface PropertyConditionOptions {
  /** The value to look for, ignoring case. With a boolean, a value that is no word for true or false is an error. */
  readonly havingValue?: string | number | boolean;
  /** Holds when the property is not set, or blank. */
  readonly matchIfMissing?: boolean;
}

/** One name and options, or one object that may name several properties under a prefix. */
export type PropertyConditionArgs =
  | [name: string, options?: PropertyConditionOptions]
  | [options: PropertyConditionOptions & { readonly prefix?: string; readonly name: string | readonly string[] }];

const PROPERTY_RULES: Rules = {
  name: TEXTS,
  prefix: ['a string', (value) => typeof value === 'string'],
  havingValue: ['a string, a number or a boolean', (value) => Object(value) !== value && value !== null],
  matchIfMissing: FLAG,
};

const AS_STRING = { type: 'string' } as const;

function refuseArgument(message: string, example: string): never {
  refuse({ code: 'invalid-condition', message, cure: `Write ${example}.` });
}

/** A condition that takes at most `most` of `args`, and whose `prepare` checks them and gives the test. */
function test(
  name: string,
  args: IArguments,
  most: number,
  prepare: () => ConditionTest,
  profiles?: readonly string[],
): Condition {
  return withArguments(name, args, most, asCondition({ '~condition': 'test', name, prepare, profiles }));
}

/** Holds when each property has the wanted value; without `havingValue`, any value but false, off, no or 0. */
export function onProperty(...[first, second]: PropertyConditionArgs): Condition {
  return test('onProperty', arguments, typeof first === 'object' ? 1 : 2, () => {
    const given = typeof first === 'object' ? first : second;
    const options = checkOptions<PropertyConditionOptions & { prefix?: string; name?: string | readonly string[] }>(
      given,
      PROPERTY_RULES,
      'onProperty',
      refuse,
    );
    if (typeof first !== 'object' && options.name !== undefined) {
      refuseArgument(
        'onProperty was given a name twice, and would ignore the second.',
        "onProperty({ name: ['a', 'b'] })",
      );
    }
    const prefix = options.prefix ? options.prefix.trim().replace(/\.?$/, '.') : '';
    const names = toArray(typeof first === 'string' && first ? first : options.name);
    if (names.length === 0) refuseArgument('onProperty names no property.', "onProperty('mail.host')");
    const match: ConditionTest = ({ environment }) => {
      const outcomes = names.map((name) => matchProperty(environment, prefix + name, options));
      const failed = outcomes.length === 1 ? outcomes[0] : outcomes.find((outcome) => !outcome.matched);
      return failed ?? { matched: true, message: outcomes.map((outcome) => outcome.message).join(', and ') };
    };
    return Object.assign(match, { questions: names.map((name) => ({ ...options, name: prefix + name })) });
  });
}

function matchProperty(environment: Environment, name: string, options: PropertyConditionOptions): Outcome {
  const { havingValue, matchIfMissing = false } = options;
  const outcome = (matched: boolean, finding: string, wanted = havingValue): Outcome => ({
    matched,
    message: `property ${name} is ${finding}`,
    cure: matched ? undefined : `set ${waysToSet(environment, name)}${wanted === undefined ? '' : ` to ${wanted}`}`,
  });
  const stored = environment.get(name);
  // Asking for text refuses a list, an object, and a bare flag where no true or false is wanted.
  const wantsText =
    havingValue !== undefined && (typeof stored !== 'string' || parseBoolean(String(havingValue)) === undefined);
  const value = wantsText && (stored === '' || !isBlank(stored)) ? environment.get(name, AS_STRING) : stored;
  // Asking for a boolean is what warns of a blank variable that hides a value.
  if (value === '' && (matchIfMissing || typeof havingValue === 'boolean')) environment.get(name, { type: 'boolean' });
  if (isBlank(value)) return outcome(matchIfMissing, 'not set');
  if (typeof value !== 'string') return outcome(true, 'set');

  // Asking for a boolean is what words the error for a value that is none.
  const flag =
    parseBoolean(value) ?? (typeof havingValue === 'boolean' ? environment.get(name, { type: 'boolean' }) : undefined);
  const shown = flag === undefined ? showProperty(environment, name) : `'${value}'`;
  const matched = isWantedValue(value, havingValue);
  if (havingValue === undefined) return outcome(matched, shown, true);
  return outcome(matched, matched ? shown : `${shown}, not '${havingValue}'`);
}

/** Whether {@link onProperty} holds for a text that is not blank. */
export function isWantedValue(text: string, havingValue: PropertyConditionOptions['havingValue']): boolean {
  const flag = parseBoolean(text);
  if (havingValue === undefined) return flag !== false;
  const wanted = String(havingValue);
  return text.trim().toLowerCase() === wanted.toLowerCase() || (flag !== undefined && flag === parseBoolean(wanted));
}

function isBlank(value: PropertyValue | undefined): boolean {
  return typeof value === 'object' ? Object.keys(value).length === 0 : !value?.trim();
}

/** Holds when the property has any value that is not blank, `false` included. */
export function onPropertySet(name: string): Condition {
  return test('onPropertySet', arguments, 1, () => {
    if (!isText(name)) refuseArgument(`onPropertySet got ${kindOf(name)} as a name.`, "onPropertySet('mail.host')");
    const match: ConditionTest = ({ environment }) => {
      const matched = !isBlank(environment.get(name));
      const message = `property ${name} is ${matched ? 'set' : 'not set'}`;
      return { matched, message, cure: `set ${waysToSet(environment, name)}` };
    };
    return Object.assign(match, { questions: [{ name, isAnyValue: true }] });
  });
}

/** Holds when an expression over profiles does, such as `prod & !eu`. The profile `default` is active when no other is. */
export function onProfile(expression: string): Condition {
  const prepare = (): ConditionTest => {
    const holds = parseProfileExpression(expression);
    return ({ environment: { profiles } }) => {
      const matched = holds(profiles);
      const message = `profile '${expression}' ${matched ? 'holds' : 'does not hold'} (active: ${listOf(profiles)})`;
      return { matched, message, cure: `activate profiles that satisfy '${expression}'` };
    };
  };
  return test('onProfile', arguments, 1, prepare, profilesIn(expression));
}

/** Holds when the function returns true. The label says in reports what it tests. */
export function onExpression(label: string, holds: (environment: Environment) => boolean): Condition {
  return test('onExpression', arguments, 2, () => {
    const example = "onExpression('has workers', (environment) => environment.get('workers', { default: 0 }) > 0)";
    if (!isText(label) || typeof holds !== 'function') {
      refuseArgument('onExpression takes a label and a function.', example);
    }
    return ({ environment }) => {
      const matched: unknown = holds(environment);
      if (typeof matched !== 'boolean') {
        refuseArgument(`The expression '${label}' returned ${kindOf(matched)}, not true or false.`, example);
      }
      return { matched, message: `expression '${label}' is ${matched}` };
    };
  });
}
