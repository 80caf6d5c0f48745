// What a host makes is neither intercepted nor listed, so an annotation on it is an error.
import type { CheckedPlan } from '../create-container.js';
import { annotationsOfClass, classOfInstance } from '../decorators/read-annotations.js';
import { decorations } from '../decorators/record.js';
import { interceptionOf } from '../model/interception.js';
import type { Problem } from '../model/problem.js';
import { NONE } from '../model/values.js';
import { unusedAnnotation } from '../plan/titles.js';
import type { Host, HostBinding } from './api.js';

/** For the classes that the host can name before the start. */
export function problemsOfHostClasses(
  host: Host,
  bindings: readonly HostBinding[],
  plan: CheckedPlan,
): readonly Problem[] {
  if (!decorations.hasAnnotations) return NONE;
  return [...new Set(host.classes?.(bindings))].flatMap((type) => problemOfClass(type, host, plan) ?? NONE);
}

/** For what the host gives a bean: an instance, or with `all` an array of them. Some only pass through it from a container. */
export function problemOfHostValue(
  value: unknown,
  isList: boolean,
  host: Host,
  plan: CheckedPlan,
): Problem | undefined {
  if (!decorations.hasAnnotations) return undefined;
  for (const instance of isList ? (value as unknown[]) : [value]) {
    const problem = host.isLazy?.(instance) ? undefined : problemOfClass(classOfInstance(instance), host, plan);
    if (problem && !interceptionOf(instance) && !isValueOfBean(instance, plan)) return problem;
  }
  return undefined;
}

const isValueOfBean = (instance: unknown, { beanPlan }: CheckedPlan): boolean =>
  beanPlan.graph.linker.indexes.some(({ beans }) => beans.some(({ spec }) => spec.target === instance));

function problemOfClass(type: unknown, { name: host }: Host, { beanPlan }: CheckedPlan): Problem | undefined {
  const annotations = annotationsOfClass(type);
  const first = annotations.find((each) => beanPlan.graph.annotationTakers.matters(each));
  if (!first) return undefined;
  const { name } = type as Function;
  const written = annotations.filter(({ use }) => use.key === first.use.key);
  return unusedAnnotation(written, name, `${host} makes it`, `List ${name} in Adzuki's beans, and not in ${host}.`);
}
