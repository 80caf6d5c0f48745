import type { Callable } from '../../model/values.js';
import type { Link } from '../../plan/link/linked-bean.js';
import { callingBuild, currentContext } from '../model/context.js';
import { passedBy } from '../model/passed.js';
import {
  type BeanState,
  type Build,
  type ContainerState,
  IDLE,
  type InputReader,
  type Passed,
  type ScopeState,
} from '../model/state.js';
import { assertOpen } from '../ownership/owner.js';
import { stateOf } from './bean-states.js';
import { currentScopeFor, fetch, fetchBean, rejectIfThrown } from './fetch.js';

/**
 * Makes the providers or factories for one link. `holder` is the bean that is given them, and `bound` the scope that it was built
 * in. What is built already stays within their reach until all is disposed, so that a destroy hook can still use it.
 */
export function providerReader(
  { link, async, keys }: Link & { kind: 'provider' },
  container: ContainerState,
  holder: BeanState | undefined,
): InputReader {
  let target: BeanState | undefined;
  const ofHolder = holder && passedBy(holder.linked);
  const provide = (provider: unknown, bound: ScopeState | undefined, passed?: Passed, wanted = link): unknown => {
    const scope = bound ?? currentScopeFor(link, container);
    const build = holder && runningBuildOf(holder, provider);
    if (target && wanted === link) return fetchBean(target, container, scope, async, build, passed);
    if (container.status === 'closed') assertOpen(container);
    return fetch(wanted, container, scope, async, build, passed);
  };
  // A provider that another one yields has no holder of its own, and passes on what that one passed.
  return (_, bound, ofOuter) => {
    if (link.kind === 'bean') target ??= stateOf(link, container);
    const bean = target;
    const fixed = ofHolder ?? ofOuter;
    const guided = holder && container.guide?.forProvider(holder, link);
    if (guided || async) {
      const call = (passed: Passed | undefined): unknown =>
        guided ? guided((wanted) => provide(provider, bound, passed, wanted)) : provide(provider, bound, passed);
      const provider: Callable = (...values) => {
        const passed = keys ? { point: fixed?.point, keys, values } : fixed;
        return async ? rejectIfThrown(() => call(passed)) : call(passed);
      };
      return provider;
    }
    const provider: Callable = (...values) => {
      const passed = keys ? { point: fixed?.point, keys, values } : fixed;
      if (bean !== undefined) {
        if (bean.instance !== undefined) return bean.instance;
        const isPlain = bound === undefined && container.ready === container.known && holder?.suspended === undefined;
        if (isPlain && bean.withoutScope !== undefined && container.tree.point === IDLE)
          return bean.withoutScope(container, undefined, false, passed);
      }
      return provide(provider, bound, passed);
    };
    return provider;
  };
}

/** The build of a provider's own bean, if that is not over. */
function runningBuildOf(holder: BeanState, provider: unknown): Build | undefined {
  const suspended = holder.suspended?.get(provider);
  const { tree } = holder.container;
  if (suspended || tree.point === IDLE) return suspended;
  let build = callingBuild(currentContext(tree));
  while (build && !(build.bean === holder && build.status === 'running')) build = build.parent;
  return build;
}
