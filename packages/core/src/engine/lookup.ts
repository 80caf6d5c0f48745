// A look-up gathers beans for one caller: `get`, a provider, an extension or the start.
import { reachable } from '../model/graph.js';
import { isThenable } from '../model/members.js';
import { NONE } from '../model/values.js';
import type { LinkedBean } from '../plan/link/linked-bean.js';
import { plainProgram } from '../program/lower.js';
import { NEED } from '../program/operations/need.js';
import type { BeanState } from '../state/bean-state.js';
import { awaitedBy, beansIn, Build, type Lookup, pathOf } from '../state/build.js';
import type { CallArguments } from '../state/call-arguments.js';
import { type CallContext, callingBuild } from '../state/call-stack.js';
import { failure, notReady, thenable } from '../state/failures.js';
import type { ContainerState, Owner, ScopeState } from '../state/owner.js';
import { advance, drainReadyBuilds } from './builder.js';
import { failBuild } from './outcomes.js';

/** Who asks for beans, and how. */
export interface Request {
  readonly container: ContainerState;
  readonly scope: ScopeState | undefined;
  readonly canWait: boolean;
  /** The running build whose own provider asks. What it gets is made for that build. */
  readonly holder?: Build | undefined;
  readonly callArguments?: CallArguments | undefined;
  /** What an extension knows of the caller, and who owns a transient that would be that caller's. */
  readonly tag?: unknown;
  readonly owner?: Owner | undefined;
}

/** Only its `need` is run. */
const GATHERING = plainProgram(NEED);

/** `context` is the caller's. */
export function createLookup(beans: readonly BeanState[], request: Request, context: CallContext | undefined): Build {
  const { container, scope, canWait, holder, callArguments, tag } = request;
  const asker = callingBuild(context) ?? holder;
  const lookup: Lookup = { canWait, asker, holder, callArguments, tag, ready: undefined, problems: NONE };
  const owner = (holder ? holder.owner : scope) ?? request.owner;
  return new Build(undefined, GATHERING, container, beans, asker, lookup, scope, scope ?? context?.scope, owner);
}

/** Builds as much of the beans as can be built without waiting. */
export function beginLookup(beans: readonly BeanState[], request: Request): Build {
  const context = request.container.stack.identifyCaller();
  request.scope?.parked?.unpark();
  const lookup = createLookup(beans, request, context);
  advance(lookup);
  if (request.canWait && !lookup.isSettled) request.container.onWait?.(lookup);
  return lookup;
}

/** The instances of a look-up whose caller cannot wait. What it began goes on, and is there for the next one. */
export function instancesNow(lookup: Build): unknown[] {
  if (!lookup.isSettled) drainReadyBuilds(lookup);
  if (!lookup.isSettled) failBuild(lookup, [notReady(pathToPending(lookup))]);
  return outcomeOf(lookup);
}

/** What settles a caller's promise. */
export type Resolvers<T = unknown> = readonly [resolve: (value: T) => void, reject: (error: unknown) => void];

/** Settles a promise with what a function gives or throws. */
export function settle<T>([resolve, reject]: Resolvers<T>, give: () => T): void {
  try {
    resolve(give());
  } catch (error) {
    reject(error);
  }
}

/** A promise of what `use` makes of a look-up's instances. */
export function whenGathered<T>(lookup: Build, use: (instances: unknown[]) => T): Promise<T> {
  return new Promise((...caller) => lookup.whenSettled(() => settle(caller, () => use(outcomeOf(lookup)))));
}

function outcomeOf({ status, container, values, lookup }: Build): unknown[] {
  if (status === 'failed') throw failure(container, lookup.problems);
  return values;
}

/** Follows what has not arrived down to the bean that is waiting for a promise. */
function pathToPending(lookup: Build): LinkedBean[] {
  const pending = reachable([lookup], (build) => awaitedBy(build).slice(0, 1));
  return [...pathOf(lookup), ...beansIn([...pending])];
}

/** The instance that a look-up of one bean gives; for a caller that can wait, a promise of it. */
export function resultOf(lookup: Build): unknown {
  if (!lookup.lookup.canWait) return instancesNow(lookup)[0];
  return new Promise((...caller) => answer(caller, lookup));
}

/** Settles a caller's promise with the instance that a look-up of one bean gives. */
export function answer(caller: Resolvers, lookup: Build): void {
  const { needs, container } = lookup;
  lookup.whenSettled(() => settle(caller, () => forPromise(outcomeOf(lookup)[0], needs[0]!.linked, container)));
}

/** Refuses a value that a promise would try to unwrap, perhaps for ever. */
export function forPromise(value: unknown, bean: LinkedBean | undefined, container: ContainerState): unknown {
  if (isThenable(value)) throw failure(container, [thenable(bean?.title ?? 'The value')]);
  return value;
}

export const promiseOf = (instance: unknown, bean: BeanState, container: ContainerState): Promise<unknown> =>
  Promise.resolve(forPromise(instance, bean.linked, container));
