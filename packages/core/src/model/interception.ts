// An annotated method is wrapped once, for its class. The wrapper looks for a chain of interceptors on the instance, so an
// object that no container made runs plain.
import { shared } from './across-copies.js';
import { refuse } from './errors/adzuki-error.js';
import type { InjectionPoint } from './injection-point.js';
import { isPromise, isThenable, memberOf } from './members.js';
import type { Callable } from './values.js';

/** One call of an annotated method, as an interceptor sees it. */
export interface InterceptedCall<Options = unknown> {
  readonly instance: object;
  readonly bean: InjectionPoint;
  readonly method: string;
  readonly args: readonly unknown[];
  /** What the annotation was given. */
  readonly options: Options;
  /** Runs the interceptors further in and then the method, with these arguments or else the same. It may be called again. */
  readonly proceed: (args?: readonly unknown[]) => unknown;
}

/** The instance of an interceptor's bean. What it gives is the call's result. */
export type Intercept<Options = unknown> = (call: InterceptedCall<Options>) => unknown;

/** What a call of one method of one bean goes through. */
export interface Chain {
  readonly bean: InjectionPoint;
  readonly method: string;
  /** Outermost first. `index` is that of the interceptor among the instance's. */
  readonly steps: readonly { readonly index: number; readonly options: unknown }[];
}

/** What a container leaves on an annotated bean's instance. Copies of core share its shape. */
export interface Interception {
  readonly instance: object;
  readonly interceptors: readonly Intercept[];
  /** By the id of a method's wrapper. Other wrappers, such as a superclass's, run plain. */
  readonly chains: Readonly<Record<symbol, Chain>>;
}

const INTERCEPTION = Symbol.for('adzuki.interception.v1');
const WRAPPER_ID = Symbol.for('adzuki.wrapper.v1');
const ofFrozen = shared('interceptions of frozen objects', () => new WeakMap<object, Interception>());

/** A property, unlike an entry in a weak map, is found through a proxy of the instance too. It is not enumerable. */
export function setInterception(interception: Interception): void {
  const { instance } = interception;
  if (!Reflect.defineProperty(instance, INTERCEPTION, { value: interception, configurable: true }))
    ofFrozen.set(instance, interception);
}

export const interceptionOf = (instance: unknown): Interception | undefined =>
  (memberOf(instance, INTERCEPTION) as Interception | undefined) ?? ofFrozen.get(instance as object);

export const wrapperIdOf = (method: unknown): symbol | undefined => memberOf(method, WRAPPER_ID) as symbol | undefined;

export const isAsyncFunction = (value: unknown): boolean => memberOf(value, Symbol.toStringTag) === 'AsyncFunction';

/** A function to take a method's place on its class. */
export function wrapMethod(method: Callable): Callable {
  const id = Symbol(method.name);
  const callThrough = isAsyncFunction(method) ? callAsync : callChecked;
  // A look-up by a key that varies is slow, and a method's instances mostly share their chains.
  let lastChains: Interception['chains'] | undefined;
  let chain: Chain | undefined;
  function wrapper(this: { [INTERCEPTION]?: Interception } | undefined, ...args: unknown[]): unknown {
    const interception = this?.[INTERCEPTION] ?? ofFrozen.get(this!);
    if (interception?.chains !== lastChains) {
      lastChains = interception?.chains;
      chain = lastChains?.[id];
    }
    return chain
      ? callThrough(chain, interception!.interceptors, this!, method, args)
      : Reflect.apply(method, this, args);
  }
  return Object.defineProperty(inPlaceOf(method, wrapper), WRAPPER_ID, { value: id });
}

/** A function to take a method's place on one instance. */
export function bindMethod(
  method: Callable,
  chain: Chain,
  interceptors: readonly Intercept[],
  instance: object,
): Callable {
  const callThrough = isAsyncFunction(method) ? callAsync : callChecked;
  return inPlaceOf(method, (...args) => callThrough(chain, interceptors, instance, method, args));
}

/** The wrapper inherits from the method, and so shows what other libraries' decorators have recorded on that. */
function inPlaceOf(method: Callable, wrapper: Callable): Callable {
  Object.setPrototypeOf(wrapper, method);
  return Object.defineProperties(wrapper, { name: { value: method.name }, length: { value: method.length } });
}

type Args = readonly unknown[];
type CallThrough = (
  chain: Chain,
  interceptors: readonly Intercept[],
  instance: object,
  method: Callable,
  args: Args,
) => unknown;

/** Calls the interceptor at `depth`. `callMethod` goes by the caller's own arguments unless it is given others. */
function callStep(
  chain: Chain,
  interceptors: readonly Intercept[],
  instance: object,
  args: Args,
  callMethod: (args?: Args) => unknown,
  depth: number,
): unknown {
  const { bean, method, steps } = chain;
  const { index, options } = steps[depth]!;
  const proceed =
    steps.length === 1 ? callMethod : proceedFrom(chain, interceptors, instance, args, callMethod, depth + 1);
  return interceptors[index]!({ instance, bean, method, args, options, proceed });
}

const proceedFrom =
  (
    chain: Chain,
    interceptors: readonly Intercept[],
    instance: object,
    args: Args,
    callMethod: (args?: Args) => unknown,
    depth: number,
  ) =>
  (next = args): unknown =>
    depth === chain.steps.length ? callMethod(next) : callStep(chain, interceptors, instance, next, callMethod, depth);

/** An `async` method gives a promise, whatever an interceptor returns or throws. */
const callAsync: CallThrough = (chain, interceptors, instance, method, args) => {
  const callMethod = (given = args): unknown => apply(method, instance, given);
  try {
    return Promise.resolve(callStep(chain, interceptors, instance, args, callMethod, 0));
  } catch (error) {
    return Promise.reject(error as Error);
  }
};

/** Any other method shows only by its result whether it is synchronous. If it is, its caller must get no promise. */
const callChecked: CallThrough = (chain, interceptors, instance, method, args) => {
  let isSynchronous = false;
  let hasPromised = false;
  const callMethod = (given = args): unknown => {
    const value: unknown = apply(method, instance, given);
    isSynchronous = typeof value !== 'object' || !isThenable(value);
    return isSynchronous && hasPromised ? refusePromise(chain) : value;
  };
  const result = callStep(chain, interceptors, instance, args, callMethod, 0);
  if (typeof result !== 'object' || !isPromise(result)) return result;
  hasPromised = true;
  if (!isSynchronous) return result;
  result.catch(() => undefined);
  return refusePromise(chain);
};

function refusePromise({ bean, method }: Chain): never {
  const message = `${bean.name}.${method} is synchronous, but an interceptor of it gives a promise.`;
  const cure = 'Make the method async, or have the interceptor wait only where proceed gives a promise.';
  return refuse({ code: 'async-interceptor', message, path: [bean.name], cure }, 'call a method');
}

/** A call with a list of known length is faster. */
function apply(method: Callable, instance: object, args: Args): unknown {
  switch (args.length) {
    case 0:
      return Reflect.apply(method, instance, []);
    case 1:
      return Reflect.apply(method, instance, [args[0]]);
    case 2:
      return Reflect.apply(method, instance, [args[0], args[1]]);
    default:
      return Reflect.apply(method, instance, args);
  }
}
