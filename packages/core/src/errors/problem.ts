/** One fault or warning. */
export interface Problem {
  /** Names the kind of problem, and never changes between releases. */
  readonly code: string;
  /** One sentence that says what is wrong. */
  readonly message: string;
  /** The names of the beans that led here, outermost first. */
  readonly path?: readonly string[];
  /** Labelled lines of evidence, such as the candidates that were considered. */
  readonly details?: Readonly<Record<string, readonly string[]>>;
  /** What to do about it. */
  readonly cure?: string;
  /** What the app's own code threw. */
  readonly cause?: unknown;
}

/** Takes note of a problem and carries on, so that one run finds them all. */
export type Complain = (problem: Problem) => void;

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

function formatProblem(number: string, { code, message, details = {}, cure }: Problem): string {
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
