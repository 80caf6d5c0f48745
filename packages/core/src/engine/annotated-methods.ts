import type { AnnotatedMethod } from '../definitions/annotation.js';
import type { MethodAnnotation } from '../definitions/spec.js';
import { refuse } from '../model/errors/adzuki-error.js';
import { interceptionOf } from '../model/interception.js';
import type { Callable } from '../model/values.js';
import type { Link, LinkedBean } from '../plan/link/linked-bean.js';
import { unusedAnnotation } from '../plan/titles.js';
import { type BeanState, cachedInstanceOf, stateOf } from '../state/bean-state.js';
import { callArgumentsFrom } from '../state/call-arguments.js';
import { type ContainerState, isWithin } from '../state/owner.js';
import type { Reader } from '../state/program.js';
import { providerReader } from './providers.js';

/** Gives the list for `annotatedWith`. */
export function annotatedReader(
  { key, beans }: Link & { kind: 'annotated' },
  container: ContainerState,
  holder: BeanState | undefined,
): Reader {
  const methodsOf = (bean: LinkedBean): AnnotatedMethod[] => {
    const providerFor = providerReader({ kind: 'provider', link: bean, async: true }, container, holder);
    const invoke = async (annotation: MethodAnnotation, args: unknown[]): Promise<unknown> => {
      // The caller never sees a transient, so only a scope can dispose it.
      const current = container.stack.currentScope;
      const scope = current?.status === 'open' && isWithin(current, container) ? current : undefined;
      const instance =
        cachedInstanceOf(stateOf(bean, container), scope) ?? (await (providerFor(scope, undefined) as Callable)());
      return call(annotation, bean, instance, args);
    };
    return bean.annotations
      .filter(({ use }) => use.key === key)
      .map((annotation) => ({
        bean: callArgumentsFrom(bean).point!,
        method: annotation.name,
        options: annotation.use.options,
        invoke: (...args) => invoke(annotation, args),
      }));
  };
  return () => beans.flatMap(methodsOf);
}

function call(annotation: MethodAnnotation, bean: LinkedBean, instance: unknown, args: unknown[]): unknown {
  // A private method cannot be reached through what a customizer has put around the instance.
  const self = (annotation.member === undefined ? interceptionOf(instance)?.instance : undefined) ?? instance;
  const method = annotation.get(self as object);
  if (typeof method === 'function') return Reflect.apply(method, self, args);
  const cure = 'Have its factory or customizer give an instance of the class that it provides.';
  return refuse(unusedAnnotation([annotation], bean.title, 'the instance has no such method', cure), 'call a method');
}
