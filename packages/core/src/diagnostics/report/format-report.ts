import { formatWarning } from '../../model/errors/format-problems.js';
import type { Report, ReportEntry } from '../../model/report.js';

/** A report as text: positive matches, negative matches, exclusions, unconditional configurations and warnings. */
export function formatReport(report: Report): string {
  const entries: ReportEntry[] = [...report.configurations, ...report.beans, ...report.customizers];
  const title = (entry: ReportEntry): string =>
    entry.name +
    (entry.configuration ? `, from ${entry.configuration}` : '') +
    (entry.package ? ` (${entry.package})` : '');
  const withReasons = (entry: ReportEntry): string[] => [
    title(entry),
    ...entry.reasons.map(({ matched, message, condition }) => `  ${matched ? '+' : '-'} ${message} [${condition}]`),
  ];
  const conditional = entries.filter((entry) => entry.reasons.length > 0);
  const { configurations, warnings } = report;
  const sections: [string, string[]][] = [
    ['Positive matches', conditional.filter(({ status }) => status === 'active').flatMap(withReasons)],
    [
      'Negative matches',
      conditional.filter(({ status }) => status === 'skipped' || status === 'replaced').flatMap(withReasons),
    ],
    ['Exclusions', configurations.filter(({ status, auto }) => auto && status === 'excluded').map(title)],
    ['Unconditional configurations', configurations.filter(({ reasons }) => reasons.length === 0).map(title)],
  ];
  const customized = report.beans.filter(({ customizedBy }) => customizedBy.length > 0);
  if (customized.length > 0)
    sections.push(['Customized', customized.map((bean) => `${bean.name}, by ${bean.customizedBy.join(', ')}`)]);
  if (warnings.length > 0) sections.push(['Warnings', warnings.map(formatWarning)]);
  return sections
    .map(([heading, lines]) => [heading, ...(lines.length > 0 ? lines : ['None'])].join('\n  '))
    .join('\n\n');
}
