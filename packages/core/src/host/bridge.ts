// Carries instances both ways between a running container and its host.
import { tagOf } from '../definitions/key.js';
import { AdzukiError, messageOf } from '../errors/adzuki-error.js';
import type { LinkedBean } from '../plan/link/linked-bean.js';
import type { Container, ExternalBeans, ExternalRequest } from '../runtime/api.js';
import type { Build } from '../runtime/build.js';
import { HOME, type RunningContainer } from '../runtime/container.js';
import { isThenable } from '../runtime/disposal.js';
import { notReady, thenable } from '../runtime/failures.js';
import type { Frame, Home } from '../runtime/home.js';
import { assertOpen, currentRequestFor, failure, newLookup, pursue } from '../runtime/lookup.js';
import { NONE } from '../support/values.js';
import type { Dep, Key } from '../types/keys.js';
import type { Problem } from '../types/problem.js';
import type { Host, HostService } from './api.js';
import { Waits } from './waits.js';

/** One synchronous call into the host, and what our bindings met during it. */
interface Attempt {
  readonly sync: boolean;
  /** A singleton that was not ready, for a host that cannot wait. */
  pending?: Promise<unknown>;
  error?: AdzukiError;
}

export class Bridge implements ExternalBeans {
  readonly name: string;
  /** The beans that the host has been given, or promised. Unset once the container has started. */
  lent: Set<LinkedBean> | undefined = new Set();
  private home!: Home;
  private readonly waits = new Waits();
  private readonly attempts = new Map<Frame | undefined, Attempt>();

  constructor(private readonly host: Host) {
    this.name = host.name;
  }

  attach(container: Container): void {
    this.home = (container as RunningContainer)[HOME];
  }

  has(key: Key, name?: string): boolean {
    return this.host.has(key, name);
  }

  resolve(request: ExternalRequest): unknown {
    const build = this.home.frame as Build;
    const attempt: Attempt = { sync: request.sync };
    this.attempts.set(build, attempt);
    let value: unknown;
    try {
      value = this.host.resolve(request);
    } catch (thrown) {
      const { pending, error } = attempt;
      if (pending) return pending.then(() => this.resolveAgain(build, request));
      // A host may put our message into an error of its own, which has neither the code nor the cause.
      throw error && messageOf(thrown).includes(error.problems[0]!.message) ? error : thrown;
    } finally {
      this.attempts.delete(build);
    }
    if (!(value instanceof Promise)) return value;
    const end = (): void => this.waits.delete(build);
    value.then(end, end);
    const deadlock = this.waits.addExternal(build);
    if (deadlock) throw failure(this.home, [deadlock]);
    return value;
  }

  private resolveAgain(build: Build, request: ExternalRequest): unknown {
    const value = this.home.enter(build, true, () => this.resolve(request));
    if (isThenable(value) && !(value instanceof Promise)) throw this.unwrapped(build.slot!.bean);
    return value;
  }

  get(dep: Dep, neededBy: Iterable<HostService> = NONE): unknown {
    const attempt = this.attempts.size > 0 ? this.attempts.get(this.home.frame) : undefined;
    try {
      const bean = (tagOf(dep) === 'bean' ? dep : this.home.plan.beansFor(dep)[0]) as LinkedBean;
      const value = this.host.awaits ? this.nowOrLater(bean, neededBy) : this.now(bean, attempt);
      this.lent?.add(bean);
      return value;
    } catch (thrown) {
      if (attempt && thrown instanceof AdzukiError) attempt.error = thrown;
      throw thrown;
    }
  }

  /** If our own caller can wait for a singleton that is not ready, the host is asked again once it is. */
  private now(bean: LinkedBean, attempt: Attempt | undefined): unknown {
    if (!attempt || attempt.sync || bean.scope !== 'singleton') return this.home.container.get(bean);
    const result = this.look(bean, NONE);
    if (!(result instanceof Promise)) return result[0];
    attempt.pending = droppable(result);
    throw failure(this.home, [notReady([bean.name])]);
  }

  private nowOrLater(bean: LinkedBean, neededBy: Iterable<HostService>): unknown {
    const open = ([value]: unknown[]): unknown => {
      if (isThenable(value)) throw this.unwrapped(bean);
      return value;
    };
    const result = this.look(bean, neededBy);
    return result instanceof Promise ? droppable(result.then(open)) : open(result);
  }

  /** Builds a bean once, without waiting unless it must. The instance comes in an array, which no promise unwraps. */
  private look(bean: LinkedBean, neededBy: Iterable<HostService>): unknown[] | Promise<unknown[]> {
    const { home, waits } = this;
    assertOpen(home, undefined);
    const built = home.slotOf(bean)?.value;
    if (built !== undefined) return [built];

    const request = currentRequestFor(home, bean);
    assertOpen(home, request);
    const lookup = newLookup(home, [bean], request, false);
    let values: unknown[] = [];
    let wake: (() => void) | undefined;
    const builder = pursue(lookup, undefined, () => {
      values = lookup.values;
      waits.delete(lookup);
      wake?.();
    });
    const outcome = (): unknown[] => {
      if (lookup.state === 'failed') throw failure(home, lookup.problems);
      return values;
    };
    const deadlock = lookup.settled ? undefined : waits.addLookup(lookup, neededBy);
    if (deadlock) builder.fail(lookup, [deadlock]);
    return lookup.settled ? outcome() : new Promise<void>((resolve) => (wake = resolve)).then(outcome);
  }

  private unwrapped(bean: LinkedBean): AdzukiError {
    const problem: Problem = {
      ...thenable(bean.name),
      cure: `On its way to or from ${this.name} it would be awaited. Wrap it in an object that has no then method.`,
    };
    return failure(this.home, [problem]);
  }
}

/** A host that fails for another reason stops waiting, and the rejection that nobody hears would end the process. */
function droppable<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => undefined);
  return promise;
}
