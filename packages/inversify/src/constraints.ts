// Puts questions to the constraints of the host's bindings, outside any plan.
import type { BindingConstraints, ServiceIdentifier } from 'inversify';
import type { Binding } from './plugin-view.js';

/** What is asked for at one node of a plan. */
export interface Service {
  readonly id: unknown;
  readonly name?: string | symbol | undefined;
}

/** For the last of `services`, whose ancestors the others are. */
export function constraintsOf(services: readonly Service[]): BindingConstraints {
  const { id, name } = services.at(-1)!;
  const getAncestor = (): BindingConstraints | undefined =>
    services.length > 1 ? constraintsOf(services.slice(0, -1)) : undefined;
  return { serviceIdentifier: id as ServiceIdentifier, name, tags: new Map(), getAncestor };
}

/** Whether a binding answers, and whether it has looked at who asks in order to decide that. */
export function verdictOf(binding: Binding, constraints: BindingConstraints): { answers: boolean; hasLooked: boolean } {
  let hasLooked = false;
  const getAncestor = (): BindingConstraints | undefined => {
    hasLooked = true;
    return constraints.getAncestor();
  };
  const { serviceIdentifier, name, tags } = constraints;
  try {
    const answers = binding.isSatisfiedBy({ serviceIdentifier, name, tags, getAncestor });
    return { answers, hasLooked };
  } catch (thrown) {
    // It counts on an ancestor, which the app's own requests have and this question lacks.
    if (hasLooked) return { answers: false, hasLooked };
    throw thrown;
  }
}

export function answersInContext(binding: Binding, constraints: BindingConstraints): boolean {
  const { answers, hasLooked } = verdictOf(binding, constraints);
  return answers && hasLooked;
}

/** Nearest first. */
export function ancestorsOf(constraints: BindingConstraints): BindingConstraints[] {
  const ancestors: BindingConstraints[] = [];
  for (let above = constraints.getAncestor(); above; above = above.getAncestor()) ancestors.push(above);
  return ancestors;
}
