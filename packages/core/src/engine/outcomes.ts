// How a build begins and ends, and what the builds that wait for it hear of that.
import { reachable } from '../model/graph.js';
import type { Problem } from '../model/problem.js';
import { appended, arrayOfLength, NONE } from '../model/values.js';
import { discard } from '../ownership/disposal.js';
import { handOut, rollBack } from '../ownership/holding.js';
import { removePending } from '../ownership/owner-tree.js';
import { ownerFor, release } from '../ownership/ownership.js';
import { reportUnheard } from '../ownership/telling.js';
import { lower } from '../program/lower.js';
import type { BeanState } from '../state/bean-state.js';
import { Build, waitersOf } from '../state/build.js';
import { isAboutClosing } from '../state/failures.js';
import { refreshReady } from '../state/owner.js';

/** Begins the build of the need that `parent` has just asked for. */
export function beginBuild(bean: BeanState, parent: Build): Build {
  const { container, needs } = bean;
  const { lookup, scope } = parent;
  const owner = ownerFor(bean, scope, parent.owner);
  bean.program ??= lower(bean);
  parent.missing++;
  if (bean.scope === 'singleton') {
    // It is built outside any request, whoever asks first.
    bean.build = new Build(bean, bean.program, container, needs, parent, lookup, undefined, undefined, owner);
    container.singletonsUnderWay++;
    refreshReady(container);
    return bean.build;
  }
  const build = new Build(bean, bean.program, container, needs, parent, lookup, scope, parent.visibleScope, owner);
  if (bean.scope === 'request') {
    scope!.builds ??= arrayOfLength(scope!.instances.length);
    scope!.builds[bean.scopeIndex] = build;
  }
  return build;
}

export function completeBuild(build: Build): void {
  const { bean, instance, waiters } = build;
  build.status = 'done';
  leave(build);
  if (!bean) handOut(build);
  tellSettled(build);
  // Backwards, so that they go on in the order that they asked.
  while (waiters?.length) {
    const { build: waiter, slot, wake } = waiters.pop()!;
    if (deliver(waiter, slot, instance)) wake?.();
  }
  if (bean) deliver(build.parent!, build.slot, instance);
  removePending(build.supervisor, build);
}

/** Says whether the waiter can go on now. */
function deliver(waiter: Build, slot: number, instance: unknown): boolean {
  waiter.values[slot] = instance;
  waiter.missing--;
  if (!isReady(waiter)) return false;
  waiter.lookup.ready = appended(waiter.lookup.ready, waiter);
  return true;
}

export const isReady = (build: Build): boolean => build.missing === 0 && build.status === 'waiting';

/** Fails a build and all that wait for it. Nothing is cached, so the next look-up tries again. */
export function failBuild(origin: Build, problems: readonly Problem[]): void {
  if (origin.isSettled) return;
  const failed = [...reachable([origin], (build) => (build.bean ? waitersOf(build) : NONE))];
  for (const build of failed) {
    build.status = 'failed';
    leave(build);
    if (!build.bean) build.lookup.problems = problems;
    // What it waited for may never end, and must not keep it.
    for (const { waiters } of build.awaited ?? NONE) while (waiters?.at(-1)?.build.isSettled) waiters.pop();
  }
  for (const build of failed) discard(build.supervisor, rollBack(build));

  const isHeard = failed.some((build) => !build.bean);
  if (!isHeard && !problems.every(isAboutClosing)) reportUnheard(origin.supervisor, problems);
  failed.forEach(tellSettled);
  for (const build of failed) removePending(build.supervisor, build);
}

function leave({ bean, context, scope, fetched }: Build): void {
  if (context) context.build = undefined;
  fetched?.forEach(release);
  if (bean?.scope === 'request') scope!.builds![bean.scopeIndex] = undefined;
  else if (bean?.scope === 'singleton') {
    bean.build = undefined;
    bean.container.singletonsUnderWay--;
    refreshReady(bean.container);
  }
}

function tellSettled({ onSettled }: Build): void {
  if (onSettled) for (const then of onSettled) then();
}
