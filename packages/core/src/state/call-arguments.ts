import type { InjectionPoint } from '../model/injection-point.js';
import type { Key } from '../model/key-types.js';
import { NONE } from '../model/values.js';
import type { LinkedBean } from '../plan/link/linked-bean.js';

/** What an asker passes to the transient that is made for it. A factory's call has one of `values` for each of `keys`. */
export interface CallArguments {
  readonly point: InjectionPoint | undefined;
  readonly keys: readonly Key[];
  readonly values: readonly unknown[];
}

const known = new WeakMap<LinkedBean, CallArguments>();

/** What a bean passes to the transients that are made for it: itself as their point, and no value. */
export function callArgumentsFrom(bean: LinkedBean): CallArguments {
  let callArguments = known.get(bean);
  if (!callArguments) {
    const { type = bean.spec.declared.find((key) => typeof key === 'function') } = bean.spec;
    callArguments = { point: Object.freeze({ name: bean.name, type }), keys: NONE, values: NONE };
    known.set(bean, callArguments);
  }
  return callArguments;
}
