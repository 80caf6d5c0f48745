import type { BeanModifiers } from '../definitions/definition.js';
import { MODIFIER_RULES } from '../definitions/read-bean.js';
import { checkOptions } from '../model/errors/option-rules.js';
import type { Complain } from '../model/problem.js';
import type { Marks } from './record.js';

const NO_MODIFIERS: BeanModifiers = {};

/** The checked modifiers of a class or method. On one that is no bean, only `allowed` have a meaning. */
export function modifiersOf(
  marks: Marks,
  owner: string,
  complain: Complain,
  allowed?: readonly string[],
): BeanModifiers {
  if (!marks.modifiers) return NO_MODIFIERS;
  for (const name in marks.modifiers) {
    if (!allowed || allowed.includes(name)) continue;
    const message = `@${name[0]!.toUpperCase()}${name.slice(1)} has no meaning on ${owner}, which is not a bean.`;
    complain({ code: 'invalid-decorator', message, cure: 'Move it to a @Bean method or a @Component class.' });
  }
  return checkOptions(marks.modifiers, MODIFIER_RULES, owner, complain);
}
