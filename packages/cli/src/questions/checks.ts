import type { Plan, Problem } from '@adzuki/core';
import { planPrepared, prepare, type Subject } from '../app/subject.js';
import { ignoredStarters } from '../lints/ignored-starters.js';
import { lostMembers } from '../lints/lost-members.js';
import { misspeltSettings } from '../lints/settings.js';
import { tooFewDeps } from '../lints/too-few-deps.js';
import { unprovidedKeys } from '../lints/unprovided-keys.js';
import { AppSource } from '../source/app-source.js';
import { problemsOf, withoutCause } from '../support/failure.js';

/** What planning found under one set of profiles. */
export interface Check {
  readonly profiles: readonly string[];
  readonly activeBeans: number;
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
}

export async function checkApp(subject: Subject, profileSets: readonly (readonly string[])[]): Promise<Check[]> {
  const checks: Check[] = [];
  for (const profiles of profileSets) {
    try {
      const options = await prepare(subject, profiles);
      const plan = planPrepared(subject, options);
      const { report, problems } = plan;
      const root = new Map(options.facts).get(subject.boot.AppRoot) as string;
      checks.push({
        profiles: report.profiles,
        activeBeans: report.beans.filter(({ status }) => status === 'active').length,
        problems: problems.map(withoutCause),
        warnings: [
          ...misspeltSettings(subject, plan),
          ...report.warnings.map(withoutCause),
          ...(subject.app.discover === false ? [] : ignoredStarters(root, plan)),
          ...(await warningsFromSource(subject, root, plan)),
        ],
      });
    } catch (thrown) {
      checks.push({ profiles, activeBeans: 0, problems: problemsOf(thrown).map(withoutCause), warnings: [] });
    }
  }
  return checks;
}

/** What only the app's TypeScript shows. */
async function warningsFromSource(subject: Subject, root: string, plan: Plan): Promise<Problem[]> {
  const declarations = subject.declarationsOf?.(plan);
  const source = declarations && AppSource.read(root);
  if (!source) return [];
  return [
    ...(await unprovidedKeys(subject, plan, { declarations, source })),
    ...tooFewDeps(declarations, source),
    ...lostMembers(declarations, source),
  ];
}
