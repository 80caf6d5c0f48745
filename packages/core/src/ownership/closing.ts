// Closing an owner: listeners, then children, then the work under way, then disposal. It waits only where it must, so
// closing with synchronous hooks makes no promise.
import type { Problem } from '../model/problem.js';
import { appended, NONE } from '../model/values.js';
import { chainOf } from '../state/build.js';
import { type CallContext, callingBuild } from '../state/call-stack.js';
import { failure } from '../state/failures.js';
import { type ContainerState, isWithin, type Owner, refreshReady } from '../state/owner.js';
import { inDisposalOrder } from './disposal-order.js';
import { Disposal } from './disposal.js';
import { callListeners, hasListeners } from './listeners.js';
import { attach, childrenOf, detachIfIdle, isBusy, workOf } from './owner-tree.js';
import { addProblems, reportUnheard } from './telling.js';

const DONE = Promise.resolve();

/** Closes an owner for the app. Code that closing itself waits for is not made to wait in turn. */
export function close(owner: Owner): Promise<void> {
  if (owner.status === 'closed') return DONE;
  if (isHeldUpBy(owner.container.stack.identifyCaller(), owner)) {
    const isFirst = owner.status === 'open' && !owner.work?.isCloseRequested;
    if (isFirst) closeThen(owner, (problems) => reportUnheard(owner, problems));
    return DONE;
  }
  begin(owner);
  return isClosed(owner) && !owner.work?.problems.length ? DONE : outcomeOf(owner);
}

const isClosed = (owner: Owner): boolean => owner.status === 'closed';

function outcomeOf(owner: Owner): Promise<void> {
  const action = owner.kind === 'scope' ? 'close a scope cleanly' : 'close cleanly';
  return new Promise((resolve, reject) =>
    whenClosed(owner, (problems) =>
      problems.length > 0 ? reject(failure(owner.container, problems, action)) : resolve(),
    ),
  );
}

/** Closes an owner, unless it is closed, and then gives what went wrong. */
export function closeThen(owner: Owner, then: (problems: readonly Problem[]) => void): void {
  if (isClosed(owner)) return then(NONE);
  begin(owner);
  whenClosed(owner, then);
}

export function whenClosed(owner: Owner, then: (problems: readonly Problem[]) => void): void {
  const tell = (): void => then(owner.work?.problems ?? NONE);
  if (isClosed(owner)) return tell();
  const work = workOf(owner);
  work.onClosed = appended(work.onClosed, tell);
}

/** Has closing go on without the work that is under way. */
export function stopWaiting(owner: Owner): void {
  const work = workOf(owner);
  const { onIdle } = work;
  work.isImpatient = true;
  work.onIdle = undefined;
  childrenOf(owner).forEach(stopWaiting);
  onIdle?.();
}

/** Whether closing `owner` has to wait for the code that runs in a context. */
function isHeldUpBy(context: CallContext | undefined, owner: Owner): boolean {
  if (!context) return false;
  const build = callingBuild(context);
  const builds = build ? chainOf(build).filter((each) => !each.isSettled) : NONE;
  return isWithin(context.closing, owner) || builds.some((each) => isWithin(each.supervisor, owner));
}

function begin(owner: Owner): void {
  if (owner.status !== 'open' || owner.work?.isCloseRequested) return;
  if (owner.kind === 'scope') return refuseBuilds(owner);
  owner.onCloseRequested?.();
  // Without listeners it stops accepting builds in the caller's own tick.
  if (!hasListeners(owner)) return refuseBuilds(owner);
  workOf(owner).isCloseRequested = true;
  void callListeners(owner).then(() => refuseBuilds(owner));
}

function refuseBuilds(owner: Owner): void {
  unparkAll(owner);
  owner.status = 'closing';
  if (owner.kind === 'container') refreshReady(owner);
  const { stack } = owner.container;
  if (stack.isIdle) return proceed(owner);
  // Builds on the stack are not pending yet. By the next microtask each has failed, or is.
  stack.identifyCaller();
  attach(owner);
  void DONE.then(() => proceed(owner));
}

function unparkAll(owner: Owner): void {
  if (owner.kind === 'scope') owner.parked?.unpark();
  else childrenOf(owner).forEach(unparkAll);
}

function proceed(owner: Owner): void {
  if (owner.kind === 'container' && !closeChildren(owner)) return;
  const { work } = owner;
  if (work && isBusy(owner) && !work.isImpatient) {
    work.onIdle = () => proceed(owner);
    return;
  }
  owner.status = 'disposing';
  if (owner.owned) new Disposal(owner, inDisposalOrder(owner), finish).run();
  else finish(owner);
}

/** Closes them from youngest to oldest. Says whether all are closed; if not, the parent proceeds when one has. */
function closeChildren(parent: ContainerState): boolean {
  while (parent.youngestChild) {
    const child = parent.youngestChild;
    begin(child);
    whenClosed(child, (problems) => addProblems(parent, problems));
    if (isClosed(child)) continue;
    whenClosed(child, () => proceed(parent));
    return false;
  }
  return true;
}

function finish(owner: Owner): void {
  owner.status = 'closed';
  owner.owned = undefined;
  // A timer or a kept provider may hold a closed owner, but must not hold its beans.
  if (owner.kind === 'container') forgetSingletons(owner);
  else for (let i = 0; i < owner.instances.length; i++) owner.instances[i] = undefined;
  detachIfIdle(owner);
  const onClosed = owner.work?.onClosed;
  if (onClosed) for (const tell of onClosed.splice(0)) tell();
}

function forgetSingletons(container: ContainerState): void {
  for (const bean of container.beans)
    if (bean) Object.assign(bean, { instance: undefined, compiled: undefined, compiledInScope: undefined });
  container.stack.release(container);
}
