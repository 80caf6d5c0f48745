// A bean's operations for its annotations, from the plan and from the class of its instance.
import { annotationsOfClass, classOfInstance, ensureWrapper } from '../decorators/read-annotations.js';
import type { MethodAnnotation } from '../definitions/spec.js';
import { append } from '../model/graph.js';
import { interceptionOf } from '../model/interception.js';
import { methodOf } from '../model/members.js';
import type { Problem } from '../model/problem.js';
import { NONE } from '../model/values.js';
import { unusedAnnotation } from '../plan/titles.js';
import type { BeanState } from '../state/bean-state.js';
import { callArgumentsFrom } from '../state/call-arguments.js';
import type { Operation } from '../state/program.js';
import { checkInstance, intercept, type InterceptedMethod } from './operations/intercept.js';

/** For instances of `prototype`. The bean's interceptors are at `slots`. */
export function interceptOperations(
  bean: BeanState,
  prototype: object | null,
  slots: readonly number[],
): readonly Operation[] {
  const { annotations: foreseen, spec } = bean.linked;
  if (spec.role || spec.use === 'value') return NONE;
  const ofClass = annotationsOfClass(methodOf(prototype, 'constructor'));
  const isForeseen = ({ use }: MethodAnnotation): boolean => foreseen.some((each) => each.use === use);
  const isOverlaid = ({ member, use }: MethodAnnotation): boolean =>
    spec.annotations.some((each) => each.member === member && each.use.key === use.key);
  const written = ofClass.filter((each) => !isOverlaid(each));
  const cure = `Put ${methodOf(prototype, 'constructor')?.name} in its provides, so that the plan knows of it.`;
  const problem = problemOfUnforeseen(
    bean,
    written.filter((each) => !isForeseen(each)),
    'its factory gave',
    cure,
  );
  if (problem) return [checkInstance(() => problem)];
  if (foreseen.length === 0) return NONE;

  const byMethod = new Map<unknown, MethodAnnotation[]>();
  for (const each of [...written, ...spec.annotations]) append(byMethod, each.member ?? each.wrapperId, each);
  // A class that has no annotation of its own may be a library's, and is left as it is.
  const wrappable = ofClass.length > 0 ? prototype : null;
  return [
    intercept(
      [...byMethod.values()].flatMap((each) => interceptedMethodOf(bean, each, wrappable) ?? NONE),
      slots,
    ),
  ];
}

/** `annotations` are those of one method. It gives nothing if none of them has an interceptor. */
function interceptedMethodOf(
  { linked }: BeanState,
  annotations: readonly MethodAnnotation[],
  prototype: object | null,
): InterceptedMethod | undefined {
  const steps = linked.interceptors.flatMap(({ keys }, index) =>
    annotations.filter(({ use }) => keys.includes(use.key)).map(({ use }) => ({ index, options: use.options })),
  );
  if (steps.length === 0) return undefined;
  const { name, member, get, wrapperId } = annotations[0]!;
  return {
    member,
    get,
    chain: { bean: callArgumentsFrom(linked).point!, method: name, steps },
    wrapperId: wrapperId ?? (prototype ? ensureWrapper(prototype, member!) : undefined),
    problem: unusedAnnotation(
      annotations,
      linked.title,
      'the instance has no such method, or is frozen',
      'Name a public method.',
    ),
  };
}

/** What a customizer puts in an instance's place is not intercepted, unless it leads to that instance as a proxy does. */
export function checkReplacement(bean: BeanState): Operation {
  return checkInstance((instance) => {
    const annotations = annotationsOfClass(classOfInstance(instance));
    if (annotations.length === 0 || bean.linked.spec.use === 'value' || interceptionOf(instance)) return undefined;
    return problemOfUnforeseen(bean, annotations, 'a customizer gave', 'Make the replacement a bean of its own.');
  });
}

function problemOfUnforeseen(
  { linked, container }: BeanState,
  annotations: readonly MethodAnnotation[],
  maker: string,
  cure: string,
): Problem | undefined {
  const first = annotations.find((each) => container.beanPlan.graph.annotationTakers.matters(each));
  return first && unusedAnnotation([first], linked.title, `the plan could not foresee the class that ${maker}`, cure);
}
