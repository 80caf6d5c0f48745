// Runs beans' programs in a loop instead of by recursion, so a graph may be of any depth. Sync beans never touch a promise:
// one await per bean would dominate start-up, and would try to unwrap an instance that has a `then`.
import { AdzukiError } from '../model/errors/adzuki-error.js';
import { components } from '../model/graph.js';
import { appended, NONE } from '../model/values.js';
import { addPending, closedOwnerOf, stopIfClosed } from '../ownership/owner-tree.js';
import type { BeanState } from '../state/bean-state.js';
import { awaitedBy, type Build, pathOf } from '../state/build.js';
import { contextOf } from '../state/call-stack.js';
import { beanFailed, closed } from '../state/failures.js';
import { obstacleTo } from './obstacles.js';
import { beginBuild, completeBuild, failBuild, isReady } from './outcomes.js';
import { noteSuspension } from './suspension.js';

/** Does all that can be done without waiting, for a build and for those that it is needed by, up to its look-up. */
export const advance = (build: Build): void => build.container.stack.whileBuilding(gatherAndRun, build);

function gatherAndRun(first: Build): void {
  let build = first;
  for (;;) {
    while (build.status === 'gathering') {
      const lacking = build.program.need.run(build);
      if (lacking) build = askFor(lacking, build);
      else if (build.missing === 0) run(build);
      else wait(build);
    }
    if (!build.bean) return;
    const parent = build.parent!;
    if (!build.isSettled) parent.awaited = appended(parent.awaited, build);
    build = parent;
  }
}

/** Gives the build to go on with: that of the need, if it is new. */
function askFor(bean: BeanState, build: Build): Build {
  const underWay = bean.scopeIndex < 0 ? bean.build : build.scope?.builds?.[bean.scopeIndex];
  const problem = obstacleTo(bean, build, underWay);
  if (problem) failBuild(build, [problem]);
  else if (underWay) waitFor(underWay, build);
  else return beginBuild(bean, build);
  return build;
}

function waitFor(awaited: Build, build: Build): void {
  awaited.waiters = appended(awaited.waiters, { build, slot: build.asked - 1, wake: wakerOf(build, awaited) });
  build.awaited = appended(build.awaited, awaited);
  build.missing++;
}

/** A build goes on in the async context of its own caller, not in that of whoever began what it waits for. */
function wakerOf(build: Build, awaited: Build): (() => void) | undefined {
  if (awaited.lookup === build.lookup) return undefined;
  let wake: (() => void) | undefined;
  void new Promise<void>((resolve) => (wake = resolve)).then(() =>
    build.container.stack.whileBuilding(runReady, build),
  );
  return wake;
}

function wait(build: Build): void {
  build.status = 'waiting';
  addPending(build.supervisor, build);
}

/** Runs a build that has all its needs. */
function run(build: Build): void {
  if (!build.bean) return endLookup(build);
  build.status = 'running';
  if (isAbandoned(build)) failBuild(build, NONE);
  else proceed(build);
}

/** Nobody will get a transient whose asker has failed. */
const isAbandoned = ({ bean, parent }: Build): boolean => bean!.scope === 'transient' && parent!.status === 'failed';

function endLookup(lookup: Build): void {
  const closedOwner = lookup.status === 'waiting' ? closedOwnerOf(lookup.owner ?? lookup.container) : undefined;
  if (closedOwner) failBuild(lookup, [closed(closedOwner.kind)]);
  else completeBuild(lookup);
}

/** Runs the operations that are due, in the build's context. Then the build is done, has failed, or is suspended. */
export function proceed(build: Build): void {
  const { container, visibleScope, program } = build;
  const { stack } = container;
  build.context ??= contextOf(visibleScope, build);
  let isDone: boolean;
  try {
    isDone = stack.callIn(
      build.context,
      stack.mustCarry(container, visibleScope, program.mayWait),
      runOperations,
      build,
    );
  } catch (thrown) {
    return failWith(build, thrown);
  }
  if (isDone) completeBuild(build);
  else suspend(build);
}

/** Gives false where a result must be waited for. */
function runOperations(build: Build): boolean {
  while (!hasPendingResult(build)) {
    const operation = build.program.operations[build.next++]!;
    if (!operation.takesResult) stopIfClosed(build);
    const isLast = operation.kind === 'keep';
    if (isLast && isAbandoned(build)) throw new AdzukiError(NONE);
    build.result = operation.run(build);
    if (isLast) return true;
  }
  return false;
}

function hasPendingResult({ result, instance, program, next }: Build): boolean {
  if (result === undefined || result === instance) return false;
  return program.operations[next - 1]!.awaits?.isPending(result) === true;
}

export function failWith(build: Build, thrown: unknown): void {
  const { stack, beanPlan } = build.container;
  stack.whileBuilding(
    (problems) => failBuild(build, problems),
    beanFailed(thrown, pathOf(build), beanPlan.environment),
  );
}

function suspend(build: Build): void {
  noteSuspension(build);
  Promise.resolve(build.result).then(
    (value) => resume(build, value),
    (thrown: unknown) => failWith(build, thrown),
  );
}

/** Goes on with a suspended build, now that its result has settled. */
export function resume(build: Build, result: unknown): void {
  const { stack } = build.container;
  build.result = result;
  stack.whileBuilding(proceed, build);
  stack.whileBuilding(runReady, build);
}

/** Runs the waiting builds of a look-up that have all their needs now, and those that this makes ready. */
function runReady({ lookup }: Build): void {
  while (lookup.ready?.length) {
    const build = lookup.ready.pop()!;
    if (isReady(build)) run(build);
  }
}

/** For a caller that cannot wait: runs what a look-up waits for and is only waiting its turn. */
export function drainReadyBuilds(lookup: Build): void {
  lookup.container.stack.whileBuilding(
    (builds) => {
      for (const build of builds) if (isReady(build)) run(build);
    },
    components([lookup], awaitedBy).flat(),
  );
}
