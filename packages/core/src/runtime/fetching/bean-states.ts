import { NONE } from '../../model/values.js';
import type { LinkedBean } from '../../plan/link/linked-bean.js';
import type { BeanState, ContainerState } from '../model/state.js';

export function createBeanState(linked: LinkedBean, container: ContainerState): BeanState {
  const { scope } = linked.spec;
  return {
    linked,
    container,
    scope,
    place: scope === 'request' && linked.linked ? container.requestBeanCount++ : -1,
    needs: NONE,
    readers: undefined,
    instance: undefined,
    build: undefined,
    steps: undefined,
    stepsByPrototype: undefined,
    suspended: undefined,
    fetches: 0,
    withoutScope: undefined,
    withScope: undefined,
    warned: undefined,
  };
}

/** The state of a bean of this container or of an ancestor. */
export function stateOf(linked: LinkedBean, from: ContainerState): BeanState {
  const state = from.beans[linked.index];
  if (state?.linked === linked) return state;
  // What gathers a host's bindings, and what the option `only` left out, have nothing to remember.
  return from.beanPlan.decision === linked.decision ? createBeanState(linked, from) : stateOf(linked, from.parent!);
}
