import type { BeanOptions } from '../definitions/definition.js';
import { BEAN_RULES, readBean } from '../definitions/read-bean.js';
import { CUSTOMIZER_RULES, readCustomizer } from '../definitions/read-configuration.js';
import { INTERCEPTOR_RULES, readInterceptor } from '../definitions/read-interceptor.js';
import type { BeanSpec, CustomizerSpec } from '../definitions/spec.js';
import { checkOptions } from '../model/errors/option-rules.js';
import type { Class } from '../model/key-types.js';
import { labelOf } from '../model/key.js';
import type { Complain } from '../model/problem.js';
import type { Callable } from '../model/values.js';
import { checkInjections, type Declared, parameterDeps } from './read-injection.js';
import { modifiersOf } from './read-modifiers.js';
import { emitted } from './record.js';

/** The beans and customizers that the methods of a class define. */
export function readMethods(
  methods: readonly Declared[],
  type: Class,
  complain: Complain,
): (BeanSpec | CustomizerSpec)[] {
  // The two decorator modes visit static members at different times; putting them last gives both one order.
  const ordered = [
    ...methods.filter(({ member }) => !member.isStatic),
    ...methods.filter(({ member }) => member.isStatic),
  ];
  return ordered.flatMap(({ member, owner: declaring }) => {
    const methodName = String(member.name).replace(/^#/, '');
    const owner = `${labelOf(type)}.${methodName}`;
    // Looked up on each call, so that an override or another library's wrapper is what runs.
    const methodOf = (self: unknown): Callable => {
      const method = member.get(self as object);
      if (typeof method === 'function') return method as Callable;
      throw new TypeError(`the object that stands in for ${labelOf(type)} has no method ${methodName}`);
    };
    const call: Callable = (self, ...args) => methodOf(self).apply(self, args);
    const use = member.isStatic ? 'factory' : 'method';
    const target: Callable = member.isStatic ? (...args) => call(member.isPrivate ? declaring : type, ...args) : call;
    const depsOf = ({ deps }: BeanOptions, skipped: number): readonly unknown[] => {
      if (deps) checkInjections(owner, deps, member, complain, skipped);
      return (
        deps ?? parameterDeps(owner, member.arity, emitted('paramtypes', declaring, member), member.parameters, skipped)
      );
    };

    if (member.stereotype === 'Customizer') {
      const options = checkOptions<BeanOptions>(member.options, CUSTOMIZER_RULES, owner, complain);
      const modifiers = modifiersOf(member, owner, complain, ['order', 'conditions']);
      const making = { use, target, name: methodName, deps: depsOf(options, 1) } as const;
      return [readCustomizer(member.aim, { ...options, ...modifiers }, making, complain)];
    }
    if (member.stereotype === 'Interceptor') {
      const options = checkOptions<BeanOptions>(member.options, INTERCEPTOR_RULES, owner, complain);
      const modifiers = modifiersOf(member, owner, complain, ['order', 'conditions', 'replaces']);
      const bind: Callable = (self) => methodOf(self).bind(self);
      const making = {
        use,
        target: member.isStatic ? target : bind,
        owner,
        methodName,
        deps: depsOf(options, 1),
      } as const;
      return [readInterceptor(member.aim, options, modifiers, making, complain)];
    }
    if (!member.stereotype) {
      const message = `${owner} has a condition or another modifier, but no @Bean.`;
      complain({ code: 'invalid-decorator', message, cure: 'Add @Bean, @Customizer or @Interceptor.' });
      return [];
    }
    const options = checkOptions<BeanOptions>(member.options, BEAN_RULES, owner, complain);
    const returnType = emitted('returntype', declaring, member);
    const making = { use, target, owner, methodName, returnType, deps: depsOf(options, 0) } as const;
    return [readBean(options, modifiersOf(member, owner, complain), making, complain)] as (BeanSpec | CustomizerSpec)[];
  });
}
