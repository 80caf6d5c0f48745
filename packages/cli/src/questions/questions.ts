import type { Plan, Problem } from '@adzuki/core';
import { planOf, type Subject, withProfiles } from '../app/subject.js';
import { graphOf } from '../graph/model.js';
import { schemaOf } from '../schema/collect.js';
import { checkApp } from './checks.js';
import { explanationOf } from './explanation.js';
import { settingsOf } from './settings.js';
import { checkSwitchesOf } from './switches.js';

/** What a question is asked of. */
export interface Context extends Subject {
  readonly profiles: readonly string[];
  /** Takes the problems that would stop the app but not the answer. */
  readonly mention: (problems: readonly Problem[]) => void;
}

async function planned(context: Context): Promise<Plan> {
  const plan = await planOf(context, context.profiles);
  context.mention(plan.problems);
  return plan;
}

/** Leaves this machine's variables and local files out, unless the settings cannot be loaded without them. */
function plannedForAnyMachine(context: Context): Promise<Plan> {
  const app = { ...context.app, env: {}, files: context.app.files !== false && ('shared' as const) };
  return planOf({ ...context, app }, context.profiles).catch(() => planOf(context, context.profiles));
}

/** What the command can ask the process that loaded the app. Arguments and answers are JSON data. */
export const QUESTIONS = {
  report: async (context: Context) => (await planned(context)).report,
  explanation: async (context: Context, name: string) => explanationOf(context, await planned(context), name),
  graph: async (context: Context) => graphOf(await planned(context)),
  schema: async (context: Context) => schemaOf(context, await plannedForAnyMachine(context)),
  settings: async (context: Context, prefix: string, all: boolean) =>
    settingsOf(context, await planned(context), { prefix, all }),
  checks: checkApp,
  switches: checkSwitchesOf,
  inventory: ({ boot, app, profiles }: Context, list: string) => boot.takeInventory(withProfiles(app, profiles), list),
};
