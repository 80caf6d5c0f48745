// Builds beans in a loop instead of by recursion, so a graph may be of any depth. Sync beans never touch a promise: one
// await per bean would dominate start-up, and would try to unwrap an instance that has a `then`.
import { components } from '../../model/graph.js';
import type { Problem } from '../../model/problem.js';
import { NONE } from '../../model/values.js';
import { isSettled, pathOf, waitsOf } from '../model/build.js';
import { callIn, contextOf, needsLastingContext } from '../model/context.js';
import { beanFailed, closed, noScope, notIncluded, notSupplied } from '../model/failures.js';
import { type BeanState, type Build, BUILDER } from '../model/state.js';
import { addPending, closedOwnerOf } from '../ownership/owner.js';
import { cycleOnAsking } from './cycles.js';
import { beginBuild, completeBuild, failBuild, isReady } from './outcomes.js';
import { accept, runSteps } from './run-steps.js';
import { noteUnfinished } from './unfinished.js';

/** Does all that can be done without waiting, for a build and for those that it is needed by, up to its look-up. */
export function advance(first: Build): void {
  const { tree } = first.container;
  const outer = tree.point;
  tree.point = BUILDER;
  try {
    let build = first;
    for (;;) {
      while (build.status === 'gathering' && build.asked < build.needs.length) build = gather(build);
      if (build.status === 'gathering') {
        if (build.missing === 0) run(build);
        else wait(build);
      }
      if (!build.bean) return;
      if (!isSettled(build)) waitsOf(build.parent!).awaited.push(build);
      build = build.parent!;
    }
  } finally {
    tree.point = outer;
  }
}

/** Takes a build's needs up to the first that is not built. Gives the build to go on with: that one's, if it is new. */
function gather(build: Build): Build {
  const { needs, instances, scope } = build;
  const { guide } = build.container;
  while (build.asked < needs.length) {
    const place = build.asked++;
    const bean = guide ? guide.needAt(build, place) : needs[place]!;
    const instance = bean.place < 0 ? bean.instance : scope?.instances[bean.place];
    if (instance === undefined) return askFor(bean, build, place);
    instances[place] = instance;
  }
  return build;
}

function askFor(bean: BeanState, build: Build, place: number): Build {
  const underWay = bean.place < 0 ? bean.build : build.scope?.builds?.[bean.place];
  const problem = obstacleTo(bean, build) ?? (build.lookup.asker && cycleOnAsking(build, bean, underWay));
  if (problem) failBuild(build, [problem]);
  else if (underWay) waitFor(underWay, build, place);
  else return beginBuild(bean, build);
  return build;
}

function obstacleTo({ linked, place }: BeanState, build: Build): Problem | undefined {
  if (!linked.linked) return notIncluded(linked);
  if (place < 0) return undefined;
  if (!build.scope) return noScope([...pathOf(build), linked]);
  const closedOwner = closedOwnerOf(build.scope);
  if (closedOwner) return closed(closedOwner.kind);
  return linked.spec.use === 'supplied' ? notSupplied([...pathOf(build), linked]) : undefined;
}

function waitFor(awaited: Build, waiter: Build, place: number): void {
  let wake: (() => void) | undefined;
  // A build goes on in the async context of its own caller, not in that of whoever began what it waits for.
  if (awaited.lookup !== waiter.lookup)
    void new Promise<void>((resolve) => (wake = resolve)).then(() => runReady(waiter));
  waitsOf(awaited).waiters.push({ build: waiter, place, wake });
  waitsOf(waiter).awaited.push(awaited);
  waiter.missing++;
}

function wait(build: Build): void {
  build.status = 'waiting';
  addPending(build);
}

/** Runs a build that has all its instances. */
function run(build: Build): void {
  const { bean } = build;
  if (!bean) return endLookup(build);
  build.status = 'running';
  if (isAbandoned(build)) failBuild(build, NONE);
  else proceed(build, runSteps);
}

/** Nobody will get a transient whose asker has failed. */
const isAbandoned = ({ bean, parent }: Build): boolean => bean!.scope === 'transient' && parent!.status === 'failed';

function endLookup(lookup: Build): void {
  const closedOwner = lookup.status === 'waiting' ? closedOwnerOf(lookup.owner ?? lookup.container) : undefined;
  if (closedOwner) failBuild(lookup, [closed(closedOwner.kind)]);
  else completeBuild(lookup);
}

/** Calls `steps` in a running build's context, then completes the build, fails it, or has it wait. */
export function proceed(build: Build, steps: (build: Build) => PromiseLike<unknown> | undefined): void {
  const { container, visibleScope } = build;
  build.context ??= contextOf(visibleScope, build);
  let pending: PromiseLike<unknown> | undefined;
  try {
    pending = callIn(container.tree, build.context, needsLastingContext(container, visibleScope), steps, build);
  } catch (thrown) {
    return failBuild(build, beanFailed(thrown, pathOf(build), container.beanPlan.environment));
  }
  if (pending) suspend(build, pending);
  else if (isAbandoned(build)) failBuild(build, NONE);
  else completeBuild(build);
}

function suspend(build: Build, pending: PromiseLike<unknown>): void {
  addPending(build);
  noteProviders(build);
  noteUnfinished(build);
  const resume = (result: () => unknown): void =>
    asBuilder(build, () => {
      proceed(build, () => {
        accept(build, result());
        return runSteps(build);
      });
      runReady(build);
    });
  void Promise.resolve(pending).then(
    (value) => resume(() => value),
    (error: unknown) => resume(() => rethrow(error)),
  );
}

function rethrow(error: unknown): never {
  throw error;
}

/** After an await, only its own providers can tell that they are called for this build, unless there is an async context. */
function noteProviders(build: Build): void {
  const bean = build.bean!;
  if (bean.linked.reaches.length === 0) return;
  bean.suspended ??= new Map();
  bean.linked.links.forEach((link, i) => link.kind === 'provider' && bean.suspended!.set(build.inputs[i], build));
}

/** Runs the waiting builds of a look-up that have all their instances now, and those that this makes ready. */
function runReady(member: Build): void {
  const { lookup } = member;
  asBuilder(member, () => {
    while (lookup.ready?.length) {
      const build = lookup.ready.pop()!;
      if (isReady(build)) run(build);
    }
  });
}

/** For a caller that cannot wait: runs what a look-up waits for and is only waiting its turn. */
export function hurry(lookup: Build): void {
  const unsettledNeeds = (build: Build): Build[] => build.waits?.awaited.filter((each) => !isSettled(each)) ?? [];
  asBuilder(lookup, () => {
    for (const build of components([lookup], unsettledNeeds).flat()) if (isReady(build)) run(build);
  });
}

function asBuilder({ container: { tree } }: Build, work: () => void): void {
  const outer = tree.point;
  tree.point = BUILDER;
  try {
    work();
  } finally {
    tree.point = outer;
  }
}
