import { reachable } from '../model/graph.js';
import type { Problem } from '../model/problem.js';
import { appended, arrayOfLength, NONE } from '../model/values.js';
import type { LinkedBean } from '../plan/link/linked-bean.js';
import type { BeanState } from './bean-state.js';
import { type CallArguments, callArgumentsFrom } from './call-arguments.js';
import type { CallContext } from './call-stack.js';
import { type ContainerState, isWithin, type Owner, type Ownership, type ScopeState, type Task } from './owner.js';
import type { Program } from './program.js';

/** What the builds for one caller share. */
export interface Lookup {
  canWait: boolean;
  /** The build whose code made it, and the one that its transients are for. */
  readonly asker: Build | undefined;
  readonly holder: Build | undefined;
  /** For the beans that it gathers. */
  callArguments: CallArguments | undefined;
  /** What an extension knows of the caller. */
  readonly tag: unknown;
  /** Waiting builds that have all their needs now. */
  ready: Build[] | undefined;
  problems: readonly Problem[];
}

/** A build that waits for one which it did not begin: at which slot, and what lets it go on. */
interface Waiter {
  readonly build: Build;
  readonly slot: number;
  readonly wake: (() => void) | undefined;
}

/** One run of a bean's program. One without a bean is a look-up: it only gathers instances for a caller. */
export class Build implements Task {
  status: 'gathering' | 'waiting' | 'running' | 'done' | 'failed' = 'gathering';
  /** Its slot among its parent's values. */
  readonly slot: number;
  /** The owner that waits for it before it closes. */
  readonly supervisor: Owner;
  /** The instances of its needs, then its other inputs. */
  readonly values: unknown[];
  /** How many needs have been asked for, and how many of those have not arrived. */
  asked = 0;
  missing = 0;
  /** The index of the next operation, and what the last one gave. */
  next = 0;
  result: unknown;
  instance: unknown;
  /** Of its instance and that one's replacements; and of its transients. A failure disposes both. */
  owned: Ownership[] | undefined;
  held: Ownership[] | undefined;
  /** Of the instance that its factory only handed on. */
  borrowed: Ownership | undefined;
  /** For each look-up that its code made as a caller: the transients that it got. */
  fetched: Ownership[][] | undefined;
  context: CallContext | undefined;
  /** The builds that it has had to wait for, and those besides its parent that wait for it. */
  awaited: Build[] | undefined;
  waiters: Waiter[] | undefined;
  /** The builds whose factory gave its instance too. They wait for it, but do not fail with it. */
  borrowers: Build[] | undefined;
  onSettled: (() => void)[] | undefined;
  pendingAt = -1;

  constructor(
    readonly bean: BeanState | undefined,
    public program: Program,
    public container: ContainerState,
    readonly needs: readonly BeanState[],
    /** The build that needs it. For a look-up, its asker. */
    readonly parent: Build | undefined,
    readonly lookup: Lookup,
    /** Where its request beans come from. */
    readonly scope: ScopeState | undefined,
    /** The scope that its code sees, which may be a current one that it does not need. */
    readonly visibleScope: ScopeState | undefined,
    /** Unset for what is the caller's. */
    readonly owner: Owner | undefined,
  ) {
    this.slot = parent ? parent.asked - 1 : -1;
    this.values = arrayOfLength(needs.length + program.inputCount);
    // What is for the caller may take beans from the current scope.
    const seesOpenScope = !owner && visibleScope?.status === 'open' && isWithin(visibleScope, container);
    this.supervisor = owner ?? (seesOpenScope ? visibleScope : container);
  }

  get isSettled(): boolean {
    return this.status === 'done' || this.status === 'failed';
  }

  /** Only the beans of a look-up itself get what its caller passed, so no argument reaches their dependencies. */
  get callArguments(): CallArguments | undefined {
    const asker = this.parent!.bean;
    if (asker?.linked.spec.role === 'alias') return this.parent!.callArguments;
    return asker ? callArgumentsFrom(asker.linked) : this.lookup.callArguments;
  }

  /** Calls a function once the build is done or has failed. */
  whenSettled(then: () => void): void {
    if (this.isSettled) then();
    else this.onSettled = appended(this.onSettled, then);
  }

  describeWait(): string | undefined {
    const { bean, program, next, status } = this;
    const awaits = status === 'running' ? program.operations[next - 1]?.awaits : undefined;
    return awaits && `${awaits.label} ${bean!.linked.nameWithPackage}`;
  }
}

const isUnsettled = (build: Build): boolean => !build.isSettled;

/** The builds that this one cannot go on without. */
export const awaitedBy = (build: Build): readonly Build[] => build.awaited?.filter(isUnsettled) ?? NONE;

/** The builds that cannot go on before this one has. */
export function waitersOf({ parent, waiters }: Build): Build[] {
  return [...(parent ? [parent] : NONE), ...(waiters?.map(({ build }) => build) ?? NONE)].filter(isUnsettled);
}

/** The builds by which `outer` waits for `inner`, if it does. */
export function waitChain(outer: Build, inner: Build): Build[] | undefined {
  const waitsFor = new Map<Build, Build | undefined>([[inner, undefined]]);
  for (const each of waitsFor.keys())
    for (const waiter of [...waitersOf(each), ...(each.borrowers ?? NONE)])
      if (!waitsFor.has(waiter)) waitsFor.set(waiter, each);
  return waitsFor.has(outer)
    ? [...reachable([outer], (each) => (each === inner ? NONE : [waitsFor.get(each)!]))]
    : undefined;
}

/** The builds that led to this one, outermost first, and itself. */
export function chainOf(build: Build): Build[] {
  const chain: Build[] = [];
  for (let each: Build | undefined = build; each; each = each.parent) chain.push(each);
  return chain.reverse();
}

export const beansIn = (builds: readonly Build[]): LinkedBean[] => builds.flatMap(({ bean }) => bean?.linked ?? []);

/** The beans that led to a build, outermost first. */
export const pathOf = (build: Build): LinkedBean[] => beansIn(chainOf(build));
