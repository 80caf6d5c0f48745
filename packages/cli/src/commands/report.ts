import { type BeanReport, formatReport } from '@adzuki/core';
import { type AppFlags, ask } from '../questions/ask.js';
import { count, paint, paintStatus, print, withPrintableStrings } from '../support/terminal.js';

export async function conditions(flags: AppFlags): Promise<void> {
  print(await ask(flags, 'report'), flags, (data) => {
    const report = withPrintableStrings(data);
    return `Profiles: ${report.profiles.join(', ')}\n\n${formatReport(report)}`
      .replace(/^\S.*/gm, (heading) => paint('bold', heading))
      .replace(/(?<=^ {4})[+-]/gm, (sign) => paint(sign === '+' ? 'green' : 'red', sign));
  });
}

export async function beans(flags: AppFlags & { readonly all?: boolean }): Promise<void> {
  const candidates = (await ask(flags, 'report')).beans;
  const active = candidates.filter(({ status }) => status === 'active');
  const others = candidates.length - active.length;
  const rest = others === 0 ? '' : `, ${others} not active${flags.all ? '' : ' (--all lists them)'}`;
  print(flags.all ? candidates : active, flags, (listed) =>
    [...withPrintableStrings(listed).map(formatBean), `${count(active.length, 'active bean')}${rest}.`].join('\n\n'),
  );
}

function formatBean(bean: BeanReport): string {
  const { status, scope, primary, fallback, configuration } = bean;
  const traits = [status !== 'active' && paintStatus(status), scope, primary && 'primary', fallback && 'fallback'];
  const origin = bean.package ?? 'the app';
  const cause = status === 'active' ? undefined : bean.reasons.find(({ matched }) => !matched);
  const rows: [string, readonly string[]][] = [
    ['provides', bean.provides],
    ['also named', bean.aliases],
    ['from', [configuration ? `${configuration} (${origin})` : origin]],
    ['needs', bean.dependencies],
    ['takes', bean.takes ?? []],
    ['annotated', bean.annotations ?? []],
    ['wrapped by', bean.interceptedBy ?? []],
    ['changed by', bean.customizedBy],
    ['because', cause ? [cause.message] : []],
  ];
  return [
    `${paint('bold', bean.name)} (${traits.filter(Boolean).join(', ')})`,
    ...rows.flatMap(([label, items]) =>
      items.length > 0 ? `  ${paint('dim', label.padEnd(12))}${items.join(', ')}` : [],
    ),
  ].join('\n');
}
