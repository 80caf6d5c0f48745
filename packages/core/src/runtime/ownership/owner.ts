// The tree of containers and scopes, and the work that each must wait for before it closes.
import { formatWarning } from '../../errors/format-problems.js';
import { NONE } from '../../support/values.js';
import type { Problem } from '../../types/problem.js';
import { closed, failure } from '../model/failures.js';
import type { Build, CallContext, ContainerState, Owner, OwnerWork } from '../model/state.js';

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
    pending: new Set(),
    fetched: undefined,
    problems: undefined,
    onIdle: undefined,
    onClosed: undefined,
    isCloseRequested: false,
    isImpatient: false,
  };
  return owner.work;
}

export function addPending(owner: Owner, work: Build | CallContext): void {
  workOf(owner).pending.add(work);
  attach(owner);
}

export function removePending(owner: Owner, done: Build | CallContext): void {
  const { work } = owner;
  if (!work?.pending.delete(done) || work.pending.size > 0) return;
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
  if (owner.owned?.length || owner.work?.pending.size) return false;
  return owner.kind === 'scope' || !(owner.youngestChild ?? owner.listening ?? owner.listeners.length);
}
