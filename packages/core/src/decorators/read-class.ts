import type { BeanModifiers, BeanOptions, Source } from '../definitions/definition.js';
import { labelOf } from '../definitions/key.js';
import { BEAN_RULES, type Making, readBean } from '../definitions/read-bean.js';
import {
  type AnyConfigurationOptions,
  AUTO_CONFIGURATION_RULES,
  CONFIGURATION_RULES,
  readConfiguration,
} from '../definitions/read-configuration.js';
import type { BeanSpec, Callable, ConfigurationSpec } from '../definitions/spec.js';
import { checkOptions, FUNCTION, LIST, type Rules } from '../errors/option-rules.js';
import { NONE } from '../support/values.js';
import type { Class } from '../types/keys.js';
import type { Complain, Problem } from '../types/problem.js';
import {
  type Generation,
  type Lineage,
  lineageOf,
  withCopiedMixins,
  type WrittenClass,
  writtenClassOf,
} from './lineage.js';
import {
  checkInjections,
  constructorDeps,
  hooksOf,
  injectedFields,
  membersOf,
  parameterDeps,
} from './read-injection.js';
import { readMethods } from './read-methods.js';
import { modifiersOf } from './read-modifiers.js';

const COMPONENT_RULES: Rules = { ...BEAN_RULES, useFactory: FUNCTION };
const CLASS_CONFIGURATION_RULES: Rules = { ...CONFIGURATION_RULES, deps: LIST };
const CLASS_AUTO_CONFIGURATION_RULES: Rules = { ...AUTO_CONFIGURATION_RULES, deps: LIST };

type ClassBeanOptions = BeanOptions & { readonly useFactory?: Callable };

/** The spec of a listed class. An undecorated one is a problem, and is read as a component so that no other follows. */
export function readClass(type: Class, complain: Complain): BeanSpec | ConfigurationSpec {
  const lineage = lineageOf(type);
  const written = writtenClassOf(lineage);
  const { marks } = written;
  const { stereotype } = marks;
  const owner = labelOf(written.type);
  const methods = membersOf(lineage, (member) => member.stereotype ?? member.modifiers);
  const imports = lineage.flatMap(({ record }) => (record?.imports as Source[] | undefined) ?? NONE);
  if (!stereotype && !marks.imports) complain(undecorated(written, methods.length > 0));

  const component = stereotype ? stereotype === 'Component' || stereotype === 'Bean' : !marks.imports;
  if (component) {
    const options = checkOptions<ClassBeanOptions>(marks.options, COMPONENT_RULES, owner, complain);
    for (let i = 0; options.deps && i < lineage.length - written.superclasses.length; i++) {
      const { record } = lineage[i]!;
      if (record?.parameters) checkInjections(owner, options.deps, record, complain);
    }
    const bean = readClassBean(
      lineage,
      stereotype ? options : { deps: [] },
      modifiersOf(marks, owner, complain),
      complain,
    );
    if (methods.length + imports.length === 0) return bean;
    return {
      ...readConfiguration({ imports }, false, owner, complain),
      conditions: bean.conditions,
      methods: readMethods(methods, type, complain),
      instance: { ...bean, conditions: NONE },
      component,
    };
  }

  const auto = stereotype === 'AutoConfiguration';
  const rules = auto ? CLASS_AUTO_CONFIGURATION_RULES : CLASS_CONFIGURATION_RULES;
  const options = checkOptions<AnyConfigurationOptions>(marks.options, rules, owner, complain);
  const { conditions } = modifiersOf(marks, owner, complain, ['conditions']);
  const defaults = options.defaults ?? inherited<AnyConfigurationOptions, 'defaults'>(lineage, 'defaults');
  return {
    ...readConfiguration({ ...options, defaults, conditions, imports }, auto, written.type.name, complain),
    methods: readMethods(methods, type, complain),
    instance: { ...readClassBean(lineage, {}, {}, complain), keys: [type] },
  };
}

function undecorated({ type, superclasses }: WrittenClass, hasBeanMethods: boolean): Problem {
  const name = labelOf(type);
  const add = hasBeanMethods ? 'Add @Configuration.' : `Add @Component, or list bean({ useClass: ${name}, deps }).`;
  const base = superclasses.find(({ record }) => record?.stereotype);
  const reorder =
    base && ` If a decorator of ${base.type.name} returned this subclass, put that decorator below all of Adzuki's.`;
  const message = `${name} is listed as a source of beans, but has no @Component or @Configuration of its own.`;
  return { code: 'undecorated-class', message, cure: add + (reorder ?? '') };
}

/** The spec of a bean that is an instance of a class, with what the class and its superclasses declare. */
export function readClassBean(
  lineage: Lineage,
  options: ClassBeanOptions,
  modifiers: BeanModifiers,
  complain: Complain,
): BeanSpec {
  const type = lineage[0].type as Class;
  const written = writtenClassOf(lineage).type;
  const withMixins = withCopiedMixins(lineage);
  const { useFactory } = options;
  const owner = labelOf(written);
  const hasMembers = withMixins.some(hasDecoratedMembers);
  const making: Making = {
    use: useFactory ? 'factory' : 'class',
    target: useFactory ?? type,
    owner,
    type,
    written,
    deps: options.deps ?? impliedDeps(lineage, useFactory, owner),
    fields: hasMembers ? injectedFields(withMixins) : NONE,
    hooks: hasMembers ? hooksOf(withMixins) : undefined,
  };
  if (hasMembers) checkMethodParameters(lineage, owner, complain);
  const init = options.init ?? inherited<BeanOptions, 'init'>(lineage, 'init');
  const destroy = options.destroy ?? inherited<BeanOptions, 'destroy'>(lineage, 'destroy');
  const inherits = init !== options.init || destroy !== options.destroy;
  return readBean(inherits ? { ...options, init, destroy } : options, modifiers, making, complain);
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

function inherited<Options, K extends keyof Options>(lineage: Lineage, option: K): Options[K] | undefined {
  for (let i = 0; i < lineage.length; i++) {
    const value = (lineage[i]!.record?.options as Options | undefined)?.[option];
    if (value !== undefined) return value;
  }
  return undefined;
}
