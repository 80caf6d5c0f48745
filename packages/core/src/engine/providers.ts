import type { Callable } from '../model/values.js';
import { assertOpen } from '../ownership/owner-tree.js';
import type { Link } from '../plan/link/linked-bean.js';
import { type BeanState, stateOf } from '../state/bean-state.js';
import type { Build } from '../state/build.js';
import { type CallArguments, callArgumentsFrom } from '../state/call-arguments.js';
import { callingBuild } from '../state/call-stack.js';
import type { ContainerState, ScopeState } from '../state/owner.js';
import type { Reader } from '../state/program.js';
import { currentScopeFor, fetch, fetchBean, rejectIfThrown } from './fetch.js';

/** Lets an extension say, at each call of a provider, what to fetch and with which tag. */
export type Route = () => { readonly link: Link; readonly tag: unknown };

/**
 * Makes the providers or factories for one link. `holder` is the bean that is given them, and `bound` the scope that it was built
 * in. What is built already stays within their reach until all is disposed, so that a destroy hook can still use it.
 */
export function providerReader(
  { link, async: canWait, keys }: Link & { kind: 'provider' },
  container: ContainerState,
  holder: BeanState | undefined,
  route?: Route,
): Reader {
  const target = link.kind === 'bean' ? stateOf(link, container) : undefined;
  const fromHolder = holder && callArgumentsFrom(holder.linked);
  const hasShortcuts = target !== undefined && !canWait && !route;

  function provide(provider: Callable, bound: ScopeState | undefined, callArguments?: CallArguments): unknown {
    const { link: wanted = link, tag } = route?.() ?? UNROUTED;
    const scope = bound ?? currentScopeFor(link, container);
    const request = {
      container,
      scope,
      canWait,
      holder: holder && runningBuildOf(holder, provider),
      callArguments,
      tag,
    };
    if (target && wanted === link) return fetchBean(target, request);
    if (container.status === 'closed') assertOpen(container);
    return fetch(wanted, request);
  }

  // A provider that another one yields has no holder of its own, and passes on what that one passed.
  return (bound, fromOuter) => {
    const fixed = fromHolder ?? fromOuter;
    const provider: Callable = (...values) => {
      const callArguments = keys ? { point: fixed?.point, keys, values } : fixed;
      if (hasShortcuts) {
        if (target.instance !== undefined) return target.instance;
        const isQuiet = container.ready === container.known && container.stack.isIdle;
        const isForCaller = bound === undefined && holder?.suspended === undefined;
        if (isQuiet && isForCaller && target.compiled)
          return target.compiled(container, undefined, false, callArguments);
      }
      return canWait ? provideAsync(provider, bound, callArguments) : provide(provider, bound, callArguments);
    };
    return provider;
  };

  function provideAsync(...args: Parameters<typeof provide>): Promise<unknown> {
    return rejectIfThrown(() => provide(...args));
  }
}

const UNROUTED: Partial<ReturnType<Route>> = {};

/** The build of a provider's own bean, if that is not over. */
function runningBuildOf(holder: BeanState, provider: Callable): Build | undefined {
  const suspended = holder.suspended?.get(provider);
  const { stack } = holder.container;
  if (suspended || stack.isIdle) return suspended;
  let build = callingBuild(stack.identifyCaller());
  while (build && !(build.bean === holder && build.status === 'running')) build = build.parent;
  return build;
}
