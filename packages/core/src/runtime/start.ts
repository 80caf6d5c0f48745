import { formatWarning } from '../model/errors/format-problems.js';
import type { Problem } from '../model/problem.js';
import { NONE } from '../model/values.js';
import type { LinkedBean } from '../plan/link/linked-bean.js';
import { advance, hurry } from './building/builder.js';
import { createLookup } from './building/lookup.js';
import { failBuild } from './building/outcomes.js';
import { announceFallback } from './fetching/get.js';
import { beansIn, isSettled } from './model/build.js';
import { currentContext } from './model/context.js';
import { failure, notSynchronous, timedOut } from './model/failures.js';
import type { BeanState, Build, ContainerState } from './model/state.js';
import { closeThen, stopWaiting } from './ownership/closing.js';
import { assertOpen, reportUnheard } from './ownership/owner.js';

/**
 * Builds the eager singletons, independent ones side by side. If one fails, it disposes all that was built. It gives a
 * promise only if a bean is asynchronous, or the start fails.
 */
export function start(container: ContainerState, timeout: number | undefined): Promise<void> | undefined {
  const lookup = beginStart(container);
  return lookup.status === 'done' ? undefined : outcomeOfStart(lookup, timeout);
}

/** Like `start`, and throws where that gives a promise. What is still being built is disposed when it arrives. */
export function startNow(container: ContainerState): void {
  const lookup = beginStart(container);
  if (!isSettled(lookup)) hurry(lookup);
  if (lookup.status === 'done') return;
  if (!isSettled(lookup)) failBuild(lookup, pendingBeansOf(lookup).map(notSynchronous));
  const problems = [...lookup.lookup.problems];
  let isThrown = false;
  stopWaiting(container);
  closeThen(container, (ofClosing) => (isThrown ? reportUnheard(container, ofClosing) : problems.push(...ofClosing)));
  isThrown = true;
  throw failure(container, problems, 'start');
}

function beginStart(container: ContainerState): Build {
  const { beanPlan, logger, tree } = container;
  for (const warning of beanPlan.context.diagnostics.warnings.values()) logger.warn(formatWarning(warning));
  for (const fallback of beanPlan.graph.winningFallbacks) announceFallback(fallback, container);
  assertOpen(container, 'start');

  const eager = container.beans.filter((bean): bean is BeanState => bean?.linked.eager === true);
  // A container that a bean's code starts is no part of that bean's build.
  currentContext(tree);
  const lookup = createLookup(container, eager, undefined, true, undefined);
  advance(lookup);
  return lookup;
}

function outcomeOfStart(lookup: Build, timeout: number | undefined): Promise<void> {
  const { container } = lookup;
  const late: Problem[] = [];
  return new Promise((resolve, reject) => {
    const giveUp = (): void => {
      const pending = pendingBeansOf(lookup);
      if (pending.length > 0) late.push(timedOut(timeout!, pending));
      failBuild(lookup, NONE);
      stopWaiting(container);
    };
    const timer = timeout === undefined ? undefined : setTimeout(giveUp, timeout);
    const onSettled = (): void => {
      if (lookup.status === 'done') {
        clearTimeout(timer);
        return resolve();
      }
      // Closing in the same tick as the failure keeps anything more from being built.
      closeThen(container, (ofClosing) => {
        clearTimeout(timer);
        reject(failure(container, [...lookup.lookup.problems, ...late, ...ofClosing], 'start'));
      });
    };
    if (isSettled(lookup)) onSettled();
    else lookup.lookup.onSettled = onSettled;
  });
}

/** Those whose own promise is pending; failing that, those that the start waits for. */
function pendingBeansOf(lookup: Build): LinkedBean[] {
  const pending = lookup.container.work?.pending ?? NONE;
  const running = pending.filter((build) => build.status === 'running');
  const awaited = isSettled(lookup) ? NONE : (lookup.waits?.awaited.filter((build) => !isSettled(build)) ?? NONE);
  return [...new Set(beansIn(running.length > 0 ? running : awaited))].sort((a, b) => a.index - b.index);
}
