// Carries instances both ways between a running container and its host.
import type { Container, ExternalBeans, ExternalRequest } from '../api.js';
import { AdzukiError, messageOf } from '../model/errors/adzuki-error.js';
import type { Dep, Key } from '../model/key-types.js';
import { tagOf } from '../model/key.js';
import { isPromise, isThenable } from '../model/members.js';
import type { Problem } from '../model/problem.js';
import { NONE } from '../model/values.js';
import { takesArguments, withoutArguments } from '../plan/link/factories.js';
import { beansOf, type LinkedBean } from '../plan/link/linked-bean.js';
import { advance } from '../runtime/building/builder.js';
import { createLookup, instancesNow, whenGathered } from '../runtime/building/lookup.js';
import { failBuild } from '../runtime/building/outcomes.js';
import { type RunningContainer, STATE } from '../runtime/container.js';
import { stateOf } from '../runtime/fetching/bean-states.js';
import { currentScopeFor } from '../runtime/fetching/fetch.js';
import { isSettled } from '../runtime/model/build.js';
import { callIn, callingBuild, currentContext } from '../runtime/model/context.js';
import { builtWithout, failure, notReady, thenable } from '../runtime/model/failures.js';
import { passedTo } from '../runtime/model/passed.js';
import type { Build, ContainerState, Owner } from '../runtime/model/state.js';
import { noteFetch } from '../runtime/ownership/disposal-order.js';
import { assertOpen } from '../runtime/ownership/owner.js';
import type { Host, HostCaller, HostService } from './api.js';
import { Trails } from './trails.js';
import { HostWaits } from './waits.js';

/** One synchronous call into the host, and what our bindings met during it. */
interface Attempt {
  readonly sync: boolean;
  /** A singleton that was not ready. */
  pending?: { readonly bean: LinkedBean; readonly ready: Promise<unknown> };
  error?: AdzukiError;
}

export class Bridge implements ExternalBeans {
  readonly name: string;
  /** The beans that the host has been given, or promised. Unset once the container has started. */
  lent: Set<LinkedBean> | undefined = new Set();
  private container!: ContainerState;
  private trails!: Trails;
  private readonly waits = new HostWaits((external) => !this.host.gathers?.(this.trails.trailOf(external).path));
  private readonly attempts = new Map<Build | undefined, Attempt>();

  constructor(private readonly host: Host) {
    this.name = host.name;
  }

  attach(container: Container): void {
    this.container = (container as RunningContainer)[STATE];
    this.trails = new Trails(this.host, this.container);
    this.container.guide = this.trails;
    if (this.host.deactivate) container.onClose(() => this.host.deactivate!());
  }

  has(key: Key, name?: string): boolean {
    return this.host.has(key, name);
  }

  redirects(key: Key, target: Key): boolean {
    return this.host.redirects?.(key, target) ?? false;
  }

  mayHave(key: Key, isRequired: boolean): boolean {
    return this.host.mayHave?.(key, isRequired) ?? false;
  }

  resolve(request: ExternalRequest): unknown {
    const build = this.callingBuild()!;
    const again = (): unknown => this.asCodeOf(build, () => this.resolve(request));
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
      throw failure(this.container, [builtWithout(this.name, attempt.pending.bean, holders.at(-1)?.bean!.linked)]);
    }
    return promise ? this.whenGiven(promise, build) : [value];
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
    const end = (): void => this.waits.delete(build);
    promise.then(end, end);
    const deadlock = this.waits.addExternal(build);
    if (deadlock) throw failure(this.container, [deadlock]);
    return promise.then((value) => [value]);
  }

  get(dep: Dep, neededBy: Iterable<HostService> = NONE, caller?: HostCaller): unknown {
    const attempt = this.attempts.size > 0 ? this.attempts.get(this.callingBuild()) : undefined;
    try {
      const bean = (tagOf(dep) === 'bean' ? dep : this.container.plan.beansFor(dep)[0]) as LinkedBean;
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
    if (!attempt || attempt.sync || bean.scope !== 'singleton') return this.container.facade.get(bean);
    const result = this.look(bean, NONE);
    if (!(result instanceof Promise)) return result[0];
    attempt.pending = { bean, ready: droppable(result) };
    throw failure(this.container, [notReady([bean])]);
  }

  private nowOrLater(
    bean: LinkedBean,
    attempt: Attempt | undefined,
    neededBy: Iterable<HostService>,
    caller: HostCaller | undefined,
  ): unknown {
    const owner = currentScopeFor(bean, this.container) ?? this.container;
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
    const { container, trails, waits } = this;
    assertOpen(container);
    const state = stateOf(bean, container);
    const context = currentContext(container.tree);
    const asker = callingBuild(context);
    if (asker) noteFetch(asker, [bean]);
    if (state.instance !== undefined) return [state.instance];

    const scope = currentScopeFor(bean, container);
    if (scope) assertOpen(scope);
    // A transient that only passes through the host on its way to another bean is still made for that bean.
    const holder = asker && trails.standsFor(asker, bean) ? asker : undefined;
    if (!holder && takesArguments(bean)) throw failure(container, [withoutArguments(bean)]);
    const lookup = createLookup(container, [state], scope, canWait, context, holder, holder && passedTo(holder));
    if (bean.scope === 'transient') lookup.owner ??= this.ownerOfTransient(bean, context?.scope);
    trails.follow({ caller, path: NONE, bean: undefined }, () => advance(lookup));
    if (!canWait) return instancesNow(lookup);
    const deadlock = isSettled(lookup) ? undefined : waits.addLookup(lookup, neededBy);
    if (deadlock) failBuild(lookup, [deadlock]);
    if (!isSettled(lookup)) return whenGathered(lookup, (instances) => instances).finally(() => waits.delete(lookup));
    waits.delete(lookup);
    return instancesNow(lookup);
  }

  private ownerOfTransient(bean: LinkedBean, scope: Owner | undefined): Owner | undefined {
    const owner = this.host.ownerOfTransient?.(bean);
    if (!owner) return undefined;
    return owner === 'scope' && scope?.status === 'open' && scope.container === this.container ? scope : this.container;
  }

  private callingBuild(): Build | undefined {
    return callingBuild(currentContext(this.container.tree));
  }

  private asCodeOf<R>(build: Build, code: () => R): R {
    return callIn(this.container.tree, build.context!, true, code, undefined);
  }

  private unwrapped(bean: LinkedBean): AdzukiError {
    const problem: Problem = {
      ...thenable(bean.name),
      cure: `On its way to or from ${this.name} it would be awaited. Wrap it in an object that has no then method.`,
    };
    return failure(this.container, [problem]);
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

/** A host that fails for another reason stops waiting, and the rejection that nobody hears would end the process. */
function droppable<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => undefined);
  return promise;
}
