import {
  type BeanConditionArgs,
  type Condition,
  onBean,
  onMissingBean,
  onSingleCandidate,
} from '../definitions/condition.js';
import {
  onExpression,
  onProfile,
  onProperty,
  onPropertySet,
  type PropertyConditionArgs,
} from '../definitions/environment-conditions.js';
import type { Key } from '../model/key-types.js';
import type { Environment } from '../settings/environment.js';
import type { Marker } from './decorator-types.js';
import { decorator, requireArguments } from './site.js';

function conditional<Args extends unknown[]>(name: string, make: (...args: Args) => Condition | Condition[]) {
  return (...args: Args): Marker => {
    requireArguments(name, args);
    return decorator(name, ['class', 'method'], ({ marks }) => {
      // Decorators apply from the bottom up; conditions are kept as they read, from the top down.
      const conditions = [make(...args)].flat().concat(marks.modifiers?.conditions ?? []);
      marks.modifiers = { ...marks.modifiers, conditions };
    });
  };
}

/** Makes a class or method active only if all the conditions hold. */
export const Conditional: (...conditions: Condition[]) => Marker = conditional('Conditional', (...all) => all);

/** Active if every key and name has another active bean. */
export const ConditionalOnBean: (...args: BeanConditionArgs) => Marker = conditional('ConditionalOnBean', onBean);

/** Active if no key or name has another active bean. With neither, it looks for the key that the bean provides. */
export const ConditionalOnMissingBean: (...args: BeanConditionArgs) => Marker = conditional(
  'ConditionalOnMissingBean',
  onMissingBean,
);

/** Active if `get(key)` would find one bean among the others. */
export const ConditionalOnSingleCandidate: (key: Key) => Marker = conditional(
  'ConditionalOnSingleCandidate',
  onSingleCandidate,
);

/** Active if each property has the wanted value; without `havingValue`, any value but false, off, no or 0. */
export const ConditionalOnProperty: (...args: PropertyConditionArgs) => Marker = conditional(
  'ConditionalOnProperty',
  onProperty,
);

/** Active if the property has any value that is not blank. */
export const ConditionalOnPropertySet: (name: string) => Marker = conditional(
  'ConditionalOnPropertySet',
  onPropertySet,
);

/** Active if the function returns true. The label says in reports what it tests. */
export const ConditionalOnExpression: (label: string, holds: (environment: Environment) => boolean) => Marker =
  conditional('ConditionalOnExpression', onExpression);

/** Active if an expression over profiles holds, such as `prod & !eu`. */
export const Profile: (expression: string) => Marker = conditional('Profile', onProfile);
