import { lineageOf } from '../decorators/lineage.js';
import { hooksOf, injectedFields } from '../decorators/read-injection.js';
import type { Hook } from '../definitions/definition.js';
import { tagOf } from '../definitions/key.js';
import type { Callable } from '../definitions/spec.js';
import { refuse } from '../errors/adzuki-error.js';
import type { ExternalQuery } from '../plan/collect/external.js';
import { titleOf } from '../plan/titles.js';
import { NONE } from '../support/values.js';
import type { Class } from '../types/keys.js';
import type { Build } from './build.js';
import { disposeMethodOf, isThenable } from './disposal.js';
import { closed, missingHook, undefinedResult, uninjectedField } from './failures.js';
import { claimsOn, isBorrowed, own, stepOf } from './ownership.js';
import type { Slot } from './slot.js';

/** The rest of a build. It yields each promise that it must wait for, and returns the instance. */
export type Finishing = Generator<PromiseLike<unknown>, unknown, unknown>;

/** Only a real promise is waited for. A mock or a query builder may have a `then` too, and is a bean as it is. */
function isPromise(value: unknown): value is Promise<unknown> {
  return isThenable(value) && Object.prototype.toString.call(value) === '[object Promise]';
}

export const arityOf = ({ bean: { spec } }: Slot): number => spec.deps.length + Number(spec.use === 'method');

/** Calls the constructor or the factory. `inputs` has one value for each link. */
export function make(build: Build, inputs: unknown[]): unknown {
  const slot = build.slot!;
  const { use, target } = slot.bean.spec;
  const args = inputs.length > arityOf(slot) ? inputs.slice(0, arityOf(slot)) : inputs;
  if (use === 'class') return new (target as new (...args: unknown[]) => unknown)(...args);
  if (use === 'value') return target;
  if (use !== 'external') return (target as Callable)(...args);
  const { external, container } = slot.home;
  return external!.resolve({ ...(target as ExternalQuery), sync: build.sync, container });
}

/** Whether what `make` returned is the finished instance, with nothing to dispose. It is for most beans. */
export function isFinished(slot: Slot, made: unknown): boolean {
  const { spec, customizers } = slot.bean;
  if (made === undefined || (spec.use !== 'class' && isThenable(made))) return false;
  noteType(slot, made);
  return (
    !slot.hooks &&
    !spec.init &&
    !spec.destroy &&
    spec.fields.length + slot.unplanned.length + customizers.length === 0 &&
    !disposeMethodOf(made)
  );
}

/** A factory's result brings the hooks of its own class, which only the instance can tell. */
function noteType(slot: Slot, instance: unknown): void {
  const { spec } = slot.bean;
  const type = spec.use === 'class' ? spec.type : instance?.constructor;
  if (type === slot.type) return;
  slot.eventful ||= slot.type !== undefined;
  slot.type = type;
  const lineage = type !== spec.type && typeof type === 'function' ? lineageOf(type) : undefined;
  slot.hooks = lineage ? hooksOf(lineage) : spec.hooks;
  slot.unplanned = lineage ? injectedFields(lineage).filter(({ dep }) => tagOf(dep) !== 'optional') : NONE;
}

/** Awaits the factory, sets fields, and runs init hooks and customizers. */
export function* finish(build: Build, made: unknown, inputs: readonly unknown[]): Finishing {
  const slot = build.slot!;
  const { bean } = slot;
  const { spec } = bean;
  const stopIfClosed = (): void => {
    const { shut } = build.lifetime;
    if (shut) refuse(closed(shut.kind));
  };
  let instance = spec.use !== 'class' && spec.use !== 'value' && isPromise(made) ? yield made : made;
  // A bean with a name and no key may be there for its effect alone.
  if (instance === undefined)
    instance = spec.keys.length === 0 ? null : refuse(undefinedResult(`The factory of ${bean.title}`));

  noteType(slot, instance);
  // The hooks of a borrowed object are the business of whoever made it.
  const borrowed = spec.use === 'value' || isBorrowed(build, instance, inputs);
  const hooks = borrowed ? undefined : slot.hooks;
  const methods = (finders: readonly ((instance: object) => unknown)[] = NONE): unknown[] =>
    finders.map((find) => find(instance as object));
  const explicit = (option: 'init' | 'destroy', hook: Hook<unknown> | undefined): unknown[] => {
    if (!hook) return [];
    const method = typeof hook === 'function' ? hook : (instance as Record<string | symbol, unknown> | null)?.[hook];
    return typeof method === 'function' ? [method] : refuse(missingHook(bean, option, hook as string));
  };

  // Owned before anything else can fail: an instance whose init throws may have opened something already.
  if (spec.destroy !== false) {
    let named: unknown[] = [];
    try {
      named = explicit('destroy', spec.destroy);
    } finally {
      own(
        build,
        instance,
        [...methods(hooks?.destroy), ...named, borrowed ? undefined : disposeMethodOf(instance)],
        spec.destroy,
      );
    }
  }
  stopIfClosed();

  let next = arityOf(slot);
  for (const field of spec.fields) {
    const value = inputs[next++];
    if (value !== undefined) field.set(instance as object, value);
  }
  const unset =
    borrowed || spec.init === false
      ? undefined
      : slot.unplanned.find((field) => field.get(instance as object) === undefined);
  if (unset) refuse(uninjectedField(bean, slot.type as Class, unset.name));
  for (const hook of spec.init === false ? NONE : new Set([...methods(hooks?.init), ...explicit('init', spec.init)])) {
    const result = stepOf(hook, spec.init)(instance);
    if (result !== instance && isThenable(result)) yield result;
    stopIfClosed();
  }
  for (const { candidate: customizer } of bean.customizers) {
    const { use, target, deps, replace } = customizer.spec;
    const receiver = use === 'method' ? [inputs[next++]] : NONE;
    const args = inputs.slice(next, (next += deps.length));
    if (claimsOn(build, instance).has(customizer)) continue;
    let result = target(...receiver, instance, ...args);
    if (result !== instance && isPromise(result)) result = yield result;
    if (replace) {
      if (result === undefined) refuse(undefinedResult(titleOf(customizer)));
      // A proxy or a copy shares the original's dispose method, which must run once.
      const dispose = disposeMethodOf(result);
      if (dispose !== disposeMethodOf(instance) && !inputs.includes(result)) own(build, result, [dispose]);
      instance = result;
    }
    claimsOn(build, instance).add(customizer);
    stopIfClosed();
  }
  return instance;
}
