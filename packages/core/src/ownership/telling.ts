// No failure and no wait is silent.
import { reasonOf } from '../model/errors/adzuki-error.js';
import { formatWarning } from '../model/errors/format-problems.js';
import { reachable } from '../model/graph.js';
import { memberOf } from '../model/members.js';
import type { Problem } from '../model/problem.js';
import { awaitedBy, type Build } from '../state/build.js';
import { isAboutClosing } from '../state/failures.js';
import type { Owner, Task } from '../state/owner.js';
import { addPending, childrenOf, removePending, workOf } from './owner-tree.js';

/** Takes problems for `close` to throw. */
export function addProblems(owner: Owner, problems: readonly Problem[]): void {
  const work = workOf(owner);
  work.problems = [...work.problems, ...problems];
  if (work.logsProblems) log(owner, problems);
}

/** Takes problems that no caller is waiting to hear: `close` throws them, or else they are logged. */
export function reportUnheard(owner: Owner, problems: readonly Problem[]): void {
  if (owner.status === 'closing' || owner.status === 'disposing') addProblems(owner, problems);
  else log(owner, problems);
}

export function log(owner: Owner, problems: readonly Problem[]): void {
  const { logger, beanPlan } = owner.container;
  for (const problem of problems.filter((each) => !isAboutClosing(each))) {
    // This line may be all that is ever told, and a message such as "fetch failed" has its reason further down.
    const reasons = causesBelow(problem.cause).map(
      (cause) => `Caused by: ${beanPlan.environment.redact(reasonOf(cause))}`,
    );
    logger.error(formatWarning({ ...problem, cure: reasons.join(' ') }));
  }
}

const MOST_CAUSES = 5;

function causesBelow(thrown: unknown, most = MOST_CAUSES): unknown[] {
  const cause = memberOf(thrown, 'cause');
  return cause === undefined || most === 0 ? [] : [cause, ...causesBelow(cause, most - 1)];
}

/** Logs what has gone wrong so far in starting and closing an owner, and from now on what goes wrong as it does. */
export function logProblems(owner: Owner): void {
  const work = workOf(owner);
  if (!work.logsProblems) log(owner, [...work.startProblems, ...work.problems]);
  work.logsProblems = true;
}

/** Has an owner wait for the app's code, until the function that this gives is called. */
export function noteWait(owner: Owner, description: string): () => void {
  const task: Task = { pendingAt: -1, describeWait: () => description };
  addPending(owner, task);
  return () => removePending(owner, task);
}

const isBuild = (task: Task): task is Build => 'awaited' in task;

const tasksOf = (owner: Owner): Task[] =>
  [...reachable([owner], childrenOf)].flatMap(({ work }) => work?.pending ?? []);

/** The builds that an owner and its children wait for, and whose own promise is pending. */
export function suspendedBuildsOf(owner: Owner): Build[] {
  const builds = [...reachable(tasksOf(owner).filter(isBuild), awaitedBy)];
  return builds
    .filter(({ status }) => status === 'running')
    .sort((a, b) => a.bean!.linked.index - b.bean!.linked.index);
}

/** The app's code that an owner is waiting for, such as "the factory of cache". */
export function waitsOf(owner: Owner): string[] {
  const tasks = [...suspendedBuildsOf(owner), ...tasksOf(owner).reverse()];
  return [...new Set(tasks.flatMap((task) => task.describeWait() ?? []))];
}
