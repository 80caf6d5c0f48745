// Switches interceptors off, by overriding them with one that only passes the call on.
import { bean, type Definition, type InterceptedCall, type Key, type Plan, refuse } from '@adzuki/core';
import { annotationIdOf, didYouMean, kindOf } from '@adzuki/core/internal';

const ACTION = 'switch an interceptor off';

const passOn = (call: InterceptedCall): unknown => call.proceed();

/** An interceptor of an annotation that does nothing. */
export function idleInterceptorOf(annotation: Key): Definition {
  if (annotationIdOf(annotation) !== undefined) return bean({ provides: annotation, useValue: passOn });
  const message = `withoutInterceptor takes an annotation or an interceptor's name, but got ${kindOf(annotation)}.`;
  return refuse({ code: 'invalid-key', message, cure: 'Pass what annotation(id) returned, with no options.' }, ACTION);
}

export const idleInterceptorNamed = (name: string): Definition => bean({ name, useValue: passOn });

/** An override by name would take the place of any other bean just as well. */
export function requireInterceptors(plan: Plan, names: readonly string[]): void {
  if (names.length === 0) return;
  const known = plan.beans
    .filter(({ keys }) => keys.some(annotationIdOf))
    .flatMap(({ name, aliases }) => [name, ...aliases]);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const message = `No interceptor, active or skipped, is named ${unknown}.`;
  const cure = didYouMean(unknown, known) ?? 'Pass its annotation, or a name that explain(annotation) lists.';
  refuse({ code: 'unmatched-override', message, cure }, ACTION);
}

export function refuseMockedAnnotation(target: unknown): void {
  const id = annotationIdOf(target);
  if (id === undefined) return;
  const cure = 'Use withoutInterceptor, or override it with a function of the call.';
  refuse({ code: 'invalid-key', message: `@${id} is an annotation, and has no methods to mock.`, cure }, 'make a mock');
}
