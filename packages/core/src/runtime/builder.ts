// Builds beans from a work list instead of by recursion, so a graph may be of any depth. Sync beans never touch a
// promise: one await per bean would dominate start-up, and would try to unwrap an instance that has a `then`.
import type { LinkedBean } from '../plan/link/linked-bean.js';
import type { Problem } from '../types/problem.js';
import { Build, lifetimeOf, waitChain } from './build.js';
import { beanFailed, closed, cycle, isClosed, noScope, notIncluded, notSupplied } from './failures.js';
import { finish, type Finishing, isFinished, make } from './instantiate.js';
import type { Slot } from './slot.js';

/** Gives a build one value for each of its bean's links. */
export type Inputs = (build: Build) => unknown[];

export class Builder {
  private readonly work: Build[] = [];

  constructor(private readonly inputsOf: Inputs) {}

  /** Does all that can be done for a build without waiting. */
  advance(first?: Build): void {
    const { work } = this;
    if (first) work.push(first);
    for (let build = work.at(-1); build; build = work.at(-1)) {
      if (build.state === 'gathering' && build.asked < build.needs.length) {
        this.ask(build, build.needs[build.asked]!, build.asked++);
        continue;
      }
      work.pop();
      if (build.settled) continue;
      if (build.missing > 0) build.state = 'waiting';
      else if (build.slot) this.run(build, build.slot);
      else this.succeed(build, undefined);
    }
  }

  private ask(build: Build, bean: LinkedBean, place: number): void {
    const slot = build.home.slotOf(bean);
    if (!slot) return this.fail(build, [notIncluded(bean)]);
    const { request } = build;
    const ready = slot.place < 0 ? slot.value : request?.values[slot.place];
    if (ready !== undefined) return void (build.values[place] = ready);
    if (slot.place >= 0 && !request)
      return this.fail(build, [noScope([...build.path, bean.name], isForSingleton(build))]);
    if (bean.spec.use === 'supplied') return this.fail(build, [notSupplied(bean, [...build.path, bean.name])]);

    const underWay = slot.place < 0 ? slot.build : request!.building?.get(slot);
    // The plan has no cycle, so only a look-up from inside a bean's own code can make one.
    const loop = build.home.family.lookups > 0 ? loopThrough(build, slot, underWay) : undefined;
    if (loop) return this.fail(build, [cycle([...loop.flatMap((each) => each.slot?.bean.name ?? []), bean.name])]);
    const awaited = underWay ?? this.begin(slot, build);
    awaited.waiters.push(awaited.builder === this ? [build, place] : [build, place, this.waker(build)]);
    (build.awaited ??= []).push(awaited);
    build.missing++;
  }

  /** Resumes a build in the async context of its own caller, not in that of whoever started what it waits for. */
  private waker(build: Build): () => void {
    let wake!: () => void;
    void new Promise<void>((resolve) => (wake = resolve)).then(() => this.advance(build));
    return wake;
  }

  private begin(slot: Slot, asker: Build): Build {
    const { bean, home } = slot;
    const { scope } = bean.spec;
    // A singleton is built outside any request, by the container that declares it, whoever asks first.
    const request = scope === 'singleton' ? undefined : asker.request;
    const lifetime =
      scope === 'singleton' ? home.lifetime : scope === 'request' ? lifetimeOf(request!) : asker.lifetime;
    const made = asker.slot ? undefined : asker.made;
    const build = new Build(slot, made ? [] : bean.needs, home, request, lifetime, asker, asker.sync);
    build.made = made;
    build.builder = this;
    build.scope = scope === 'singleton' ? undefined : asker.scope;
    if (scope === 'singleton') slot.build = build;
    else if (scope === 'request') (request!.building ??= new Map()).set(slot, build);
    this.work.push(build);
    return build;
  }

  private run(build: Build, slot: Slot): void {
    const { shut } = build.lifetime;
    if (shut) return this.fail(build, [closed(shut.kind)]);
    build.state = 'running';
    let inputs: unknown[];
    let made: unknown;
    try {
      inputs = build.made ? [] : this.inputsOf(build);
      made = build.made ? build.made.value : inFrame(build, () => make(build, inputs));
      if (!isFinished(slot, made)) slot.eventful = true;
      else if (!build.lifetime.shut) return this.succeed(build, made);
    } catch (thrown) {
      return this.failWith(build, thrown);
    }
    const finishing = finish(build, made, inputs);
    this.step(build, finishing, () => finishing.next());
  }

  private step(build: Build, finishing: Finishing, proceed: () => ReturnType<Finishing['next']>): void {
    let result: ReturnType<Finishing['next']>;
    try {
      result = inFrame(build, proceed);
    } catch (thrown) {
      return this.failWith(build, thrown);
    }
    if (result.done) return this.succeed(build, result.value);

    const promise = Promise.resolve(result.value);
    const wait = {};
    const resume = (next: typeof proceed): void => {
      this.step(build, finishing, next);
      this.advance();
      build.lifetime.end(wait);
    };
    build.lifetime.begin(wait, build.slot!.bean.name);
    void promise.then(
      (value) => resume(() => finishing.next(value)),
      (error: unknown) => resume(() => finishing.throw(error)),
    );
  }

  private succeed(build: Build, instance: unknown): void {
    const { slot, waiters, disposals } = build;
    build.state = 'done';
    if (!slot) return build.onSettled?.();
    this.leave(build, slot);
    const { scope } = slot.bean.spec;
    if (scope === 'singleton') slot.value = instance;
    else if (scope === 'request') build.request!.values[slot.place] = instance;

    if (disposals) {
      const owner = scope === 'transient' ? waiters[0]![0] : undefined;
      if (!owner) build.lifetime.own(disposals);
      else if (owner.settled) build.lifetime.discard(disposals);
      else owner.disposals = owner.disposals ? owner.disposals.concat(disposals) : disposals;
    }
    // Backwards, so that the work list takes them in the order that they asked.
    for (let i = waiters.length - 1; i >= 0; i--) {
      const [waiter, place, wake] = waiters[i]!;
      if (waiter.settled) continue;
      waiter.values[place] = instance;
      if (--waiter.missing > 0 || waiter.state !== 'waiting') continue;
      if (wake) wake();
      else this.work.push(waiter);
    }
    build.forget();
  }

  private failWith(build: Build, thrown: unknown): void {
    this.fail(build, beanFailed(thrown, build.slot!.bean, build.path, build.home.blueprint.environment));
  }

  /** Fails a build and all that wait for it. Nothing is cached, so the next look-up tries again. */
  fail(origin: Build, problems: readonly Problem[]): void {
    const failing = [origin];
    let heard = false;
    for (const build of failing) {
      if (build.settled) continue;
      build.state = 'failed';
      build.problems = problems;
      for (const [waiter] of build.waiters) failing.push(waiter);
      if (build.slot) this.leave(build, build.slot);
      if (build.disposals) build.lifetime.discard(build.disposals);
      build.disposals = undefined;
      heard ||= !build.slot;
      build.onSettled?.();
      build.forget();
    }
    if (!heard && !problems.every(isClosed)) origin.lifetime.report(problems);
  }

  private leave({ request }: Build, slot: Slot): void {
    if (slot.place < 0) slot.build = undefined;
    else if (request!.building!.delete(slot) && request!.building!.size === 0) request!.building = undefined;
  }
}

function inFrame<R>(build: Build, callback: () => R): R {
  const { home } = build;
  // Entering an async context slows every promise in the process, so it is done only where it can matter.
  return home.enter(
    build,
    home.reentrant || build.scope !== undefined || home.family.asyncContext?.getStore() !== undefined,
    callback,
  );
}

function isForSingleton(build: Build): boolean {
  let each: Build | undefined = build;
  while (each && each.slot?.bean.scope !== 'singleton') each = each.asker;
  return each !== undefined;
}

/** The builds from the one of `slot` down to `build`, if `build` is needed for it. */
function loopThrough(build: Build, slot: Slot, underWay: Build | undefined): Build[] | undefined {
  if (underWay) return waitChain(build, underWay);
  if (slot.bean.scope !== 'transient') return undefined;
  const chain: Build[] = [];
  for (let each: Build | undefined = build; each && !each.settled; each = each.asker) {
    chain.push(each);
    if (each.slot === slot) return chain.reverse();
    // A cached bean on the way ends the recursion, or is found as a cycle itself.
    if (each.slot && each.slot.bean.scope !== 'transient') break;
  }
  return undefined;
}
