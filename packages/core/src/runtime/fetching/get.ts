// What `get` and `getAsync` do when the answer is not at hand, for a container and a scope alike.
import { describeMiss } from '../../diagnostics/report/misses.js';
import { toKey } from '../../model/key.js';
import { NONE } from '../../model/values.js';
import { argumentProblemsOf } from '../../plan/link/factories.js';
import { beansOf, type Link, type LinkedBean } from '../../plan/link/linked-bean.js';
import { callingBuild, currentContext } from '../model/context.js';
import { failure } from '../model/failures.js';
import type { BeanState, Build, ContainerState, Owner } from '../model/state.js';
import { warnOnce } from '../model/warnings.js';
import { noteFetch } from '../ownership/disposal-order.js';
import { assertOpen } from '../ownership/owner.js';
import { stateOf } from './bean-states.js';
import { currentScopeFor, fetch, fetchBean, rejectIfThrown } from './fetch.js';

export function get(owner: Owner, dep: unknown, canWait: boolean): unknown {
  const { container } = owner;
  assertOpen(owner);
  const known = container.known.get(dep) ?? learnKey(dep, container);
  const link = known?.linked ?? linkFor(dep, container);
  const scope = owner.kind === 'scope' ? owner : currentScopeFor(link, container);
  if (scope) assertOpen(scope);
  noteCallers(link, scope ?? container);
  return known ? fetchBean(known, container, scope, canWait) : fetch(link, container, scope, canWait);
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

/** A bean that fetches another while it is built uses it. After an await with no async context, that may be any build that waits. */
function noteCallers(link: Link, { container, work }: Owner): void {
  const { tree } = container;
  const caller = callingBuild(currentContext(tree));
  if (caller) return noteFetch(caller, beansOf(link));
  if (tree.asyncContext || !work) return;
  for (const pending of work.pending) if (isSuspendedWithContainer(pending)) noteFetch(pending, beansOf(link));
}

const isSuspendedWithContainer = ({ status, inputs, container }: Build): boolean =>
  status === 'running' && inputs.includes(container.facade);
