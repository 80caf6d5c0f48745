// Only an `async` function is known beforehand to give a promise. Any other is found out when it does.
import type { BeanSpec, CustomizerSpec } from '../../definitions/spec.js';
import { reachable } from '../../model/graph.js';
import { isAsyncFunction } from '../../model/interception.js';
import type { Class } from '../../model/key-types.js';
import { NONE } from '../../model/values.js';
import type { Candidate } from '../candidates.js';
import type { Link, LinkedBean } from './linked-bean.js';

/** This bean, or a transient that is made along with it, if every build of that one has to be waited for. */
export function asyncBeanBelow(bean: LinkedBean): LinkedBean | undefined {
  const isTransient = ({ scope }: LinkedBean): boolean => scope === 'transient';
  const made = reachable([bean].filter(isTransient), ({ needs }) => needs.filter(isTransient));
  return [...made].find((each) => functionsOf(each).some(isAsyncFunction));
}

function functionsOf({ candidate, spec, args, customizers }: LinkedBean): unknown[] {
  const { use, type, init, hooks } = spec;
  if (spec.role) return [];
  // A factory may give another class, or lend an instance, on which nothing runs.
  if (use !== 'class') return [functionOf(candidate, spec.methodName, args), init];
  const initMethods = init === false ? NONE : [init, ...(hooks?.init ?? NONE).map(({ member }) => member)];
  return [
    init,
    ...initMethods.map((name) => methodOf(type, name)),
    ...customizers.map((each) => functionOf(each.candidate, each.candidate.spec.name, each.args)),
  ];
}

function functionOf({ spec }: Candidate, name: string | undefined, [receiver]: readonly Link[]): unknown {
  const { use, target } = spec as BeanSpec | CustomizerSpec;
  return use === 'method' ? methodOf((receiver as LinkedBean).spec.type, name) : target;
}

/** It runs no getter. */
function methodOf(type: Class | undefined, name: unknown): unknown {
  for (
    let holder = type?.prototype as object | null;
    holder && name;
    holder = Object.getPrototypeOf(holder) as object
  ) {
    const member = Object.getOwnPropertyDescriptor(holder, name as PropertyKey);
    if (member) return member.value;
  }
  return undefined;
}
