import { membersOf } from '../decorators/read-injection.js';
import { lineageOf } from '../decorators/record.js';
import { isActive, type LinkedBean, type PlannedBean } from '../plan/elements.js';
import type { Container } from '../runtime/api.js';
import type { Problem } from '../types/problem.js';
import { hasMethod } from './methods.js';

/** What tells a bean's methods without building it: its instance if it has one, else a blank of its class. */
export function specimenOf(container: Container, bean: LinkedBean): unknown {
  const { type } = bean.spec;
  return container.peek(bean) ?? (type && Object.create(type.prototype as object));
}

/** Whether the container itself calls a method, as an init or destroy hook. */
export function isHook(bean: LinkedBean, specimen: unknown, name: string): boolean {
  if (bean.spec.init === name || bean.spec.destroy === name) return true;
  const type = (Object.getPrototypeOf(specimen) as object | null)?.constructor;
  return (
    type !== undefined &&
    membersOf(lineageOf(type), (member) => member.name === name && (member.init ?? member.destroy)).length > 0
  );
}

/** The app's own beans that nothing needs, and that have all of `methods`: they probably implement a key without providing it. */
export function unneededBeansWith(container: Container, methods: readonly string[]): PlannedBean[] {
  const active = (container.plan.beans as readonly LinkedBean[]).filter(isActive);
  // Under the option `only`, what needs a bean is not known.
  if (active.some((bean) => !bean.links)) return [];
  const needed = new Set(active.flatMap((bean) => [...bean.needs, ...bean.reaches]));
  return active.filter((bean) => {
    if (needed.has(bean) || bean.library || bean.override || bean.external || bean.spec.standalone) return false;
    const specimen = specimenOf(container, bean);
    return methods.every((name) => hasMethod(specimen, name) && !isHook(bean, specimen, name));
  });
}

/** The warning for a bean that seems to implement a key that it does not provide. `finding` is its first sentence. */
export function unprovidedKey(bean: PlannedBean, key: string, finding: string): Problem {
  return {
    code: 'unprovided-key',
    message: finding,
    cure: `implements leaves no trace at run time: give ${bean.name} the option provides: ${key}. If it is meant to be no ${key}, give it standalone: true.`,
  };
}
