import { formatWarning } from '@adzuki/core/internal';
import { ask } from '../questions/ask.js';
import type { Check } from '../questions/checks.js';
import { formatProblems, FOUND_PROBLEMS, refuse } from '../support/failure.js';
import { count, oneLine, paint, print, printable } from '../support/terminal.js';
import { checkSwitches, type SwitchFlags } from './check-switches.js';

export async function check(flags: SwitchFlags & { readonly switches?: boolean }): Promise<void> {
  if (flags.switches) return checkSwitches(flags);
  if (flags.maxPlans !== undefined)
    refuse({
      code: 'invalid-usage',
      message: '--max-plans limits a search, but there is none.',
      cure: 'Add --switches.',
    });
  const found = await ask(flags, 'checks', flags.profile ?? [[]]);
  const checks = found.map((each) => ({
    ok: each.problems.length === 0 && !(flags.strict && each.warnings.length > 0),
    ...each,
  }));
  const ok = checks.every((each) => each.ok);
  print({ ok, checks }, flags, () => checks.map(formatCheck).join('\n').trimEnd());
  if (!ok) process.exitCode = FOUND_PROBLEMS;
}

function formatCheck({ ok, profiles, activeBeans, problems, warnings }: Check & { readonly ok: boolean }): string {
  const verdict = ok ? paint('green', 'ok    ') : paint('red', 'failed');
  const tally = [
    problems.length > 0 ? count(problems.length, 'problem') : count(activeBeans, 'bean'),
    ...(warnings.length > 0 ? [count(warnings.length, 'warning')] : []),
  ];
  const paragraphs = [
    ...(problems.length > 0 ? [formatProblems('start', problems)] : []),
    ...warnings.map((warning) => `Warning: ${formatWarning(warning)}`),
  ];
  const body = paragraphs.map((text) => `\n${printable(text).replace(/^(?=.)/gm, '  ')}\n`).join('');
  return `${verdict} ${oneLine(profiles.join(', ') || 'the app')}: ${tally.join(', ')}${body && `\n${body}`}`;
}
