// All that a running container remembers. No instance that it keeps is `undefined`, which so means "not built".
import type { AsyncContext, Container, ExternalBeans, Logger, Plan } from '../../api.js';
import type { InjectionPoint } from '../../model/injection-point.js';
import type { Key } from '../../model/key-types.js';
import type { Problem } from '../../model/problem.js';
import type { BeanScope } from '../../model/report.js';
import type { Link, LinkedBean } from '../../plan/link/linked-bean.js';
import type { BeanPlan } from '../../plan/plan-beans.js';
import type { Verifier } from '../../settings/reloading.js';
import type { DestroyHooks, Step, Steps } from './steps.js';

/** A container or a scope: what instances and builds belong to. */
export type Owner = ContainerState | ScopeState;

interface OwnerState {
  /** For a scope, the container that opened it; for a container, itself. */
  container: ContainerState;
  readonly parent: ContainerState | undefined;
  /** From `closing` on it accepts no build. */
  status: 'open' | 'closing' | 'disposing' | 'closed';
  /** What it has to dispose, in order of completion. */
  owned: Ownership[] | undefined;
  /** Its neighbours among its parent's children. A parent knows only those that have something to close. */
  older: Owner | undefined;
  younger: Owner | undefined;
  /** Made on first need: most scopes never have any. */
  work: OwnerWork | undefined;
}

/** What an owner waits for, and what it has to tell. */
export interface OwnerWork {
  /** Builds that outlast the call that began them, in no order, and the number of disposals after a failure. */
  readonly pending: Build[];
  discards: number;
  /** The beans that each bean fetched while it was built. */
  fetched: Map<LinkedBean, Set<LinkedBean>> | undefined;
  problems: readonly Problem[] | undefined;
  /** Called when nothing is pending any more, and when the owner has closed. */
  onIdle: (() => void) | undefined;
  onClosed: (() => void)[] | undefined;
  /** Closing has begun, and may be waiting for listeners. */
  isCloseRequested: boolean;
  /** Closing goes on without what is pending. */
  isImpatient: boolean;
}

export interface ContainerState extends OwnerState {
  readonly kind: 'container';
  readonly tree: ContainerTree;
  readonly beanPlan: BeanPlan;
  readonly plan: Plan;
  readonly logger: Logger;
  readonly external: ExternalBeans | undefined;
  /** Set for a container that is inside a host. */
  guide: HostGuide | undefined;
  readonly generatesCode: boolean;
  /** What the app holds. */
  facade: Container;
  /** By each bean's index. */
  readonly beans: (BeanState | undefined)[];
  /** The bean for each key that has been fetched. */
  readonly known: Map<unknown, BeanState>;
  /** `known` while `get` may answer from it unchecked, else an empty map. */
  ready: ReadonlyMap<unknown, BeanState>;
  /** For each key that a scope has been given: the places that take its value. */
  readonly scopeValues: Map<unknown, readonly number[]>;
  singletonsUnderWay: number;
  /** How many request beans it and its ancestors have. */
  requestBeanCount: number;
  /** Some bean could wait for another from within its own code. */
  isReentrant: boolean;
  youngestChild: Owner | undefined;
  readonly listeners: (() => unknown)[];
  /** The listeners' calls, once they have begun. */
  listening: Promise<void> | undefined;
  /** For a child: what an ancestor's reload asks, and holds only weakly. */
  verifier?: Verifier;
  /** Gives the reader for a link that a caller asks for. */
  readonly readerFor: (link: Link) => InputReader;
}

/** Lets a host have a say in what beans are given. */
export interface HostGuide {
  /** What meets a build's need: the planned bean, or one that asks the host in its place. */
  needAt(build: Build, place: number): BeanState;
  /** For a provider that is being given to `holder`: what its calls must go through, if anything. */
  forProvider(holder: BeanState, link: Link): ((fetch: (link: Link) => unknown) => unknown) | undefined;
}

export interface ScopeState extends OwnerState {
  readonly kind: 'scope';
  readonly parent: ContainerState;
  /** Request beans, by their `place`. */
  readonly instances: unknown[];
  /** The builds of those that are under way, likewise. Unset until the builder has made one. */
  builds: (Build | undefined)[] | undefined;
}

/** What a container shares with its ancestors and descendants. */
export interface ContainerTree {
  /** What is building on the stack now: `IDLE`, `BUILDER`, or the number of a point of the hot call. */
  point: number;
  hotCalls: { revealBuilds(): void } | undefined;
  hotScope: ScopeState | undefined;
  /** That of the code on the stack. It hides what `asyncContext` holds. */
  context: CallContext | undefined;
  asyncContext: AsyncContext | undefined;
  /** Whose each instance is, for as many as a factory could hand on. */
  readonly owners: WeakMap<object, Ownership>;
  /** The instances whose hook or customizer is being waited for, each with its build. */
  readonly unfinished: Map<unknown, Unfinished>;
  /** Some factory can run after the start. */
  mayLend: boolean;
}

interface Unfinished {
  readonly build: Build;
  /** Wakes the builds whose factory gave the same instance. */
  readonly onSettled: (() => void)[];
}

export const IDLE = 0;
export const BUILDER = -1;

/** What the app's code is running for. It is emptied when that is over, since a timer may keep it for long. */
export interface CallContext {
  /** The scope that singletons' providers and `container.get` use. */
  readonly scope: ScopeState | undefined;
  /** The build whose step it is. */
  build: Build | undefined;
  /** The owner whose listener or destroy hook it is. */
  closing: Owner | undefined;
}

/** What an asker passes to the transient that is made for it. A factory's call has one of `values` for each of `keys`. */
export interface Passed {
  readonly point: InjectionPoint | undefined;
  readonly keys: readonly Key[];
  readonly values: readonly unknown[];
}

/** Gives the value of one link, from the instances of a build's `needs`. */
export type InputReader = (
  instances: readonly unknown[],
  scope: ScopeState | undefined,
  passed: Passed | undefined,
) => unknown;

/** Fetches a bean that is fetched often. A caller that can wait gets a promise. */
export type HotFetch = (
  container: ContainerState,
  scope: ScopeState | undefined,
  canWait: boolean,
  passed?: Passed,
) => unknown;

/** What one container knows of one bean. */
export interface BeanState {
  readonly linked: LinkedBean;
  readonly container: ContainerState;
  readonly scope: BeanScope;
  /** A request bean's index in each scope's `instances`; -1 for others. */
  readonly place: number;
  needs: readonly BeanState[];
  /** One for each link. Unset where the instances of `needs` are the arguments, and all the inputs. */
  readers: readonly InputReader[] | undefined;
  /** A singleton's instance, and its build while that lasts. */
  instance: unknown;
  build: Build | undefined;
  /** Those that it used last, and for a factory those for every class that it has given. */
  steps: Steps | undefined;
  stepsByPrototype: WeakMap<object, Steps> | undefined;
  /** Its builds that are waiting for a promise of their own, by each provider that they were given. */
  suspended: Map<unknown, Build> | undefined;
  fetches: number;
  withoutScope: HotFetch | undefined;
  withScope: HotFetch | undefined;
  /** The warnings that it has given. */
  warned: Set<string> | undefined;
}

/** The making of one instance. One without a bean is a look-up: it only gathers instances for a caller. */
export interface Build {
  readonly bean: BeanState | undefined;
  container: ContainerState;
  readonly needs: readonly BeanState[];
  /** The build that needs it, and at which place. For a look-up, the build whose code made it, if one did. */
  readonly parent: Build | undefined;
  readonly place: number;
  readonly lookup: Lookup;
  /** Where its request beans come from. */
  readonly scope: ScopeState | undefined;
  /** The scope that its code sees, which may be a current one that it does not need. */
  readonly visibleScope: ScopeState | undefined;
  readonly seesOpenScope: boolean;
  /** Unset for what is the caller's. */
  owner: Owner | undefined;
  status: 'gathering' | 'waiting' | 'running' | 'done' | 'failed';
  /** The instances of `needs`; how many of them have been asked for, and how many of those have not arrived. */
  readonly instances: unknown[];
  asked: number;
  missing: number;
  inputs: readonly unknown[];
  /** The place in `steps` of the one that is due; -1 for the constructor or factory. */
  step: number;
  steps: readonly Step[];
  instance: unknown;
  /** Of its instance and that one's replacements; and of its transients. A failure disposes both. */
  own: Ownership[] | undefined;
  transients: Ownership[] | undefined;
  context: CallContext | undefined;
  waits: Waits | undefined;
  /** Its place among its owner's pending builds, or -1. */
  pendingAt: number;
}

/** The part of a build that only asynchronous or nested ones need. */
export interface Waits {
  /** The builds that it has had to wait for, and those besides its parent that wait for it. */
  readonly awaited: Build[];
  readonly waiters: { readonly build: Build; readonly place: number; readonly wake: (() => void) | undefined }[];
  /** The instances that it has listed as unfinished. */
  readonly unfinished: unknown[];
  /** For each look-up that its code made as a caller: the transients that it got. */
  readonly fetched: Ownership[][];
}

/** What the builds for one caller share. */
export interface Lookup {
  canWait: boolean;
  /** The build whose code made it, and the one that its transients are for. */
  readonly asker: Build | undefined;
  readonly holder: Build | undefined;
  /** For the beans that it gathers. */
  passed: Passed | undefined;
  /** Waiting builds that have all their instances now. */
  ready: Build[] | undefined;
  problems: readonly Problem[];
  onSettled: (() => void) | undefined;
  /** What a `HostGuide` knows of the caller. */
  trail?: unknown;
}

/** That an instance is a bean's, and what is left to do about it. */
export interface Ownership {
  readonly instance: unknown;
  readonly bean: LinkedBean;
  /** Unset if there is nothing to dispose. */
  readonly destroy: DestroyHooks | undefined;
  /** The steps that have been run on it, or are about to be. */
  steps: readonly Step[];
  /** A customizer put it in another instance's place. */
  isReplacement: boolean;
  owner: Owner | undefined;
  isOver: boolean;
  /** Where it can be found by its instance, if it can. */
  register: WeakMap<object, Ownership> | undefined;
}
