// Puts questions to the constraints of the host's bindings, outside any plan.
import type { BindingConstraints, ServiceIdentifier } from 'inversify';
import type { Binding } from './plugin-view.js';

/** What is asked for at one node of a plan. */
export interface Service {
  readonly id: unknown;
  readonly name?: string | undefined;
}

/** For the last of `services`, whose ancestors the others are. */
export function constraintsOf(services: readonly Service[]): BindingConstraints {
  const { id, name } = services.at(-1)!;
  const getAncestor = (): BindingConstraints | undefined =>
    services.length > 1 ? constraintsOf(services.slice(0, -1)) : undefined;
  return { serviceIdentifier: id as ServiceIdentifier, name, tags: new Map(), getAncestor };
}

/** Whether a binding answers, and has looked at who asks in order to decide that. */
export function answersInContext(binding: Binding, constraints: BindingConstraints): boolean {
  let hasLooked = false;
  const getAncestor = (): BindingConstraints | undefined => {
    hasLooked = true;
    return constraints.getAncestor();
  };
  const { serviceIdentifier, name, tags } = constraints;
  return binding.isSatisfiedBy({ serviceIdentifier, name, tags, getAncestor }) && hasLooked;
}

/** Nearest first. */
export function ancestorsOf(constraints: BindingConstraints): BindingConstraints[] {
  const ancestors: BindingConstraints[] = [];
  for (let above = constraints.getAncestor(); above; above = above.getAncestor()) ancestors.push(above);
  return ancestors;
}
