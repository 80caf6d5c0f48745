// Turns a link into a value, for a caller of `get` and for a provider alike.
import { reachable } from '../../model/graph.js';
import { beansOf, type Link, type LinkedBean } from '../../plan/link/linked-bean.js';
import { advance } from '../building/builder.js';
import {
  createLookup,
  fetchWithBuilder,
  forPromise,
  instancesNow,
  promiseOf,
  whenGathered,
} from '../building/lookup.js';
import { compile } from '../hot/compile.js';
import { canInline } from '../hot/outline.js';
import { isWithin } from '../model/build.js';
import { currentContext } from '../model/context.js';
import type { BeanState, Build, ContainerState, HotFetch, Passed, ScopeState } from '../model/state.js';
import { closedOwnerOf } from '../ownership/owner.js';
import { stateOf } from './bean-states.js';

/** Generating code costs about as much as this many builds. */
const HOT = 16;

/** The current scope, if the link needs one that it can be. Without that need, a transient must not be tied to a passing request. */
export function currentScopeFor(link: Link, container: ContainerState): ScopeState | undefined {
  const needsScope = link.kind === 'bean' ? link.needsScope : beansOf(link).some((bean) => bean.needsScope);
  const scope = needsScope ? currentContext(container.tree)?.scope : undefined;
  return scope && canHold(scope, link, container) ? scope : undefined;
}

/** A scope has places for the request beans of its container and that one's ancestors. */
function canHold(scope: ScopeState, link: Link, container: ContainerState): boolean {
  if (isWithin(scope, container)) return true;
  const scopedNeeds = ({ needs }: LinkedBean): LinkedBean[] => needs.filter((need) => need.needsScope);
  const requestBeans = [...reachable(beansOf(link), scopedNeeds)].filter((bean) => bean.scope === 'request');
  return requestBeans.every((bean) => isWithin(scope, stateOf(bean, container).container));
}

/** A link's value; if the caller can wait, a promise of it. `holder` is the running build whose own provider asks. */
export function fetch(
  link: Link,
  container: ContainerState,
  scope: ScopeState | undefined,
  canWait: boolean,
  holder?: Build,
  passed?: Passed,
): unknown {
  if (link.kind === 'bean') return fetchBean(stateOf(link, container), container, scope, canWait, holder, passed);
  const beans = beansOf(link).map((bean) => stateOf(bean, container));
  const lookup = createLookup(container, beans, scope, canWait, currentContext(container.tree), holder, passed);
  advance(lookup);
  const valueOf = (instances: readonly unknown[]): unknown => container.readerFor(link)(instances, scope, passed);
  return canWait
    ? whenGathered(lookup, (instances) => forPromise(valueOf(instances), undefined, container))
    : valueOf(instancesNow(lookup));
}

export function fetchBean(
  bean: BeanState,
  container: ContainerState,
  scope: ScopeState | undefined,
  canWait: boolean,
  holder?: Build,
  passed?: Passed,
): unknown {
  const instance = bean.place < 0 ? bean.instance : scope?.instances[bean.place];
  if (instance !== undefined) return canWait ? promiseOf(instance, bean, container) : instance;
  const isOpen = !closedOwnerOf(scope ?? container) && !closedOwnerOf(container);
  const hot = isOpen && !holder ? hotFetchOf(bean, scope) : undefined;
  return hot
    ? hot(container, scope, canWait, passed)
    : fetchWithBuilder(bean, container, scope, canWait, holder, passed);
}

function hotFetchOf(bean: BeanState, scope: ScopeState | undefined): HotFetch | undefined {
  const hot = scope ? bean.withScope : bean.withoutScope;
  if (hot || bean.scope === 'singleton') return hot;
  bean.fetches++;
  const isDue = bean.fetches >= HOT && canInline(bean) && (scope !== undefined || !bean.linked.needsScope);
  if (!isDue) return undefined;
  bean[scope ? 'withScope' : 'withoutScope'] = compile(bean, scope !== undefined);
  return scope ? bean.withScope : bean.withoutScope;
}

/** For a caller that can wait, an error is a rejection too. */
export function rejectIfThrown(fetchPromise: () => unknown): Promise<unknown> {
  try {
    return fetchPromise() as Promise<unknown>;
  } catch (error) {
    return Promise.reject(error as Error);
  }
}
