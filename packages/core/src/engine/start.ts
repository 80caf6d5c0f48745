import type { Problem } from '../model/problem.js';
import { NONE } from '../model/values.js';
import { closeThen, stopWaiting } from '../ownership/closing.js';
import { assertOpen, workOf } from '../ownership/owner-tree.js';
import { log, logProblems, suspendedBuildsOf, waitsOf } from '../ownership/telling.js';
import type { BeanState } from '../state/bean-state.js';
import { beansIn, type Build } from '../state/build.js';
import { failure, isAboutClosing, notSynchronous, stillClosing, timedOut } from '../state/failures.js';
import type { ContainerState } from '../state/owner.js';
import { advance, drainReadyBuilds } from './builder.js';
import { createLookup } from './lookup.js';
import { failBuild } from './outcomes.js';

/** The milliseconds that a failed start waits in silence: for a bean or past its time limit, and for disposal alone. */
const GRACE = 200;
const DISPOSAL_GRACE = 1000;

/**
 * Builds the eager singletons, independent ones side by side. If one fails, it disposes all that was built. It gives a
 * promise only if a bean is asynchronous, or the start fails.
 */
export function start(container: ContainerState): Promise<void> | undefined {
  const lookup = beginStart(container);
  return lookup.status === 'done' ? undefined : outcomeOfStart(lookup);
}

/** Like `start`, and throws where that gives a promise. What is still being built is disposed when it arrives. */
export function startNow(container: ContainerState): void {
  const lookup = beginStart(container);
  if (!lookup.isSettled) drainReadyBuilds(lookup);
  if (lookup.status === 'done') return;
  failBuild(lookup, [...new Set(beansIn(suspendedBuildsOf(container)))].map(notSynchronous));
  stopWaiting(container);
  closeThen(container, () => undefined);
  throw failedStart(container, lookup.lookup.problems);
}

function beginStart(container: ContainerState): Build {
  assertOpen(container, 'start');
  const eager = container.beans.filter((bean): bean is BeanState => bean?.linked.eager === true);
  // A container that a bean's code starts is no part of that bean's build.
  container.stack.identifyCaller();
  const lookup = createLookup(eager, { container, scope: undefined, canWait: true }, undefined);
  advance(lookup);
  return lookup;
}

function outcomeOfStart(lookup: Build): Promise<void> {
  const { container } = lookup;
  const { startTimeout = Infinity } = container.options;
  const late: Problem[] = [];
  return new Promise((resolve, reject) => {
    const fail = (): void => {
      clearTimeout(limit);
      reject(failedStart(container, [...lookup.lookup.problems, ...late]));
    };
    const giveUp = (): void => {
      late.push(timedOut(startTimeout, waitsOf(container)));
      failBuild(lookup, NONE);
      stopWaiting(container);
      if (container.status !== 'closed') limit = setTimeout(fail, GRACE);
    };
    let limit = startTimeout === Infinity ? undefined : setTimeout(giveUp, startTimeout);
    lookup.whenSettled(() => {
      if (lookup.status === 'done') {
        clearTimeout(limit);
        return resolve();
      }
      // Closing in the same tick as the failure keeps anything more from being built.
      closeThen(container, fail);
      tellUnlessClosedSoon(container, lookup.lookup.problems);
    });
  });
}

/** Closing may go on behind, and what goes wrong then is logged. */
function failedStart(container: ContainerState, problems: readonly Problem[]): Error {
  const work = workOf(container);
  work.logsProblems = true;
  return failure(container, [...problems, ...work.problems], 'start');
}

/** Logs why a start failed, unless its clean-up ends soon and so lets the caller hear. The container must be closing. */
export function tellUnlessClosedSoon(container: ContainerState, problems: readonly Problem[]): void {
  if (container.status === 'closed') return;
  workOf(container).startProblems = problems;
  const tell = (): void => {
    logProblems(container);
    if (!problems.some(isAboutClosing)) log(container, [stillClosing(waitsOf(container))]);
  };
  const isPastLimit = problems.length === 0;
  const timer = setTimeout(tell, isPastLimit || suspendedBuildsOf(container).length > 0 ? GRACE : DISPOSAL_GRACE);
  closeThen(container, () => clearTimeout(timer));
}
