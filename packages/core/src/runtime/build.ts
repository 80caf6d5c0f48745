import type { LinkedBean } from '../plan/link/linked-bean.js';
import { NONE } from '../support/values.js';
import type { Problem } from '../types/problem.js';
import type { Disposal } from './disposal.js';
import type { Frame, Home } from './home.js';
import { Lifetime } from './lifetime.js';
import type { Request, Slot } from './slot.js';

/** The making of one instance. One without a slot is a look-up: it only gathers beans for a caller. */
export class Build implements Frame {
  state: 'gathering' | 'waiting' | 'running' | 'done' | 'failed' = 'gathering';
  /** The instances of `needs`, as they arrive. */
  values: unknown[] = [];
  /** How many of `needs` have been asked for, and how many of those have not arrived. */
  asked = 0;
  missing = 0;
  /** The builds that it has waited for. */
  awaited: Build[] | undefined;
  /** Who waits for it, at which place of their `values`, and how to wake one that belongs to another caller. */
  waiters: (readonly [waiter: Build, place: number, wake?: () => void])[] = [];
  /** The scope that its code sees. It may be a current one that the bean itself does not need. */
  scope: Request | undefined;
  /** Its transients and then itself, until it is known who keeps them. */
  disposals: Disposal[] | undefined;
  problems: readonly Problem[] = NONE;
  /** The builder that works on it: there is one for each look-up. */
  builder: object | undefined;
  /** For a look-up: called once it is done or has failed. */
  onSettled: (() => void) | undefined;
  /** For a look-up that a shortcut made: the beans above it. */
  above: readonly string[] = NONE;
  /** A value that a shortcut has made already. */
  made: { readonly value: unknown } | undefined;

  constructor(
    readonly slot: Slot | undefined,
    readonly needs: readonly LinkedBean[],
    readonly home: Home,
    readonly request: Request | undefined,
    readonly lifetime: Lifetime,
    /** What first asked for it. For a look-up, the bean under construction that made it, if one did. */
    public asker: Build | undefined,
    /** The caller at the top cannot wait. */
    readonly sync: boolean,
  ) {}

  get blocks(): Lifetime | undefined {
    return this.state === 'running' ? this.lifetime : undefined;
  }

  get settled(): boolean {
    return this.state === 'done' || this.state === 'failed';
  }

  /** The names of the beans that led here, outermost first. */
  get path(): string[] {
    const names: string[] = [];
    // oxlint-disable-next-line typescript/no-this-alias -- walks a linked list
    for (let build: Build | undefined = this; build; build = build.asker) {
      if (build.slot) names.push(build.slot.bean.name);
      else names.push(...build.above.toReversed());
    }
    return names.reverse();
  }

  /** Providers and async frames may hold a build for long; it must not keep others alive. */
  forget(): void {
    this.asker = this.awaited = this.builder = undefined;
    this.waiters = this.values = NONE as never[];
  }
}

/** A timer or a kept provider may hold a closed scope; it must not hold the request's beans. */
export function forgetBeans({ values }: Request): void {
  for (let i = 0; i < values.length; i++) values[i] = undefined;
}

export function lifetimeOf(request: Request): Lifetime {
  if (!request.lifetime) {
    request.lifetime = new Lifetime(request, request.home, request.home.lifetime);
    request.lifetime.onEnd = () => forgetBeans(request);
    request.lifetime.onShut = () => (request.closed = true);
  }
  return request.lifetime;
}

/** The chain of builds by which `target` waits for `build`, if it does. Waiting for it would then never end. */
export function waitChain(build: Build, target: Build): Build[] | undefined {
  const waitsFor = new Map<Build, Build | undefined>([[build, undefined]]);
  for (const each of waitsFor.keys()) {
    const above = each.slot ? each.waiters.map(([waiter]) => waiter) : each.asker ? [each.asker] : NONE;
    for (const waiter of above) if (!waiter.settled && !waitsFor.has(waiter)) waitsFor.set(waiter, each);
  }
  if (!waitsFor.has(target)) return undefined;
  const chain: Build[] = [];
  for (let each: Build | undefined = target; each; each = waitsFor.get(each)) chain.push(each);
  return chain;
}
