import { type Callable, arrayOfLength } from '../../model/values.js';
import type { LinkedBean } from '../../plan/link/linked-bean.js';
import type { BeanState, Passed, ScopeState } from '../model/state.js';

type Constructor = new (...args: unknown[]) => unknown;

/** A value for each of a bean's links, from the instances of its needs. */
export function inputsOf(
  { readers }: BeanState,
  instances: readonly unknown[],
  scope: ScopeState | undefined,
  passed: Passed | undefined,
): readonly unknown[] {
  if (!readers) return instances;
  const inputs = arrayOfLength(readers.length);
  for (let i = 0; i < readers.length; i++) inputs[i] = readers[i]!(instances, scope, passed);
  return inputs;
}

/** Calls a bean's constructor or factory with the first of its inputs. */
export function instantiate({ spec, args }: LinkedBean, inputs: readonly unknown[]): unknown {
  const { use, target } = spec;
  if (use !== 'class')
    return (target as Callable)(...(inputs.length > args.length ? inputs.slice(0, args.length) : inputs));
  // Spreading costs more than most constructors do.
  const type = target as Constructor;
  switch (args.length) {
    case 0:
      return new type();
    case 1:
      return new type(inputs[0]);
    case 2:
      return new type(inputs[0], inputs[1]);
    case 3:
      return new type(inputs[0], inputs[1], inputs[2]);
    case 4:
      return new type(inputs[0], inputs[1], inputs[2], inputs[3]);
    default:
      return new type(...inputs.slice(0, args.length));
  }
}
