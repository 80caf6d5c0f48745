import { AdzukiError, type Plan, planContainer, type Problem } from '@adzuki/core';
import { locateApp } from './app/app.js';
import type { AppOptions } from './app/options.js';
import { callerOf } from './app/root.js';
import { devOnlyStarters } from './discovery/dev-starters.js';
import { searchDisk } from './discovery/search.js';
import { assemble } from './prepare.js';

/** The plan that an app would have if a starter were among its dependencies. */
interface Trial {
  readonly starter: string;
  readonly plan: Plan;
}

const isMissingBean = ({ code }: Problem): boolean => code === 'missing-bean';

/** Throws the problems of an app's plan, if any. A missing bean names each starter in `devDependencies` that supplies it. */
export async function requireSoundPlan(plan: Plan, app: AppOptions): Promise<void> {
  if (plan.problems.length === 0) return;
  const discovers = (app.discover ?? true) === true;
  const mayLackStarter = discovers && plan.problems.some(isMissingBean);
  const trials = mayLackStarter ? await tryDevStarters(app, locateApp(app, callerOf(requireSoundPlan))) : [];
  const problems = plan.problems.map((problem) => (isMissingBean(problem) ? withHints(problem, trials) : problem));
  throw new AdzukiError(problems, { plan });
}

/** It loads the starters, but builds no bean. */
async function tryDevStarters(app: AppOptions, root: string): Promise<Trial[]> {
  const trials: Trial[] = [];
  for (const { name } of devOnlyStarters(root)) {
    try {
      const found = await searchDisk(app, root, { extraDependency: name });
      trials.push({ starter: name, plan: planContainer(assemble(root, app, found)) });
    } catch {
      // A starter that fails to load supplies nothing, and its fault is not the one to report.
    }
  }
  return trials;
}

function withHints(missing: Problem, trials: readonly Trial[]): Problem {
  const hints = trials
    .filter(({ plan }) => supplies(plan, missing))
    .map(
      ({ starter }) =>
        `The starter ${starter} would supply it, but is only in devDependencies: move it to dependencies.`,
    );
  return { ...missing, cure: [missing.cure, ...hints].join('\n') };
}

/** A bean also stops being missed when the one that asked for it steps aside, which supplies nothing. */
function supplies(trial: Plan, missing: Problem): boolean {
  if (trial.problems.some(({ message }) => message === missing.message)) return false;
  const asker = missing.path?.at(-1);
  const askers = trial.beans.filter(({ name }) => name === asker);
  return askers.length === 0 || askers.some(({ status }) => status === 'active');
}
