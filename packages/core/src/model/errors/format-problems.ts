import type { Problem } from '../problem.js';

const PRINTED_PROBLEMS = 50;
const LABEL_WIDTH = 12;

export function formatProblems(action: string, problems: readonly Problem[]): string {
  const blocks = problems.slice(0, PRINTED_PROBLEMS).map((problem, i) => formatProblem(`${i + 1}) `, problem));
  const unprinted = problems.length - blocks.length;
  if (unprinted > 0) blocks.push(`... and ${unprinted} more, in error.problems.`);
  return [`Adzuki cannot ${action}: ${problems.length} problem${problems.length === 1 ? '' : 's'}.`, ...blocks].join(
    '\n\n',
  );
}

export function formatProblem(number: string, { code, message, details = {}, cure }: Problem): string {
  const evidence = Object.entries(details).flatMap(([label, lines]) =>
    lines.map((line, i) => (i === 0 ? `${label} ` : '').padEnd(LABEL_WIDTH) + line),
  );
  const paragraphs = [`${message} [${code}]`, evidence.join('\n'), cure].filter(Boolean);
  return number + paragraphs.join('\n\n').replace(/\n(?=.)/g, `\n${' '.repeat(number.length)}`);
}

/** A warning as one line, for a log. */
export function formatWarning({ code, message, cure }: Problem): string {
  return `${message}${cure ? ` ${cure}` : ''} [${code}]`;
}
