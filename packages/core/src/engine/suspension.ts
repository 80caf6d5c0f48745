// While a build waits for its own code, that code may call the container, and others may come across its instance.
import { hasIdentity } from '../model/members.js';
import { noteFetch } from '../ownership/disposal-order.js';
import { addPending, workOf } from '../ownership/owner-tree.js';
import { beansOf, type Link, type LinkedBean } from '../plan/link/linked-bean.js';
import type { Build } from '../state/build.js';
import { callingBuild } from '../state/call-stack.js';
import type { Owner } from '../state/owner.js';

export function noteSuspension(build: Build): void {
  const { bean, container, owner, values } = build;
  addPending(build.supervisor, build);
  if (bean!.linked.reaches.length > 0) noteProviders(build);
  if (owner && !container.stack.asyncContext && values.includes(container.facade)) noteContainerTaker(build, owner);
  noteUnfinished(build);
}

/** Without an async context, only its own providers can tell that they are called for this build. */
function noteProviders(build: Build): void {
  const bean = build.bean!;
  const providers = build.values.slice(build.needs.length).filter((value) => typeof value === 'function');
  bean.suspended ??= new Map();
  for (const provider of providers) bean.suspended.set(provider, build);
  build.whenSettled(() => {
    for (const provider of providers) bean.suspended?.delete(provider);
    if (bean.suspended?.size === 0) bean.suspended = undefined;
  });
}

function noteContainerTaker(build: Build, owner: Owner): void {
  const { linked } = build.bean!;
  const work = workOf(owner);
  const takers = work.containerTakers ?? new Map<LinkedBean, number>();
  work.containerTakers = takers.set(linked, (takers.get(linked) ?? 0) + 1);
  build.whenSettled(() => {
    const count = takers.get(linked)! - 1;
    if (count > 0) takers.set(linked, count);
    else takers.delete(linked);
  });
}

function noteUnfinished(build: Build): void {
  const { instance, container } = build;
  const { unfinished } = container.tree;
  if (!hasIdentity(instance) || unfinished.has(instance)) return;
  unfinished.set(instance, build);
  build.whenSettled(() => unfinished.delete(instance));
}

/**
 * A bean that fetches others while it is built uses them. After an await with no async context, the caller may be any
 * suspended build that was given the container.
 */
export function noteCaller(link: Link, owner: Owner): void {
  const caller = callingBuild(owner.container.stack.identifyCaller());
  if (caller) return noteFetch(caller.owner, caller.bean!.linked, beansOf(link));
  const takers = owner.work?.containerTakers;
  if (takers) for (const taker of takers.keys()) noteFetch(owner, taker, beansOf(link));
}
