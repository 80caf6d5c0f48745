import type { MethodAnnotation } from '../../definitions/spec.js';
import { refuse } from '../../model/errors/adzuki-error.js';
import { bindMethod, type Chain, type Intercept, setInterception } from '../../model/interception.js';
import { hasIdentity } from '../../model/members.js';
import type { Problem } from '../../model/problem.js';
import type { Callable } from '../../model/values.js';
import { type Operation, operation } from '../../state/program.js';
import { valuesAt } from './construct.js';

/** A method that has interceptors. */
export interface InterceptedMethod extends Pick<MethodAnnotation, 'member' | 'get'> {
  readonly chain: Chain;
  /** Unset where its class has no wrapper for it. */
  readonly wrapperId: symbol | undefined;
  /** For an instance on which it cannot be wrapped either. */
  readonly problem: Problem;
}

/** Gives the instance its interceptors, which are at `slots`. */
export function intercept(methods: readonly InterceptedMethod[], slots: readonly number[]): Operation {
  const chainsBesides = (own: readonly InterceptedMethod[]): Record<symbol, Chain> =>
    Object.fromEntries(methods.filter((each) => !own.includes(each)).map(({ wrapperId, chain }) => [wrapperId, chain]));
  const unwrapped = methods.filter(({ wrapperId }) => !wrapperId);
  const usualChains = chainsBesides(unwrapped);

  function attach(instance: unknown, interceptors: readonly Intercept[]): void {
    if (!hasIdentity(instance)) return unwrapped[0] && refuse(unwrapped[0].problem);
    // A function in a field hides the class's wrapper, and may or may not call it.
    const own = methods.filter(({ wrapperId, member }) => !wrapperId || (member && Object.hasOwn(instance, member)));
    setInterception({
      instance,
      interceptors,
      chains: own.length > unwrapped.length ? chainsBesides(own) : usualChains,
    });
    for (const { member, get, chain, problem } of own) {
      const method = get(instance);
      const value = typeof method === 'function' && bindMethod(method as Callable, chain, interceptors, instance);
      if (!value || !Reflect.defineProperty(instance, member!, { value, writable: true, configurable: true }))
        refuse(problem);
    }
  }

  return operation({
    kind: 'intercept',
    run: ({ instance, values }) => attach(instance, valuesAt(values, slots) as Intercept[]),
    emit: (code) =>
      code.callApp(`${code.constant(attach)}(${code.instance}, [${valuesAt(code.values, slots).join()}])`),
  });
}

/** Refuses an instance for which a function finds a problem. */
export function checkInstance(problemOf: (instance: unknown) => Problem | undefined): Operation {
  return operation({
    kind: 'check',
    run({ instance }) {
      const problem = problemOf(instance);
      if (problem) refuse(problem);
    },
    emit: (code) => code.leaveIf(`${code.constant(problemOf)}(${code.instance}) !== undefined`),
  });
}
