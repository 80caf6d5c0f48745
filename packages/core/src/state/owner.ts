// What a running container and its scopes remember.
import type { Container, ContainerOptions, Logger, Plan } from '../api.js';
import type { Problem } from '../model/problem.js';
import type { Link, LinkedBean } from '../plan/link/linked-bean.js';
import type { BeanPlan } from '../plan/plan-beans.js';
import type { Verifier } from '../settings/reloading.js';
import type { BeanState } from './bean-state.js';
import type { Build } from './build.js';
import type { CallStack } from './call-stack.js';
import type { DestroyHooks, Lowering, Operation, Reader } from './program.js';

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

export interface ScopeState extends OwnerState {
  readonly kind: 'scope';
  readonly parent: ContainerState;
  /** Request beans, and the builds of those that are under way, by `scopeIndex`. */
  readonly instances: unknown[];
  builds: (Build | undefined)[] | undefined;
  parked: Parked | undefined;
}

/** A call of generated code that is waiting for a promise. It has no builds until something else could meet them. */
export interface Parked {
  /** Makes them, and gives the one that is suspended. */
  unpark(): Build;
}

export interface ContainerState extends OwnerState {
  readonly kind: 'container';
  readonly tree: ContainerTree;
  /** Shared with its ancestors and descendants. */
  readonly stack: CallStack;
  readonly beanPlan: BeanPlan;
  readonly plan: Plan;
  readonly logger: Logger;
  /** Its own, else its parent's. */
  readonly options: Pick<ContainerOptions, 'generateCode' | 'startTimeout'>;
  lowering: Lowering;
  /** Tells an extension of each look-up whose caller has to wait. */
  onWait: ((lookup: Build) => void) | undefined;
  /** Gives the reader for a link that a caller asks for. */
  readonly readerFor: (link: Link) => Reader;
  /** What the app holds. */
  facade: Container;
  /** By each bean's index. */
  readonly beans: (BeanState | undefined)[];
  /** The bean for each key that has been fetched. */
  readonly known: Map<unknown, BeanState>;
  /** `known` while `get` may answer from it unchecked, else an empty map. */
  ready: ReadonlyMap<unknown, BeanState>;
  /** For each key that a scope has been given: the scope indexes that take its value. */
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
  /** Called before any listener. */
  onCloseRequested: (() => void) | undefined;
  /** For a child: what an ancestor's reload asks, and holds only weakly. */
  verifier?: Verifier;
}

/** What a container, its ancestors and its descendants know of instances. */
export interface ContainerTree {
  /** Whose each instance is, for as many as a factory could hand on. */
  readonly owners: WeakMap<object, Ownership>;
  /** The instances whose hook or customizer is being waited for, each with its build. */
  readonly unfinished: Map<unknown, Build | Parked>;
  /** Some factory can run after the start. */
  mayLend: boolean;
}

/** Work that outlasts the call that began it: a build, a disposal or a listener's call. */
export interface Task {
  /** Its index among its owner's pending tasks, or -1. */
  pendingAt: number;
  /** Completes "waiting for ...", if the promise that it waits for is the app's. */
  describeWait(): string | undefined;
}

/** What an owner waits for, and what it has to tell. */
export interface OwnerWork {
  /** In no order. */
  readonly pending: Task[];
  /** The beans that each bean fetched while it was built. */
  fetched: Map<LinkedBean, Set<LinkedBean>> | undefined;
  /** For each bean that takes the `Container`: how many of its builds are waiting for their own code. */
  containerTakers: Map<LinkedBean, number> | undefined;
  /** Why its start failed, and what went wrong while it closed. */
  startProblems: readonly Problem[];
  problems: readonly Problem[];
  /** Called when nothing is pending any more, and when the owner has closed. */
  onIdle: (() => void) | undefined;
  onClosed: (() => void)[] | undefined;
  /** Closing has begun, and may be waiting for listeners. */
  isCloseRequested: boolean;
  /** Closing goes on without what is pending. */
  isImpatient: boolean;
  /** Its problems are logged as they come, since their caller would hear of them late or never. */
  logsProblems: boolean;
}

/** That an instance is a bean's, and what is left to do about it. */
export interface Ownership {
  readonly instance: unknown;
  readonly bean: LinkedBean;
  /** Unset if there is nothing to dispose. */
  readonly destroy: DestroyHooks | undefined;
  /** Those that have been run on it, or are about to be. */
  operations: readonly Operation[];
  /** A customizer put it in another instance's place. */
  isReplacement: boolean;
  owner: Owner | undefined;
  isOver: boolean;
  /** Where it can be found by its instance, if it can. */
  register: WeakMap<object, Ownership> | undefined;
}

export function isWithin(inner: Owner | undefined, outer: Owner): boolean {
  let each = inner;
  while (each && each !== outer) each = each.parent;
  return each !== undefined;
}

const NOTHING_READY: ReadonlyMap<unknown, BeanState> = new Map();

/**
 * Lets `get` answer unchecked, or not. It may not once the container is closing; while a singleton is being built,
 * since what that fetches must be noted; or in a child, whose parent may close without knowing of it.
 */
export function refreshReady(container: ContainerState): void {
  const isQuiet = container.status === 'open' && container.singletonsUnderWay === 0;
  container.ready = isQuiet && !container.parent ? container.known : NOTHING_READY;
}
