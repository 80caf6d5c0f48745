import type { BeanModifiers, BeanOptions } from '../definitions/definition.js';
import { labelOf } from '../definitions/key.js';
import { BEAN_RULES, MODIFIER_RULES, readBean } from '../definitions/read-bean.js';
import {
  type AnyConfigurationOptions,
  AUTO_CONFIGURATION_RULES,
  CONFIGURATION_RULES,
  CUSTOMIZER_RULES,
  readConfiguration,
  readCustomizer,
} from '../definitions/read-configuration.js';
import type { BeanSpec, Callable, ConfigurationSpec, CustomizerSpec } from '../definitions/spec.js';
import { checkOptions, FUNCTION, LIST, type Rules } from '../errors/option-rules.js';
import { NONE } from '../support/values.js';
import type { Class } from '../types/keys.js';
import type { Complain } from '../types/problem.js';
import { constructorDeps, type Declared, hooksOf, injectedFields, membersOf, parameterDeps } from './read-injection.js';
import { type ClassRecord, emitted, type Lineage, lineageOf, type Marks } from './record.js';

const COMPONENT_RULES: Rules = { ...BEAN_RULES, useFactory: FUNCTION };
const CLASS_CONFIGURATION_RULES: Rules = { ...CONFIGURATION_RULES, deps: LIST };
const CLASS_AUTO_CONFIGURATION_RULES: Rules = { ...AUTO_CONFIGURATION_RULES, deps: LIST };

const NO_MODIFIERS: BeanModifiers = {};

type ClassBeanOptions = BeanOptions & { readonly useFactory?: Callable };

/** The spec of a listed class. An undecorated one is a problem, and is read as a component so that no other follows. */
export function readClass(type: Class, complain: Complain): BeanSpec | ConfigurationSpec {
  const lineage = lineageOf(type);
  const record: ClassRecord = lineage[0].record ?? {};
  const owner = labelOf(type);
  const { stereotype } = record;
  const methods = membersOf(lineage, (member) => member.stereotype ?? member.modifiers);
  const imports =
    lineage.length === 1 ? (record.imports ?? NONE) : lineage.flatMap((each) => each.record?.imports ?? []);
  if (!stereotype && !record.imports) {
    const cure =
      methods.length > 0 ? 'Add @Configuration.' : `Add @Component, or list bean({ useClass: ${owner}, deps }).`;
    const message = `${owner} is listed as a source of beans, but has no @Component or @Configuration of its own.`;
    complain({ code: 'undecorated-class', message, cure });
  }

  const component = stereotype ? stereotype === 'Component' || stereotype === 'Bean' : !record.imports;
  if (component) {
    const options = checkOptions<ClassBeanOptions>(record.options, COMPONENT_RULES, owner, complain);
    const bean = readClassBean(
      lineage,
      stereotype ? options : { deps: [] },
      modifiersOf(record, owner, complain),
      complain,
    );
    if (methods.length + imports.length === 0) return bean;
    return {
      ...readConfiguration({ imports: imports as Class[] }, false, owner, complain),
      conditions: bean.conditions,
      methods: readMethods(methods, type, complain),
      instance: { ...bean, conditions: NONE },
      component,
    };
  }

  const auto = stereotype === 'AutoConfiguration';
  const rules = auto ? CLASS_AUTO_CONFIGURATION_RULES : CLASS_CONFIGURATION_RULES;
  const options = checkOptions<AnyConfigurationOptions>(record.options, rules, owner, complain);
  const { conditions } = modifiersOf(record, owner, complain, ['conditions']);
  const defaults = options.defaults ?? inherited<AnyConfigurationOptions, 'defaults'>(lineage, 'defaults');
  return {
    ...readConfiguration({ ...options, defaults, conditions, imports: imports as Class[] }, auto, type.name, complain),
    methods: readMethods(methods, type, complain),
    instance: { ...readClassBean(lineage, {}, {}, complain), keys: [type] },
  };
}

/** The spec of a bean that is an instance of a class, with what the class and its superclasses declare. */
export function readClassBean(
  lineage: Lineage,
  options: ClassBeanOptions,
  modifiers: BeanModifiers,
  complain: Complain,
): BeanSpec {
  const type = lineage[0].type as Class;
  const hasMembers = lineage.length > 1 || lineage[0].record?.members;
  const { useFactory } = options;
  const owner = labelOf(type);
  const making = {
    use: useFactory ? ('factory' as const) : ('class' as const),
    target: useFactory ?? type,
    owner,
    type,
    deps:
      options.deps ??
      (useFactory ? parameterDeps(`the factory of ${owner}`, useFactory.length, undefined) : constructorDeps(lineage)),
    fields: hasMembers ? injectedFields(lineage) : NONE,
    hooks: hasMembers ? hooksOf(lineage) : undefined,
  };
  const init = options.init ?? inherited<BeanOptions, 'init'>(lineage, 'init');
  const destroy = options.destroy ?? inherited<BeanOptions, 'destroy'>(lineage, 'destroy');
  const inherits = init !== options.init || destroy !== options.destroy;
  return readBean(inherits ? { ...options, init, destroy } : options, modifiers, making, complain);
}

function inherited<Options, K extends keyof Options>(lineage: Lineage, option: K): Options[K] | undefined {
  for (let i = 0; i < lineage.length; i++) {
    const value = (lineage[i]!.record?.options as Options | undefined)?.[option];
    if (value !== undefined) return value;
  }
  return undefined;
}

function modifiersOf(marks: Marks, owner: string, complain: Complain, allowed?: readonly string[]): BeanModifiers {
  if (!marks.modifiers) return NO_MODIFIERS;
  for (const name in marks.modifiers) {
    if (!allowed || allowed.includes(name)) continue;
    const message = `@${name[0]!.toUpperCase()}${name.slice(1)} has no meaning on ${owner}, which is not a bean.`;
    complain({ code: 'invalid-decorator', message, cure: 'Move it to a @Bean method or a @Component class.' });
  }
  return checkOptions(marks.modifiers, MODIFIER_RULES, owner, complain);
}

function readMethods(methods: readonly Declared[], type: Class, complain: Complain): (BeanSpec | CustomizerSpec)[] {
  // The two decorator modes visit static members at different times; putting them last gives both one order.
  const ordered = methods.toSorted((a, b) => Number(a.member.isStatic) - Number(b.member.isStatic));
  return ordered.flatMap(({ member, owner: declaring }) => {
    const methodName = String(member.name).replace(/^#/, '');
    const owner = `${labelOf(type)}.${methodName}`;
    // Looked up on each call, so that an override or another library's wrapper is what runs.
    const call: Callable = (self, ...args) => {
      const method = member.get(self as object);
      if (typeof method === 'function') return method.apply(self, args) as unknown;
      throw new TypeError(`the object that stands in for ${labelOf(type)} has no method ${methodName}`);
    };
    const use = member.isStatic ? 'factory' : 'method';
    const target: Callable = member.isStatic ? (...args) => call(member.isPrivate ? declaring : type, ...args) : call;
    const depsAfter = (skipped: number): unknown[] =>
      parameterDeps(owner, member.arity, emitted('paramtypes', declaring, member), member.parameters, skipped);

    if (member.stereotype === 'Customizer') {
      const options = checkOptions<BeanOptions>(member.options, CUSTOMIZER_RULES, owner, complain);
      const modifiers = modifiersOf(member, owner, complain, ['order', 'conditions']);
      const making = { use, target, name: methodName, deps: options.deps ?? depsAfter(1) } as const;
      return [readCustomizer(member.customizes, { ...options, ...modifiers }, making, complain)];
    }
    if (!member.stereotype) {
      const message = `${owner} has a condition or another modifier, but no @Bean.`;
      complain({ code: 'invalid-decorator', message, cure: 'Add @Bean or @Customizer.' });
      return [];
    }
    const options = checkOptions<BeanOptions>(member.options, BEAN_RULES, owner, complain);
    const returnType = emitted('returntype', declaring, member);
    const making = { use, target, owner, methodName, returnType, deps: options.deps ?? depsAfter(0) } as const;
    return [readBean(options, modifiersOf(member, owner, complain), making, complain)] as (BeanSpec | CustomizerSpec)[];
  });
}
