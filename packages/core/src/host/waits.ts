// A host caches the promise of a singleton that it is building, and gives it to whoever asks next without running any
// code. A cycle through such a promise never reaches the builder's own check, and would wait for ever.
import { beansIn, type Build, cycle, failBuild, waitersOf } from '../engine/engine.js';
import { AdzukiError } from '../model/errors/adzuki-error.js';
import { arrows } from '../model/errors/wording.js';
import { cycleThrough, reachable } from '../model/graph.js';
import type { Key } from '../model/key-types.js';
import { labelOf } from '../model/key.js';
import type { Problem } from '../model/problem.js';
import type { ExternalQuery, HostService, HostTask } from './api.js';
import { hostKey } from './host-key.js';

type Waiter = Build | HostTask;

const isBuild = (waiter: Waiter): waiter is Build => 'lookup' in waiter;
const isTask = (service: HostService): service is HostTask => 'isSettled' in service;

/** Who waits for whom across the two containers. */
export class HostWaits {
  /** Unanswered look-ups by the host, each with the host's bindings that wait for it. */
  private readonly lookups = new Map<Build, readonly HostService[]>();
  /** Builds of external beans that wait for the host. */
  private readonly externals = new Set<Build>();
  /** Who waits for each task, and the tasks that wait for each look-up. */
  private readonly waiters = new WeakMap<Waiter, Set<Waiter>>();
  /** The build whose code began each task. */
  private readonly origins = new WeakMap<HostTask, Build | undefined>();

  /** `isAlone` says whether what the host does for an external bean's build is for that bean's key only. */
  constructor(private readonly isAlone: (external: Build) => boolean) {}

  /** Notes that the host waits for a look-up. Gives the cycle that this closes, if it does. */
  addLookup(lookup: Build, neededBy: Iterable<HostService>): Problem | undefined {
    const { asker } = lookup.lookup;
    const isForAsker = asker?.bean?.linked.external === true && this.isAlone(asker);
    const known = this.lookups.get(lookup) ?? (isForAsker ? [serviceOf(asker)] : []);
    const services = [...known];
    this.lookups.set(lookup, services);
    for (const each of neededBy) {
      if (!isTask(each)) services.push(each);
      else if (this.innermost(each, asker) === each) this.addWaiter(lookup, each);
    }
    return this.cycleAt(lookup);
  }

  /** Notes that some code waits for a task. It may run for another task, for a build, or for one within the other. */
  addTask(task: HostTask, waiter: HostTask | undefined, caller: Build | undefined): void {
    if (!this.origins.has(task)) this.origins.set(task, caller);
    const innermost = this.innermost(waiter, caller);
    if (innermost) this.addWaiter(task, innermost);
  }

  /** Notes that an external bean waits for the host. Gives the cycle that this closes, if it does. */
  addExternal(build: Build): Problem | undefined {
    this.externals.add(build);
    return this.cycleAt(build);
  }

  delete(build: Build): void {
    this.lookups.delete(build);
    this.externals.delete(build);
  }

  private innermost(task: HostTask | undefined, build: Build | undefined): Waiter | undefined {
    return task && (!build || build === this.origins.get(task)) ? task : build;
  }

  /** A task may only keep the promise that it asked for. It has then returned by the next turn of the event loop. */
  private addWaiter(awaited: Waiter, waiter: Waiter): void {
    const waiters = this.waiters.get(awaited) ?? new Set();
    if (waiters.has(waiter)) return;
    this.waiters.set(awaited, waiters.add(waiter));
    if (this.loopWithTasksAt(awaited).length > 0) setTimeout(() => this.breakCyclesAt(awaited));
  }

  private breakCyclesAt(start: Waiter): void {
    const loop = this.loopWithTasksAt(start).slice(1).reverse();
    const lookup = loop.filter(isBuild).find(({ bean }) => !bean);
    if (lookup) {
      failBuild(lookup, [cycleWithTasks(loop)]);
      // One wait can close several cycles.
      return this.breakCyclesAt(start);
    }
    for (const task of loop)
      if (!isBuild(task)) task.fail?.(new AdzukiError([cycleWithTasks(loop)], { action: 'get a bean' }));
  }

  private loopWithTasksAt(start: Waiter): Waiter[] {
    return loopAt(start, (each) => [...(this.waiters.get(each) ?? []), ...(isBuild(each) ? waitersOf(each) : [])]);
  }

  private cycleAt(start: Build): Problem | undefined {
    const loop = loopAt(start, (build) => this.waitingFor(build));
    const beans = beansIn(loop.slice(1)).reverse();
    return loop.length > 0 ? cycle([...beans, beans[0]!]) : undefined;
  }

  private waitingFor(build: Build): Build[] {
    if (build.bean) return waitersOf(build);
    const services = this.lookups.get(build) ?? [];
    const throughHost = [...this.externals].filter((external) => {
      const { id, name } = serviceOf(external);
      return services.some((service) => service.id === id && service.name === name);
    });
    return [...waitersOf(build), ...throughHost];
  }
}

function loopAt<T extends Waiter>(start: T, waitingFor: (each: T) => T[]): T[] {
  const above = (each: T): T[] => waitingFor(each).filter(({ isSettled }) => !isSettled);
  return cycleThrough(start, [...reachable([start], above)], above);
}

/** Each in the loop waits for the next. */
function cycleWithTasks(loop: readonly Waiter[]): Problem {
  const names = loop.flatMap((each, place) => {
    if (isBuild(each)) return each.bean?.linked.name ?? [];
    const asker = loop.at(place - 1)!;
    const isNamedByAsker = isBuild(asker) && asker.bean?.linked.external && serviceOf(asker).id === each.id;
    return isNamedByAsker ? [] : labelOf(each.id as Key);
  });
  const path = [...names, names[0]!];
  const { code, details } = cycle(beansIn(loop.filter(isBuild)));
  return {
    code,
    message: `${path[0]} is asked for while it is still being built.`,
    path,
    details: { ...details, Cycle: [arrows(path)] },
    cure: 'Ask for one of them later, not in a factory, an init hook or an activation handler.',
  };
}

function serviceOf(external: Build): HostService {
  const { key, name } = external.bean!.linked.spec.target as ExternalQuery;
  return { id: hostKey(key), name };
}
