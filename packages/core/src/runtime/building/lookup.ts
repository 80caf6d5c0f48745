// A look-up gathers beans for one caller: `get`, a provider, a host or the start.
import { reachable } from '../../model/graph.js';
import { isThenable } from '../../model/members.js';
import { NONE, toArray } from '../../model/values.js';
import type { LinkedBean } from '../../plan/link/linked-bean.js';
import { beansIn, createBuild, isSettled, pathOf } from '../model/build.js';
import { callingBuild, currentContext } from '../model/context.js';
import { failure, notReady, thenable } from '../model/failures.js';
import type { BeanState, Build, CallContext, ContainerState, Lookup, Passed, ScopeState } from '../model/state.js';
import { ownerOfLookup } from '../ownership/ownership.js';
import { advance, hurry } from './builder.js';
import { failBuild } from './outcomes.js';

/** `holder` is the running build whose own provider makes it. `context` is the caller's. */
export function createLookup(
  container: ContainerState,
  beans: readonly BeanState[],
  scope: ScopeState | undefined,
  canWait: boolean,
  context: CallContext | undefined,
  holder?: Build,
  passed?: Passed,
): Build {
  const asker = callingBuild(context) ?? holder;
  const lookup: Lookup = { canWait, asker, holder, passed, ready: undefined, problems: NONE, onSettled: undefined };
  return createBuild(
    undefined,
    container,
    beans,
    asker,
    lookup,
    scope,
    scope ?? context?.scope,
    ownerOfLookup(scope, holder),
  );
}

/** The instances of a look-up whose caller cannot wait. What it began goes on, and is there for the next one. */
export function instancesNow(lookup: Build): readonly unknown[] {
  if (lookup.status === 'done') return lookup.instances;
  if (!isSettled(lookup)) hurry(lookup);
  if (!isSettled(lookup)) failBuild(lookup, [notReady(pathToPending(lookup))]);
  return outcomeOf(lookup);
}

/** A promise of what `use` makes of a look-up's instances. */
export function whenGathered<T>(lookup: Build, use: (instances: readonly unknown[]) => T): Promise<T> {
  return new Promise((resolve, reject) => {
    const settle = (): void => {
      try {
        resolve(use(outcomeOf(lookup)));
      } catch (error) {
        reject(error as Error);
      }
    };
    if (isSettled(lookup)) settle();
    else lookup.lookup.onSettled = settle;
  });
}

function outcomeOf({ status, container, instances, lookup }: Build): readonly unknown[] {
  if (status === 'failed') throw failure(container, lookup.problems);
  return instances;
}

/** Follows what has not arrived down to the bean that is waiting for a promise. */
function pathToPending(lookup: Build): LinkedBean[] {
  const pendingOf = (build: Build): Build | undefined => build.waits?.awaited.find((each) => !isSettled(each));
  const pending = reachable([lookup], (build) => toArray(pendingOf(build)));
  return [...pathOf(lookup), ...beansIn([...pending])];
}

/** The instance that a look-up of one bean gives; for a caller that can wait, a promise of it. */
export function resultOf(lookup: Build): unknown {
  if (!lookup.lookup.canWait) return instancesNow(lookup)[0];
  return whenGathered(lookup, ([instance]) => forPromise(instance, lookup.needs[0]!.linked, lookup.container));
}

/** Refuses a value that a promise would try to unwrap, perhaps for ever. */
export function forPromise(value: unknown, bean: LinkedBean | undefined, container: ContainerState): unknown {
  if (isThenable(value)) throw failure(container, [thenable(bean?.title ?? 'The value')]);
  return value;
}

export const promiseOf = (instance: unknown, bean: BeanState, container: ContainerState): Promise<unknown> =>
  Promise.resolve(forPromise(instance, bean.linked, container));

export function fetchWithBuilder(
  bean: BeanState,
  container: ContainerState,
  scope: ScopeState | undefined,
  canWait: boolean,
  holder?: Build,
  passed?: Passed,
): unknown {
  const lookup = createLookup(container, [bean], scope, canWait, currentContext(container.tree), holder, passed);
  advance(lookup);
  return resultOf(lookup);
}
