import type { BeanModifiers, BeanOptions } from '../definitions/definition.js';
import { type Making, readBean } from '../definitions/read-bean.js';
import type { BeanSpec } from '../definitions/spec.js';
import type { Class } from '../model/key-types.js';
import type { Complain } from '../model/problem.js';
import { type Callable, NONE } from '../model/values.js';
import { type Generation, type Lineage, withCopiedMixins, type WrittenClass } from './lineage.js';
import { constructorDeps, hooksOf, injectedFields, membersOf, parameterDeps } from './read-injection.js';

export type ClassBeanOptions = BeanOptions & { readonly useFactory?: Callable };

/** The spec of a bean that is an instance of a class, with what the class and its superclasses declare. */
export function readClassBean(
  { type: written, lineage, label: owner }: WrittenClass,
  options: ClassBeanOptions,
  modifiers: BeanModifiers,
  complain: Complain,
): BeanSpec {
  const type = lineage[0].type as Class;
  const withMixins = withCopiedMixins(lineage);
  const { useFactory } = options;
  const hasMembers = withMixins.some(hasDecoratedMembers);
  const making: Making = {
    use: useFactory ? 'factory' : 'class',
    target: useFactory ?? type,
    owner,
    type,
    written,
    isRootClass: lineage.length === 1,
    deps: options.deps ?? impliedDeps(lineage, useFactory, owner),
    fields: hasMembers ? injectedFields(withMixins) : NONE,
    hooks: hasMembers ? hooksOf(withMixins) : undefined,
  };
  if (hasMembers) checkMethodParameters(lineage, owner, complain);
  const init = options.init ?? inherited<BeanOptions, 'init'>(lineage, 'init');
  const destroy = options.destroy ?? inherited<BeanOptions, 'destroy'>(lineage, 'destroy');
  const annotations = options.annotations ?? inherited<BeanOptions, 'annotations'>(lineage, 'annotations');
  const inherits = init !== options.init || destroy !== options.destroy || annotations !== options.annotations;
  return readBean(inherits ? { ...options, init, destroy, annotations } : options, modifiers, making, complain);
}

const hasDecoratedMembers = ({ record }: Generation): boolean => record?.members !== undefined;

function impliedDeps(lineage: Lineage, factory: Callable | undefined, owner: string): readonly unknown[] {
  return factory ? parameterDeps(`the factory of ${owner}`, factory.length, undefined) : constructorDeps(lineage);
}

function checkMethodParameters(lineage: Lineage, owner: string, complain: Complain): void {
  for (const { member } of membersOf(lineage, ({ parameters, stereotype }) => parameters && !stereotype)) {
    const message = `A parameter of ${owner}.${String(member.name)} has a dependency, but nothing gives that method arguments.`;
    complain({ code: 'invalid-decorator', message, cure: 'Move it to the constructor or to a field.' });
  }
}

/** An option of the nearest class in a lineage that has it. */
export function inherited<Options, K extends keyof Options>(lineage: Lineage, option: K): Options[K] | undefined {
  for (let i = 0; i < lineage.length; i++) {
    const value = (lineage[i]!.record?.options as Options | undefined)?.[option];
    if (value !== undefined) return value;
  }
  return undefined;
}
