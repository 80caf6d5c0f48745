// The tree of containers and scopes, and the work that each must wait for before it closes.
import { formatWarning } from '../../model/errors/format-problems.js';
import type { Problem } from '../../model/problem.js';
import { NONE } from '../../model/values.js';
import { supervisorOf } from '../model/build.js';
import { closed, failure } from '../model/failures.js';
import type { Build, ContainerState, Owner, OwnerWork } from '../model/state.js';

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

export function workOf(owner: Owner): OwnerWork {
  owner.work ??= {
    pending: [],
    discards: 0,
    fetched: undefined,
    problems: undefined,
    onIdle: undefined,
    onClosed: undefined,
    isCloseRequested: false,
    isImpatient: false,
  };
  return owner.work;
}

/** Whether closing has work to wait for. */
export const isBusy = ({ work }: Owner): boolean => work !== undefined && work.pending.length + work.discards > 0;

/** Has the owner wait for a build that outlasts the call that began it. */
export function addPending(build: Build): void {
  if (build.pendingAt >= 0) return;
  const owner = supervisorOf(build);
  build.pendingAt = workOf(owner).pending.push(build) - 1;
  attach(owner);
}

export function removePending(build: Build): void {
  if (build.pendingAt < 0) return;
  const owner = supervisorOf(build);
  const { pending } = owner.work!;
  const last = pending.pop()!;
  if (last !== build) pending[build.pendingAt] = last;
  last.pendingAt = build.pendingAt;
  build.pendingAt = -1;
  goOnIfIdle(owner);
}

export function goOnIfIdle(owner: Owner): void {
  if (isBusy(owner)) return;
  const work = owner.work!;
  const { onIdle } = work;
  work.onIdle = undefined;
  onIdle?.();
  detachIfIdle(owner);
}

export function addProblems(owner: Owner, problems: readonly Problem[]): void {
  const work = workOf(owner);
  work.problems = [...(work.problems ?? NONE), ...problems];
}

/** Takes problems that no caller is waiting to hear: `close` throws them, or else they are logged. */
export function reportUnheard(owner: Owner, problems: readonly Problem[]): void {
  if (owner.status === 'closing' || owner.status === 'disposing') return addProblems(owner, problems);
  for (const problem of problems) owner.container.logger.error(formatWarning({ ...problem, cure: undefined }));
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
