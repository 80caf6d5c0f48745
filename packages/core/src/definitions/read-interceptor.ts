import { LIST, type Rules, TEXT } from '../model/errors/option-rules.js';
import { kindOf } from '../model/errors/wording.js';
import type { Intercept } from '../model/interception.js';
import type { Key } from '../model/key-types.js';
import { toKey } from '../model/key.js';
import type { Complain, Problem } from '../model/problem.js';
import type { Callable } from '../model/values.js';
import { annotationIdOf } from './annotation.js';
import type { BeanModifiers, BeanOptions } from './definition.js';
import { type Making, readBean } from './read-bean.js';
import type { BeanSpec } from './spec.js';

export const INTERCEPTOR_RULES: Rules = { deps: LIST, name: TEXT };

export function notAnnotation(value: unknown, subject: string): Problem {
  const cure = 'Pass what annotation(id) returned, and check its import.';
  return { code: 'invalid-key', message: `${subject} is ${kindOf(value)}, which is not an annotation.`, cure };
}

/**
 * An interceptor is a transient, so that its dependencies are those of each bean that it is made for. For a method,
 * `making.target` takes the configuration and gives the bound method.
 */
export function readInterceptor(
  annotation: unknown,
  { name }: BeanOptions,
  modifiers: BeanModifiers,
  making: Making,
  complain: Complain,
): BeanSpec {
  const id = annotationIdOf(annotation);
  if (id === undefined) complain(notAnnotation(annotation, `The first argument of ${making.owner}`));
  const given = making.target as Callable;
  const target: Callable =
    making.use === 'method'
      ? (self, ...deps) => withDeps(given(self) as Callable, deps)
      : (...deps) => withDeps(given, deps);
  const provides: Key = id === undefined ? Symbol('unknown annotation') : toKey(annotation)!;
  const options = { name, provides, scope: 'transient' } as const;
  const spec = readBean(options, modifiers, { ...making, target, methodName: making.methodName ?? id }, complain);
  return { ...spec, role: 'interceptor' };
}

/** Spreading would cost as much as the rest of a call, so the usual numbers of `deps` are spelt out. */
function withDeps(intercept: Callable, deps: readonly unknown[]): Intercept {
  const [first, second] = deps;
  if (deps.length === 0) return intercept;
  if (deps.length === 1) return (call) => intercept(call, first);
  return deps.length === 2 ? (call) => intercept(call, first, second) : (call) => intercept(call, ...deps);
}
