// Turns a link into a value, for a caller of `get` and for a provider alike.
import { reachable } from '../model/graph.js';
import { closedOwnerOf } from '../ownership/owner-tree.js';
import { beansOf, type Link, type LinkedBean } from '../plan/link/linked-bean.js';
import { type BeanState, cachedInstanceOf, type CompiledFetch, stateOf } from '../state/bean-state.js';
import { type ContainerState, isWithin, type ScopeState } from '../state/owner.js';
import { compile } from './compiler/compile.js';
import { beginLookup, forPromise, instancesNow, promiseOf, type Request, resultOf, whenGathered } from './lookup.js';

/** Generating code costs about as much as this many builds. */
const HOT = 16;

/** The current scope, if the link needs one that it can be. Without that need, a transient must not be tied to a passing request. */
export function currentScopeFor(link: Link, container: ContainerState): ScopeState | undefined {
  if (link.kind === 'ifInScope') return currentScopeFor(link.link, container);
  const needsScope = link.kind === 'bean' ? link.needsScope : beansOf(link).some((bean) => bean.needsScope);
  const scope = needsScope ? container.stack.currentScope : undefined;
  return scope && canHold(scope, link, container) ? scope : undefined;
}

/** A scope has room for the request beans of its container and that one's ancestors. */
function canHold(scope: ScopeState, link: Link, container: ContainerState): boolean {
  if (isWithin(scope, container)) return true;
  return beansOf(link)
    .flatMap(requestBeansOf)
    .every((bean) => isWithin(scope, stateOf(bean, container).container));
}

const requestBeans = new WeakMap<LinkedBean, readonly LinkedBean[]>();

/** The request beans that are needed to build a bean, itself included. */
function requestBeansOf(bean: LinkedBean): readonly LinkedBean[] {
  if (!requestBeans.has(bean)) {
    const scoped = reachable([bean], ({ needs }) => needs.filter((need) => need.needsScope));
    requestBeans.set(
      bean,
      [...scoped].filter(({ scope }) => scope === 'request'),
    );
  }
  return requestBeans.get(bean)!;
}

/** Whether each request bean that a link needs is in the scope, or can still be built there. */
function canSupply(scope: ScopeState | undefined, link: Link, container: ContainerState): boolean {
  const canBuild = (bean: LinkedBean): boolean => scope?.status === 'open' && bean.spec.use !== 'supplied';
  const isThere = (bean: LinkedBean): boolean => cachedInstanceOf(stateOf(bean, container), scope) !== undefined;
  return beansOf(link).every((bean) => requestBeansOf(bean).every((each) => canBuild(each) || isThere(each)));
}

/** A link's value; if the caller can wait, a promise of it. */
export function fetch(link: Link, request: Request): unknown {
  const { container, scope, canWait, callArguments } = request;
  if (link.kind === 'bean') return fetchBean(stateOf(link, container), request);
  if (link.kind === 'ifInScope') {
    if (canSupply(scope, link.link, container)) return fetch(link.link, request);
    return canWait ? Promise.resolve(undefined) : undefined;
  }
  const lookup = beginLookup(
    beansOf(link).map((bean) => stateOf(bean, container)),
    request,
  );
  const valueOf = (instances: unknown[]): unknown => {
    if (link.kind === 'list') return link.collect ? link.collect(instances) : instances;
    return container.readerFor(link)(scope, callArguments);
  };
  return canWait
    ? whenGathered(lookup, (instances) => forPromise(valueOf(instances), undefined, container))
    : valueOf(instancesNow(lookup));
}

export function fetchBean(bean: BeanState, request: Request): unknown {
  const { container, scope, canWait } = request;
  const instance = cachedInstanceOf(bean, scope);
  if (instance !== undefined) return canWait ? promiseOf(instance, bean, container) : instance;
  const isOpen = !closedOwnerOf(scope ?? container) && !closedOwnerOf(container);
  const isOrdinary = !request.holder && request.tag === undefined;
  const compiled = isOpen && isOrdinary ? compileIfHot(bean, scope !== undefined) : undefined;
  return compiled ? compiled(container, scope, canWait, request.callArguments) : resultOf(beginLookup([bean], request));
}

function compileIfHot(bean: BeanState, isScoped: boolean): CompiledFetch | undefined {
  const compiled = isScoped ? bean.compiledInScope : bean.compiled;
  if (compiled || bean.scope === 'singleton') return compiled;
  bean.fetches++;
  const fitsScope = isScoped || !bean.linked.needsScope;
  return bean.fetches >= HOT && fitsScope ? compile(bean, isScoped) : undefined;
}

/** For a caller that can wait, an error is a rejection too. */
export function rejectIfThrown(fetchPromise: () => unknown): Promise<unknown> {
  try {
    return fetchPromise() as Promise<unknown>;
  } catch (error) {
    return Promise.reject(error as Error);
  }
}
