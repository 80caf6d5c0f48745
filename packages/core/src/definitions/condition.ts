import { refuse } from '../model/errors/adzuki-error.js';
import { surplusArguments } from '../model/errors/arguments.js';
import type { Key, Token } from '../model/key-types.js';
import type { Environment } from '../settings/environment.js';

/** Decides whether a bean, configuration or customizer is active. */
export interface Condition {
  readonly '~condition': string;
}

/** What a condition's test may look at. */
export interface ConditionContext {
  readonly environment: Environment;
  /** A value from the container's `facts` option, such as where the app is installed. */
  fact<T>(key: Token<T>): T | undefined;
}

/** What a condition's test found. */
export interface Outcome {
  readonly matched: boolean;
  /** States the finding, such as "property mail.host is not set". It must hold no secret. */
  readonly message: string;
  /** What would make it match, as an order with a small first letter, such as "install pg". */
  readonly cure?: string;
}

/** The options of {@link onBean} and {@link onMissingBean}. */
export interface BeanConditionOptions {
  /** Bean names to look for, besides any keys. */
  readonly name?: string | readonly string[];
  /** Beans that provide one of these keys do not count. */
  readonly ignoring?: Key | readonly Key[];
  /** Fallback beans do not count. */
  readonly ignoreFallbacks?: boolean;
  /** Where to look: this container, its ancestors, or both (the default). */
  readonly search?: 'all' | 'current' | 'ancestors';
}

/** Keys, then options if any. */
export type BeanConditionArgs = [...keys: Key[]] | [...keys: Key[], options: BeanConditionOptions];

/** What a condition asks of one property. */
export interface PropertyQuestion {
  readonly name: string;
  readonly havingValue?: string | number | boolean | undefined;
  readonly matchIfMissing?: boolean | undefined;
  /** Any value will do, `false` included. */
  readonly isAnyValue?: boolean;
}

/** A prepared condition. One that only asks about properties says what it asks. */
export interface ConditionTest {
  (context: ConditionContext): Outcome;
  readonly questions?: readonly PropertyQuestion[];
}

/** Every condition, as the planner reads it. Its parts are unchecked until then. */
export type ConditionForm =
  | {
      '~condition': 'test';
      name: string;
      /** The profiles that it asks about. */
      profiles?: readonly string[];
      /** Checks the arguments and gives the test. It runs for skipped elements too, so that no typo lies in wait. */
      prepare(): ConditionTest;
    }
  | { '~condition': 'onBean' | 'onMissingBean' | 'onSingleCandidate'; args: readonly unknown[] }
  | { '~condition': 'anyOf' | 'allOf' | 'not'; parts: readonly unknown[] };

export const asCondition = (form: ConditionForm): Condition => form;

/** Holds when every key and name has another active bean. */
export function onBean(...args: BeanConditionArgs): Condition {
  return asCondition({ '~condition': 'onBean', args });
}

/** Holds when no key or name has another active bean. With neither, it looks for the key that its own bean provides. */
export function onMissingBean(...args: BeanConditionArgs): Condition {
  return asCondition({ '~condition': 'onMissingBean', args });
}

/** Holds when `get(key)` would find one bean among the others. */
export function onSingleCandidate(key: Key): Condition {
  return withArguments(
    'onSingleCandidate',
    arguments,
    1,
    asCondition({ '~condition': 'onSingleCandidate', args: [key] }),
  );
}

/** Holds when at least one of the conditions does. */
export function anyOf(...parts: Condition[]): Condition {
  return asCondition({ '~condition': 'anyOf', parts });
}

/** Holds when all of the conditions do. */
export function allOf(...parts: Condition[]): Condition {
  return asCondition({ '~condition': 'allOf', parts });
}

/** Holds when the condition does not. */
export function not(part: Condition): Condition {
  return withArguments('not', arguments, 1, asCondition({ '~condition': 'not', parts: [part] }));
}

/** Makes a new kind of condition, which `name` labels in reports. `test` must have no side effect; it may run twice. */
export function condition(name: string, test: (context: ConditionContext) => Outcome): Condition {
  return withArguments('condition', arguments, 2, asCondition({ '~condition': 'test', name, prepare: () => test }));
}

/** `made`, unless its maker got more than `most` arguments: then a condition that says so when a container is planned. */
export function withArguments(name: string, args: ArrayLike<unknown>, most: number, made: Condition): Condition {
  const surplus = surplusArguments(name, Array.from(args), most);
  if (!surplus) return made;
  const cure = `${surplus.cure} To join conditions, use allOf(...) or anyOf(...).`;
  return asCondition({
    '~condition': 'test',
    name,
    prepare: () => refuse({ code: 'invalid-condition', ...surplus, cure }),
  });
}
