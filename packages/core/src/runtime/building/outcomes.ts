// How a build begins and ends, and what the builds that wait for it hear of that.
import { reachable } from '../../model/graph.js';
import type { Problem } from '../../model/problem.js';
import { arrayOfLength, NONE } from '../../model/values.js';
import { createBuild, isSettled, supervisorOf } from '../model/build.js';
import { isAboutClosing } from '../model/failures.js';
import { refreshReady } from '../model/ready.js';
import type { BeanState, Build } from '../model/state.js';
import { discard } from '../ownership/disposal.js';
import { removePending, reportUnheard } from '../ownership/owner.js';
import { commit, ownerFor, rollBack } from '../ownership/ownership.js';
import { waitersOf } from './cycles.js';
import { noteFinished } from './unfinished.js';

/** Begins the build of the need that `parent` has just asked for. */
export function beginBuild(bean: BeanState, parent: Build): Build {
  const { container } = bean;
  const owner = ownerFor(bean, parent.scope, parent.owner);
  parent.missing++;
  if (bean.scope === 'singleton') {
    // It is built outside any request, whoever asks first.
    bean.build = createBuild(bean, container, bean.needs, parent, parent.lookup, undefined, undefined, owner);
    container.singletonsUnderWay++;
    refreshReady(container);
    return bean.build;
  }
  const { scope } = parent;
  const build = createBuild(bean, container, bean.needs, parent, parent.lookup, scope, parent.visibleScope, owner);
  if (bean.scope === 'request') {
    scope!.builds ??= arrayOfLength(scope!.instances.length);
    scope!.builds[bean.place] = build;
  }
  return build;
}

export function completeBuild(build: Build): void {
  const { bean, parent, instance } = build;
  build.status = 'done';
  commit(build);
  if (!bean) build.lookup.onSettled?.();
  else {
    if (bean.scope === 'singleton') bean.instance = instance;
    else if (bean.scope === 'request') build.scope!.instances[bean.place] = instance;
    leave(build, bean);
    // Backwards, so that they go on in the order that they asked.
    const waiters = build.waits?.waiters ?? NONE;
    for (let i = waiters.length - 1; i >= 0; i--) {
      const { build: waiter, place, wake } = waiters[i]!;
      if (deliver(waiter, place, instance)) wake?.();
    }
    deliver(parent!, build.place, instance);
  }
  removePending(build);
}

/** Says whether the waiter can go on now. */
function deliver(waiter: Build, place: number, instance: unknown): boolean {
  waiter.instances[place] = instance;
  waiter.missing--;
  if (!isReady(waiter)) return false;
  waiter.lookup.ready ??= [];
  waiter.lookup.ready.push(waiter);
  return true;
}

export const isReady = (build: Build): boolean => build.missing === 0 && build.status === 'waiting';

/** Fails a build and all that wait for it. Nothing is cached, so the next look-up tries again. */
export function failBuild(origin: Build, problems: readonly Problem[]): void {
  if (isSettled(origin)) return;
  const failed = [...reachable([origin], (build) => (build.bean ? waitersOf(build) : NONE))];
  for (const build of failed) {
    build.status = 'failed';
    if (build.bean) leave(build, build.bean);
    else build.lookup.problems = problems;
  }
  for (const build of failed) discard(supervisorOf(build), rollBack(build));

  const lookups = failed.filter((build) => !build.bean);
  if (lookups.length === 0 && !problems.every(isAboutClosing)) reportUnheard(supervisorOf(origin), problems);
  for (const { lookup } of lookups) lookup.onSettled?.();
  for (const build of failed) removePending(build);
}

function leave(build: Build, bean: BeanState): void {
  if (build.context) build.context.build = undefined;
  if (build.waits) noteFinished(build.waits, bean.container.tree);
  if (bean.suspended)
    for (const input of build.inputs) if (bean.suspended.get(input) === build) bean.suspended.delete(input);
  if (bean.suspended?.size === 0) bean.suspended = undefined;
  if (bean.scope === 'request') build.scope!.builds![bean.place] = undefined;
  else if (bean.scope === 'singleton') {
    bean.build = undefined;
    bean.container.singletonsUnderWay--;
    refreshReady(bean.container);
  }
}
