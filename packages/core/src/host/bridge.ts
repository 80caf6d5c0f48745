// Carries instances both ways between a running container and its host.
import type { Container } from '../api.js';
import type { CheckedPlan } from '../create-container.js';
import {
  type Build,
  type Engine,
  failBuild,
  instancesNow,
  notReady,
  pathOf,
  thenable,
  whenGathered,
} from '../engine/engine.js';
import { AdzukiError, messageOf } from '../model/errors/adzuki-error.js';
import { arrows } from '../model/errors/wording.js';
import type { Dep } from '../model/key-types.js';
import { tagOf } from '../model/key.js';
import { isPromise, isThenable } from '../model/members.js';
import type { Problem } from '../model/problem.js';
import { NONE } from '../model/values.js';
import { withoutArguments } from '../plan/link/factories.js';
import { beansOf, type LinkedBean } from '../plan/link/linked-bean.js';
import { problemOfHostValue } from './annotations.js';
import type { ExternalQuery, Host, HostBinding, HostCaller, HostService } from './api.js';
import { lowerThroughHost } from './lowering.js';
import { type Trail, Trails } from './trails.js';
import { HostWaits } from './waits.js';

/** The seconds after which a wait for the host is logged. It may be a cycle through code that cannot be seen. */
const LONG_WAIT = 10;

/** One synchronous call into the host, and what our bindings met during it. */
interface Attempt {
  readonly sync: boolean;
  /** A singleton that was not ready. */
  pending?: { readonly bean: LinkedBean; readonly ready: Promise<unknown> };
  error?: AdzukiError;
}

export class Bridge {
  /** The beans that the host has been given, or promised. Unset once the container has started. */
  lent: Set<LinkedBean> | undefined = new Set();
  private engine!: Engine;
  private readonly trails: Trails;
  private readonly waits = new HostWaits((external) => !this.host.gathers?.(this.trails.trailOf(external).path));
  private readonly attempts = new Map<Build | undefined, Attempt>();

  constructor(
    private readonly host: Host,
    private readonly canStartWait: boolean,
  ) {
    this.trails = new Trails(host);
  }

  attach(engine: Engine): void {
    this.engine = engine;
    lowerThroughHost(this.host, engine, this.trails, (build) => this.ask(build));
    if (this.host.waitingFor)
      engine.onWait((lookup) => this.watch(lookup, this.host.waitingFor!(lookup.needs.map(({ linked }) => linked))));
    if (!this.host.deactivate) return;
    // A close listener would put off all disposal until after a synchronous start has thrown.
    if (this.canStartWait) engine.onCloseLast(() => this.host.deactivate!());
    else
      engine.onCloseRequested(() => this.lent && void this.host.deactivate!().catch((error) => this.logError(error)));
  }

  bind(bindings: readonly HostBinding[]): void {
    this.host.bind(bindings, (...args) => this.get(...args));
    this.host.reportWaits?.((task, waiter) => this.waits.addTask(task, waiter, this.engine?.identifyCaller()));
  }

  /** Ends a good start. */
  commit(): Container {
    const { host, engine } = this;
    host.commit?.();
    if (host.deactivate && !this.canStartWait) engine.onCloseLast(() => host.deactivate!());
    engine.container.onClose(() => host.unbind());
    this.lent = undefined;
    return engine.container;
  }

  /** For clean-up that nobody waits for. */
  logError(error: unknown): void {
    this.engine.log('error', `Cleaning up after a failed start went wrong: ${messageOf(error)}`);
  }

  /** Asks the host for an external bean. */
  private ask(build: Build): unknown {
    const again = (): unknown => this.engine.runAs(build, () => this.ask(build));
    const query = build.bean!.linked.spec.target as ExternalQuery;
    const request = { ...query, sync: !build.lookup.canWait, container: this.engine.container };
    const holders = holdersOf(build);
    const prerequisite = request.sync ? undefined : this.pendingPrerequisiteOf(holders);
    if (prerequisite) return prerequisite.then(again);

    const attempt: Attempt = { sync: request.sync };
    this.attempts.set(build, attempt);
    const { caller = this.host, path } = this.trails.trailOf(build);
    const resolution = holders.find(({ bean }) => bean!.scope === 'singleton');
    let value: unknown;
    try {
      value = caller.resolve({ ...request, ...path.at(-1)?.query, resolution }, path);
    } catch (thrown) {
      const { pending, error } = attempt;
      if (pending) return pending.ready.then(again);
      // A host may put our message into an error of its own, which has neither the code nor the cause.
      throw error && messageOf(thrown).includes(error.problems[0]!.message) ? error : thrown;
    } finally {
      this.attempts.delete(build);
    }
    const promise = !this.host.isLazy?.(value) && isPromise(value) ? value : undefined;
    if (attempt.pending && !this.host.awaits) {
      if (promise) void droppable(promise);
      throw this.engine.failure(builtWithout(this.host.name, attempt.pending.bean, holders.at(-1)?.bean!.linked));
    }
    // What the host has in the place of one of our beans is like an override: a mock may extend the annotated class.
    const isStandIn = path.at(-1)?.bean.external === false;
    const accept = (given: unknown): unknown[] => [isStandIn ? given : this.checked(given, query)];
    return promise ? this.whenGiven(promise, build).then(accept, rethrowCycle) : accept(value);
  }

  private checked(value: unknown, { all }: ExternalQuery): unknown {
    const problem = problemOfHostValue(value, all, this.host, this.engine.container.plan as CheckedPlan);
    if (problem) throw this.engine.failure(problem);
    return value;
  }

  /** The host's code may fetch what a bean lists in `dependsOn`, and so is not run for that bean before those are ready. */
  private pendingPrerequisiteOf(holders: readonly Build[]): Promise<unknown> | undefined {
    for (const bean of holders.flatMap((holder) => holder.bean!.linked.dependsOn.flatMap(beansOf))) {
      const result = bean.scope === 'singleton' ? this.look(bean, NONE) : undefined;
      if (result instanceof Promise) return result;
    }
    return undefined;
  }

  private whenGiven(promise: Promise<unknown>, build: Build): Promise<unknown> {
    // During the start, `startTimeout` names a wait.
    const timer = this.lent ? undefined : setTimeout(() => this.warnOfWait(build), LONG_WAIT * 1000);
    const end = (): void => {
      clearTimeout(timer);
      this.waits.delete(build);
    };
    promise.then(end, end);
    const deadlock = this.waits.addExternal(build);
    if (deadlock) throw this.engine.failure(deadlock);
    return promise;
  }

  private warnOfWait(build: Build): void {
    if (build.isSettled) return;
    const path = arrows(pathOf(build).map(({ name }) => name));
    this.engine.log(
      'warn',
      `${path} has waited ${LONG_WAIT} seconds for ${this.host.name}. If the code that makes it waits for a bean that needs it, that is a cycle. [long-host-wait]`,
    );
  }

  private get(dep: Dep, neededBy: Iterable<HostService> = NONE, caller?: HostCaller): unknown {
    const attempt = this.attempts.size > 0 ? this.attempts.get(this.engine.identifyCaller()) : undefined;
    try {
      const bean = (tagOf(dep) === 'bean' ? dep : this.engine.container.plan.beansFor(dep)[0]) as LinkedBean;
      const value = this.host.awaits
        ? this.nowOrLater(bean, attempt, neededBy, caller)
        : this.now(bean, attempt, caller);
      this.lent?.add(bean);
      return value;
    } catch (thrown) {
      if (attempt && thrown instanceof AdzukiError) attempt.error = thrown;
      throw thrown;
    }
  }

  /** If our own caller can wait for a singleton that is not ready, the host is asked again once it is. */
  private now(bean: LinkedBean, attempt: Attempt | undefined, caller: HostCaller | undefined): unknown {
    if (caller && bean.scope !== 'singleton') return (this.look(bean, NONE, caller, false) as unknown[])[0];
    if (!attempt || attempt.sync || bean.scope !== 'singleton') return this.engine.container.get(bean);
    const result = this.look(bean, NONE);
    if (!(result instanceof Promise)) return result[0];
    attempt.pending = { bean, ready: droppable(result) };
    throw this.engine.failure(notReady([bean]));
  }

  private nowOrLater(
    bean: LinkedBean,
    attempt: Attempt | undefined,
    neededBy: Iterable<HostService>,
    caller: HostCaller | undefined,
  ): unknown {
    const owner = this.engine.homeOf(bean);
    const open = ([value]: readonly unknown[]): unknown => {
      if (isThenable(value)) throw this.unwrapped(bean);
      return caller?.receive ? caller.receive(value, owner) : value;
    };
    const result = this.look(bean, neededBy, caller);
    if (!(result instanceof Promise)) return open(result);
    // Some of the host's code may be unable to wait, though the host can.
    if (attempt && !attempt.sync && bean.scope === 'singleton') attempt.pending = { bean, ready: result };
    return droppable(result.then(open));
  }

  /** Builds a bean once, without waiting unless it must. The instance comes in an array, which no promise unwraps. */
  private look(
    bean: LinkedBean,
    neededBy: Iterable<HostService>,
    caller?: HostCaller,
    canWait = true,
  ): readonly unknown[] | Promise<readonly unknown[]> {
    const { engine, trails } = this;
    const instance = engine.fetchIfBuilt(bean);
    if (instance !== undefined) return [instance];

    // A transient that only passes through the host on its way to another bean is still made for that bean.
    const asker = engine.identifyCaller();
    const holder = asker && trails.standsFor(asker, bean) ? asker : undefined;
    if (!holder && bean.takesArguments) throw engine.failure(withoutArguments(bean));
    const ownerKind = bean.scope === 'transient' ? this.host.ownerOfTransient?.(bean) : undefined;
    const tag: Trail = { caller, path: NONE, bean: undefined };
    const owner = ownerKind && engine.ownerOf(ownerKind);
    const lookup = engine.lookUp(bean, { canWait, holder, callArguments: holder?.callArguments, tag, owner });
    if (!canWait) return instancesNow(lookup);
    if (!lookup.isSettled) this.watch(lookup, neededBy);
    return lookup.isSettled ? instancesNow(lookup) : whenGathered(lookup, (instances) => instances);
  }

  /** Notes that some of the host's bindings wait for a look-up, and fails that if it waits for one of them. */
  private watch(lookup: Build, neededBy: Iterable<HostService>): void {
    const deadlock = this.waits.addLookup(lookup, neededBy);
    lookup.whenSettled(() => this.waits.delete(lookup));
    if (deadlock) failBuild(lookup, [deadlock]);
  }

  private unwrapped(bean: LinkedBean): AdzukiError {
    const problem: Problem = {
      ...thenable(bean.name),
      cure: `On its way to or from ${this.host.name} it would be awaited. Wrap it in an object that has no then method.`,
    };
    return this.engine.failure(problem);
  }
}

/** The builds that a build is needed by, up to the first that is no transient's. */
function holdersOf({ parent }: Build): Build[] {
  const holders: Build[] = [];
  for (let each = parent; each?.bean; each = each.parent) {
    holders.push(each);
    if (each.bean.scope !== 'transient') break;
  }
  return holders;
}

/** A host may wrap what a hook throws, as inversify does for `@postConstruct`. A cycle is to keep its code and path. */
function rethrowCycle(thrown: unknown): never {
  const cause = thrown instanceof Error && !(thrown instanceof AdzukiError) ? thrown.cause : undefined;
  throw cause instanceof AdzukiError && cause.problems.some(({ code }) => code === 'dependency-cycle') ? cause : thrown;
}

/** A host that fails for another reason stops waiting, and the rejection that nobody hears would end the process. */
function droppable<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => undefined);
  return promise;
}

function builtWithout(host: string, bean: LinkedBean, asker: LinkedBean | undefined): Problem {
  return {
    code: 'async-bean',
    message: `Code in ${host} asked for ${bean.title} before it was ready, caught the error, and went on without it.`,
    cure: `Do not catch that error, or list ${bean.name} in the dependsOn of ${asker?.name ?? 'the bean that is being built'}.`,
  };
}
