import type { InjectionPoint } from '../../model/injection-point.js';
import { NONE } from '../../model/values.js';
import type { LinkedBean } from '../../plan/link/linked-bean.js';
import type { Build, Passed } from './state.js';

const known = new WeakMap<LinkedBean, Passed>();

/** What a bean passes to the transients that are made for it: itself as their point, and no argument. */
export function passedBy(bean: LinkedBean): Passed {
  let passed = known.get(bean);
  if (!passed) {
    const { type = bean.spec.declared.find((key) => typeof key === 'function') } = bean.spec;
    const point: InjectionPoint = Object.freeze({ name: bean.name, type });
    passed = { point, keys: NONE, values: NONE };
    known.set(bean, passed);
  }
  return passed;
}

/** Only the beans of a look-up itself get what its caller passed, so no argument reaches their dependencies. */
export const passedTo = ({ parent, lookup }: Build): Passed | undefined =>
  parent!.bean ? passedBy(parent!.bean.linked) : lookup.passed;
