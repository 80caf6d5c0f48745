import type { Problem } from '@adzuki/core';
import { planPrepared, prepare, type Subject } from '../app/subject.js';
import { problemsOf, withoutCause } from '../support/failure.js';
import { ignoredStarters, misspeltSettings } from './slips.js';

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
          ...report.warnings.map(withoutCause),
          ...misspeltSettings(subject, plan),
          ...(subject.app.discover === false ? [] : ignoredStarters(root, plan)),
        ],
      });
    } catch (thrown) {
      checks.push({ profiles, activeBeans: 0, problems: problemsOf(thrown).map(withoutCause), warnings: [] });
    }
  }
  return checks;
}
