// What `get` and `getAsync` do when the answer is not at hand, for a container and a scope alike. A key is linked once.
import { describeMiss } from '../diagnostics/report/misses.js';
import { currentScopeFor, fetch, fetchBean, rejectIfThrown } from '../engine/fetch.js';
import { noteCaller } from '../engine/suspension.js';
import { toKey } from '../model/key.js';
import { NONE } from '../model/values.js';
import { assertOpen } from '../ownership/owner-tree.js';
import { argumentProblemsOf } from '../plan/link/factories.js';
import type { Link, LinkedBean } from '../plan/link/linked-bean.js';
import { type BeanState, stateOf, warnOnce } from '../state/bean-state.js';
import { failure } from '../state/failures.js';
import type { ContainerState, Owner } from '../state/owner.js';

export function get(owner: Owner, dep: unknown, canWait: boolean): unknown {
  const { container } = owner;
  assertOpen(owner);
  const known = container.known.get(dep) ?? learnKey(dep, container);
  const link = known?.linked ?? linkFor(dep, container);
  const scope = owner.kind === 'scope' ? owner : currentScopeFor(link, container);
  if (scope && link.kind !== 'ifInScope') assertOpen(scope);
  noteCaller(link, scope ?? container);
  const request = { container, scope, canWait };
  return known ? fetchBean(known, request) : fetch(link, request);
}

export const getAsync = (owner: Owner, dep: unknown): Promise<unknown> => rejectIfThrown(() => get(owner, dep, true));

/** Remembers the bean of a key that has nothing to check or announce. */
function learnKey(dep: unknown, container: ContainerState): BeanState | undefined {
  const { linker, hasArguments } = container.beanPlan.graph;
  const linked = hasArguments ? undefined : linker.soleBeanFor(dep, undefined);
  const bean = linked && container.beans[linked.index];
  if (bean) container.known.set(dep, bean);
  return bean;
}

function linkFor(dep: unknown, container: ContainerState): Link {
  const { linker, hasArguments } = container.beanPlan.graph;
  const link = linker.link(dep);
  if (link.kind === 'miss') throw failure(container, describeMiss(link, container.beanPlan));
  const problems = hasArguments || link.kind === 'provider' ? argumentProblemsOf(link) : NONE;
  if (problems.length > 0) throw failure(container, problems);
  if (link.kind !== 'bean') return link;
  const isKey = toKey(dep) === dep;
  if (isKey && link.fallback && dep !== link.spec.type) announceFallback(link, container);
  // Other forms are new objects on each call, and would fill the map.
  if (isKey || dep === link) container.known.set(dep, stateOf(link, container));
  return link;
}

/** Logs a winning fallback's warning, once. */
export function announceFallback(bean: LinkedBean, container: ContainerState): void {
  if (bean.spec.warn !== undefined) warnOnce(stateOf(bean, container), bean.spec.warn);
}
