// The tree of containers and scopes, and the work that each must wait for before it closes.
import { refuse } from '../model/errors/adzuki-error.js';
import { NONE } from '../model/values.js';
import type { Build } from '../state/build.js';
import { closed, failure } from '../state/failures.js';
import type { ContainerState, Owner, OwnerWork, Task } from '../state/owner.js';

/** This owner or the nearest one above it that no longer accepts builds, if any. */
export function closedOwnerOf(owner: Owner): Owner | undefined {
  let each: Owner | undefined = owner;
  while (each?.status === 'open') each = each.parent;
  return each;
}

export function assertOpen(owner: Owner, action?: string): void {
  if (!closedOwnerOf(owner)) return;
  throw failure(owner.container, [closed(closedOwnerOf(owner.container)?.kind ?? 'scope')], action);
}

export function stopIfClosed({ owner, container }: Build): void {
  const closedOwner = (owner && closedOwnerOf(owner)) ?? closedOwnerOf(container);
  if (closedOwner) refuse(closed(closedOwner.kind));
}

export function workOf(owner: Owner): OwnerWork {
  owner.work ??= {
    pending: [],
    fetched: undefined,
    containerTakers: undefined,
    startProblems: NONE,
    problems: NONE,
    onIdle: undefined,
    onClosed: undefined,
    isCloseRequested: false,
    isImpatient: false,
    logsProblems: false,
  };
  return owner.work;
}

/** Whether closing has work to wait for. */
export function isBusy(owner: Owner): boolean {
  if (owner.work?.pending.length) return true;
  return owner.kind === 'scope' && owner.parked !== undefined;
}

/** Has the owner wait for a task before it closes. */
export function addPending(owner: Owner, task: Task): void {
  if (task.pendingAt >= 0) return;
  task.pendingAt = workOf(owner).pending.push(task) - 1;
  attach(owner);
}

export function removePending(owner: Owner, task: Task): void {
  if (task.pendingAt < 0) return;
  const work = owner.work!;
  const last = work.pending.pop()!;
  if (last !== task) work.pending[task.pendingAt] = last;
  last.pendingAt = task.pendingAt;
  task.pendingAt = -1;
  if (isBusy(owner)) return;
  const { onIdle } = work;
  work.onIdle = undefined;
  onIdle?.();
  detachIfIdle(owner);
}

export function childrenOf(owner: Owner): Owner[] {
  const children: Owner[] = [];
  if (owner.kind === 'container')
    for (let child = owner.youngestChild; child; child = child.older) children.push(child);
  return children;
}

const isAttached = (owner: Owner, parent: ContainerState): boolean =>
  owner.younger !== undefined || parent.youngestChild === owner;

/** Makes an owner known to its parent, now that it has something to close. One that is simply dropped before leaks nothing. */
export function attach(owner: Owner): void {
  const { parent } = owner;
  if (!parent || owner.status === 'closed' || isAttached(owner, parent)) return;
  owner.older = parent.youngestChild;
  if (owner.older) owner.older.younger = owner;
  parent.youngestChild = owner;
  attach(parent);
}

export function detachIfIdle(owner: Owner): void {
  const { parent, older, younger } = owner;
  if (!parent || !isAttached(owner, parent) || !isIdle(owner)) return;
  if (older) older.younger = younger;
  if (younger) younger.older = older;
  else parent.youngestChild = older;
  owner.older = undefined;
  owner.younger = undefined;
  detachIfIdle(parent);
}

function isIdle(owner: Owner): boolean {
  if (owner.status !== 'open') return owner.status === 'closed';
  if (owner.owned?.length || isBusy(owner)) return false;
  return owner.kind === 'scope' || !(owner.youngestChild ?? owner.listening ?? owner.listeners.length);
}
