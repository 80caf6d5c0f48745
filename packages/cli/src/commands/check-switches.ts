import type { SwitchCheck, SwitchCoverage, SwitchFinding } from '@adzuki/boot/internal';
import { formatProblem, listOf } from '@adzuki/core/internal';
import { type AppFlags, ask } from '../questions/ask.js';
import { FOUND_PROBLEMS } from '../support/failure.js';
import { commandLine } from '../support/shell.js';
import { count, oneLine, paint, print, printable } from '../support/terminal.js';

export interface SwitchFlags extends AppFlags {
  readonly strict?: boolean;
  readonly maxPlans?: number;
}

export async function checkSwitches(flags: SwitchFlags): Promise<void> {
  const found = await ask(flags, 'switches', flags.profile ?? [[]], flags.set ?? [], { maxPlans: flags.maxPlans });
  const checks = found.map((each) => ({
    ok: each.findings.length === 0 && !(flags.strict && each.warnings.length > 0),
    ...each,
  }));
  const ok = checks.every((each) => each.ok);
  const command = [
    'adzuki',
    'check',
    ...(flags.app ? ['--app', flags.app] : []),
    ...(flags.export === undefined ? [] : ['--export', flags.export]),
  ];
  print({ ok, checks }, flags, () => checks.map((check) => formatCheck(check, command)).join('\n\n'));
  if (!ok) process.exitCode = FOUND_PROBLEMS;
}

function formatCheck(check: SwitchCheck & { readonly ok: boolean }, command: readonly string[]): string {
  const { ok, findings, warnings, coverage } = check;
  const verdict = ok ? paint('green', 'ok    ') : paint('red', 'failed');
  const none = coverage.complete ? 'no fault under any combination' : 'no fault in what was covered';
  const tally = [
    findings.length > 0 ? count(findings.length, 'fault') : none,
    ...(warnings.length > 0 ? [count(warnings.length, 'warning')] : []),
  ];
  return [
    `${verdict} ${tally.join(', ')}`,
    ...findings.map((finding, i) => formatFinding(`${i + 1}) `, finding, command)),
    ...warnings.map((warning) => formatFinding('Warning: ', warning, command)),
    formatCoverage(coverage),
  ].join('\n\n');
}

function formatFinding(lead: string, finding: SwitchFinding, command: readonly string[]): string {
  const { problem, flags, properties, withheld } = finding;
  const blank = Object.keys(properties).filter((name) => properties[name] === '');
  const notes = [
    ...(blank.length > 0
      ? [`No flag unsets a property, so ${listOf(blank)} is blank, which conditions take for unset.`]
      : []),
    ...(withheld.length > 0 ? [`Give ${listOf(withheld)} the real value, which is secret.`] : []),
  ];
  const indent = ' '.repeat(lead.length);
  const heading = [
    lead + paint('bold', commandLine([...command, ...flags])),
    ...notes.map((note) => indent + oneLine(note)),
  ];
  return `${heading.join('\n')}\n\n${printable(formatProblem(indent, problem))}`;
}

function formatCoverage({ complete, profiles, properties, pinned, plans, gaps }: SwitchCoverage): string {
  const switches = `${count(profiles.length, 'profile')} and ${properties.length} ${properties.length === 1 ? 'property' : 'properties'}`;
  const lines = [
    `${complete ? 'Covered every combination of' : 'Varied'} ${switches}, in ${count(plans, 'plan')}.`,
    ...(pinned.length > 0 ? [`Pinned: ${pinned.join(', ')}`] : []),
    ...(complete ? [] : ['Not covered:', ...gaps.map(({ message }) => `  ${message}`)]),
  ];
  return lines.map(oneLine).join('\n');
}
