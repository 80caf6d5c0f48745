import type { Problem } from '@adzuki/core';
import { type AppFlags, ask } from '../app/ask.js';
import { planPrepared, prepare, type Subject } from '../app/subject.js';
import { formatProblems, FOUND_PROBLEMS, problemsOf, withoutCause } from '../failure.js';
import { count, oneLine, paint, print, printable } from '../terminal.js';
import { ignoredStarters, misspeltSettings } from './slips.js';

/** What planning found under one set of profiles. */
interface Check {
  readonly profiles: readonly string[];
  readonly activeBeans: number;
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
}

export async function check(flags: AppFlags & { readonly strict?: boolean }): Promise<void> {
  const found = await ask(flags, 'checks', flags.profile ?? [[]]);
  const checks = found.map((each) => ({
    ok: each.problems.length === 0 && !(flags.strict && each.warnings.length > 0),
    ...each,
  }));
  const ok = checks.every((each) => each.ok);
  print({ ok, checks }, flags, () => checks.map(formatCheck).join('\n').trimEnd());
  if (!ok) process.exitCode = FOUND_PROBLEMS;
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

function formatCheck({ ok, profiles, activeBeans, problems, warnings }: Check & { readonly ok: boolean }): string {
  const verdict = ok ? paint('green', 'ok    ') : paint('red', 'failed');
  const tally = [
    problems.length > 0 ? count(problems.length, 'problem') : count(activeBeans, 'bean'),
    ...(warnings.length > 0 ? [count(warnings.length, 'warning')] : []),
  ];
  const paragraphs = [
    ...(problems.length > 0 ? [formatProblems('start', problems)] : []),
    ...warnings.map(({ message, cure, code }) => ['Warning:', message, cure, `[${code}]`].filter(Boolean).join(' ')),
  ];
  const body = paragraphs.map((text) => `\n${printable(text).replace(/^(?=.)/gm, '  ')}\n`).join('');
  return `${verdict} ${oneLine(profiles.join(', ') || 'the app')}: ${tally.join(', ')}${body && `\n${body}`}`;
}
