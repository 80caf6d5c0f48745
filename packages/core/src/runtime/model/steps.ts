// What is done to an instance once its constructor or factory has given it. It is worked out once for each bean and
// class, and the builder and hot calls alike run this list.
import { lineageOf, withCopiedMixins } from '../../decorators/lineage.js';
import { hooksOf, injectedFields } from '../../decorators/read-injection.js';
import type { Hook } from '../../definitions/definition.js';
import type { ClassHooks, HookMethod } from '../../definitions/spec.js';
import { refuse } from '../../model/errors/adzuki-error.js';
import type { Class } from '../../model/key-types.js';
import { tagOf } from '../../model/key.js';
import { methodOf } from '../../model/members.js';
import type { Problem } from '../../model/problem.js';
import { type Callable, NONE } from '../../model/values.js';
import type { CustomizerCandidate } from '../../plan/candidates.js';
import { isForEveryBean } from '../../plan/link/customizers.js';
import type { LinkedBean } from '../../plan/link/linked-bean.js';
import { missingHook, uninjectedField } from './failures.js';

export interface Step {
  /** An `init` is awaited if it gives any thenable, a customizer if it gives a promise. A `replace` gives the new instance. */
  readonly kind: 'check' | 'field' | 'init' | 'customize' | 'replace';
  /** `inputs` has a value for each of the bean's links. */
  readonly run: (instance: unknown, inputs: readonly unknown[]) => unknown;
  /** The public member that is all it sets or calls. */
  readonly member?: PropertyKey | undefined;
  /** For a field: its place in `inputs`. */
  readonly input?: number;
  /** For a field: it is an argument, which is set whatever it is. */
  readonly setsUndefined?: boolean;
  readonly customizer?: CustomizerCandidate;
}

/** How an instance is disposed. Its methods are looked up when that time comes. */
export interface DestroyHooks {
  readonly methods: readonly HookMethod[];
  /** The option `destroy`, if it is a function. */
  readonly callback: ((instance: unknown) => unknown) | undefined;
}

export interface Steps {
  /** For a factory's results: the prototype of those that this is for. */
  readonly prototype: object | null;
  readonly list: readonly Step[];
  /** Unset where `destroy` is `false`, which turns off the dispose symbols too. */
  readonly destroy: DestroyHooks | undefined;
  /** Every instance has something to dispose, whether or not it has a dispose symbol. */
  readonly alwaysDisposes: boolean;
  /** It has hooks or customizers, or turns hooks off: so it matters whose an instance is. */
  readonly hasEffects: boolean;
}

/** Whether a step runs the app's code for its result, which may have to be waited for. */
export const isHook = ({ kind }: Step): boolean => kind !== 'field' && kind !== 'check';

export const NO_HOOKS: DestroyHooks = { methods: NONE, callback: undefined };
const PLAIN: Steps = { prototype: null, list: NONE, destroy: NO_HOOKS, alwaysDisposes: false, hasEffects: false };

/** The steps for a bean that is made with `new`. */
export function stepsForClass(bean: LinkedBean): Steps {
  const { hooks, init, destroy, fields } = bean.spec;
  const isPlain =
    !hooks && init === undefined && destroy === undefined && fields.length + bean.customizers.length === 0;
  return isPlain ? PLAIN : assemble(bean, null, hooks, NONE);
}

/** The steps for a factory's result, which brings the hooks of its own class but gets no field injected. */
export function stepsForResult(bean: LinkedBean, prototype: object | null): Steps {
  const { spec } = bean;
  const type = spec.use === 'value' || !prototype ? undefined : methodOf(prototype, 'constructor');
  if (!type || type === (spec.type as unknown)) return assemble(bean, prototype, type && spec.hooks, NONE);
  const lineage = withCopiedMixins(lineageOf(type));
  const injected = new Set(spec.fields.map((field) => field.name));
  const required = injectedFields(lineage).filter(({ dep, name }) => tagOf(dep) !== 'optional' && !injected.has(name));
  const checks = required.map((field) =>
    check((instance) => field.get(instance as object) !== undefined, uninjectedField(bean, type as Class, field.name)),
  );
  return assemble(bean, prototype, hooksOf(lineage), spec.init === false ? NONE : checks);
}

function assemble(
  bean: LinkedBean,
  prototype: object | null,
  hooks: ClassHooks | undefined,
  checks: readonly Step[],
): Steps {
  const { use, init, destroy: option } = bean.spec;
  const destroy = option === false || use === 'value' ? undefined : destroyHooksOf(option, hooks);
  const hookSteps = [...checks, ...(init === false ? NONE : initSteps(bean, hooks)), ...customizerSteps(bean)];
  const alwaysDisposes = destroy !== undefined && (destroy.methods.length > 0 || destroy.callback !== undefined);
  return {
    prototype,
    list: [...methodChecks(bean, 'destroy'), ...fieldSteps(bean), ...hookSteps],
    destroy,
    alwaysDisposes,
    hasEffects: alwaysDisposes || hookSteps.length > 0 || init === false || option === false,
  };
}

const isName = (hook: Hook<unknown> | undefined): hook is string | symbol =>
  typeof hook === 'string' || typeof hook === 'symbol';

/** The class's hook methods, then the one that an option names. */
function methodsOf(option: Hook<unknown> | undefined, decorated: readonly HookMethod[] = NONE): readonly HookMethod[] {
  if (!isName(option) || decorated.some(({ member }) => member === option)) return decorated;
  return [...decorated, { member: option, get: (instance) => methodOf(instance, option) }];
}

function destroyHooksOf(option: Hook<unknown> | undefined, hooks: ClassHooks | undefined): DestroyHooks {
  return { methods: methodsOf(option, hooks?.destroy), callback: typeof option === 'function' ? option : undefined };
}

function check(holds: (instance: unknown) => boolean, problem: Problem, member?: PropertyKey): Step {
  return { kind: 'check', member, run: (instance) => holds(instance) || refuse(problem) };
}

function methodChecks(bean: LinkedBean, option: 'init' | 'destroy'): Step[] {
  const name = bean.spec[option];
  if (!isName(name)) return [];
  return [check((instance) => methodOf(instance, name) !== undefined, missingHook(bean, option, name), name)];
}

function fieldSteps({ spec, args, fields }: LinkedBean): Step[] {
  return spec.fields.map(({ set, member }, i) => {
    const input = args.length + i;
    const setsUndefined = fields[i]!.kind === 'argument';
    // An optional field keeps its initial value.
    const run: Step['run'] = (instance, inputs) =>
      inputs[input] === undefined && !setsUndefined ? undefined : set(instance as object, inputs[input]);
    return { kind: 'field', run, member, input, setsUndefined };
  });
}

function initSteps(bean: LinkedBean, hooks: ClassHooks | undefined): Step[] {
  const { init } = bean.spec;
  const steps = methodsOf(init, hooks?.init).map(({ get, member }): Step => ({
    kind: 'init',
    member,
    run: (instance) => (get(instance as object) as Callable).call(instance),
  }));
  if (typeof init === 'function') steps.push({ kind: 'init', run: (instance) => init(instance) });
  return [...methodChecks(bean, 'init'), ...steps];
}

function customizerSteps(bean: LinkedBean): Step[] {
  let next = bean.args.length + bean.fields.length;
  return bean.customizers.map(({ candidate, args }) => {
    const { use, target, replace } = candidate.spec;
    const [start, end] = [next, next + args.length];
    next = end;
    const run: Step['run'] =
      use === 'method'
        ? (instance, inputs) => target(inputs[start], instance, ...inputs.slice(start + 1, end))
        : (instance, inputs) => target(instance, ...inputs.slice(start, end));
    const kind = replace ? 'replace' : 'customize';
    return { kind, run: isForEveryBean(candidate) ? unlessNull(run) : run, customizer: candidate };
  });
}

/** An empty bean is no `Object`, and has no member to look at. */
const unlessNull =
  (run: Step['run']): Step['run'] =>
  (instance, inputs) =>
    instance === null ? null : run(instance, inputs);
