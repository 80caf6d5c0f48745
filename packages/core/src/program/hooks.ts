// A bean's hooks, from its options and from the class of its instance.
import { lineageOf, withCopiedMixins } from '../decorators/lineage.js';
import { hooksOf, injectedFields } from '../decorators/read-injection.js';
import type { Hook } from '../definitions/definition.js';
import type { ClassHooks, HookMethod } from '../definitions/spec.js';
import type { Class } from '../model/key-types.js';
import { tagOf } from '../model/key.js';
import { methodOf } from '../model/members.js';
import { NONE } from '../model/values.js';
import type { LinkedBean } from '../plan/link/linked-bean.js';
import { missingHook, uninjectedField } from '../state/failures.js';
import type { DestroyHooks, Operation } from '../state/program.js';
import { callHook, callHookMethod, checkField, checkMethod } from './operations/members.js';

/** What the class of an instance brings. */
export interface ClassMembers {
  readonly hooks: ClassHooks | undefined;
  readonly checks: readonly Operation[];
}

/** A factory's result brings the hooks of its own class, but gets none of that class's fields injected. */
export function membersOfResult(bean: LinkedBean, prototype: object | null): ClassMembers {
  const { spec } = bean;
  const type = methodOf(prototype, 'constructor');
  if (!type || type === (spec.type as unknown)) return { hooks: type && spec.hooks, checks: NONE };
  const lineage = withCopiedMixins(lineageOf(type));
  const injected = new Set(spec.fields.map((field) => field.name));
  const required = injectedFields(lineage).filter(({ dep, name }) => tagOf(dep) !== 'optional' && !injected.has(name));
  const checks = required.map((field) => checkField(field, uninjectedField(bean, type as Class, field.name)));
  return { hooks: hooksOf(lineage), checks };
}

const isName = (hook: Hook<unknown> | undefined): hook is string | symbol =>
  typeof hook === 'string' || typeof hook === 'symbol';

/** The class's hook methods, then the one that an option names. */
function methodsOf(option: Hook<unknown> | undefined, decorated: readonly HookMethod[] = NONE): readonly HookMethod[] {
  if (!isName(option) || decorated.some(({ member }) => member === option)) return decorated;
  return [...decorated, { member: option, get: (instance) => methodOf(instance, option) }];
}

export function checkOption(bean: LinkedBean, option: 'init' | 'destroy'): readonly Operation[] {
  const name = bean.spec[option];
  return isName(name) ? [checkMethod(name, missingHook(bean, option, name))] : NONE;
}

export function initOperations(bean: LinkedBean, { hooks, checks }: ClassMembers): readonly Operation[] {
  const { init } = bean.spec;
  if (init === false) return NONE;
  const methods = methodsOf(init, hooks?.init).map(callHookMethod);
  return [
    ...checks,
    ...checkOption(bean, 'init'),
    ...methods,
    ...(typeof init === 'function' ? [callHook(init)] : NONE),
  ];
}

export function destroyHooksOf({ spec }: LinkedBean, { hooks }: ClassMembers): DestroyHooks | undefined {
  const { use, destroy } = spec;
  if (destroy === false || use === 'value') return undefined;
  return { methods: methodsOf(destroy, hooks?.destroy), callback: typeof destroy === 'function' ? destroy : undefined };
}
