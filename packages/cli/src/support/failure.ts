import { AdzukiError, messageOf, type Problem } from '@adzuki/core';
import { SEE_CAUSE } from '@adzuki/core/internal';

/** The app has a problem, or a generated file is stale. */
export const FOUND_PROBLEMS = 1;
/** The command was given something that it cannot use. */
export const BAD_USAGE = 2;

/** Ends the command with an exit code. */
export class Failure extends Error {
  constructor(
    readonly exitCode: number,
    readonly problems: readonly Problem[],
  ) {
    super(problems[0]?.message);
  }
}

export function refuse(...problems: Problem[]): never {
  throw new Failure(BAD_USAGE, problems);
}

/** The problems behind anything thrown. */
export function problemsOf(thrown: unknown): readonly Problem[] {
  if (thrown instanceof Failure || thrown instanceof AdzukiError) return thrown.problems;
  return [{ code: 'command-failed', message: messageOf(thrown), cause: thrown }];
}

const SHOWN_FRAMES = 5;

/** The stack without the message, or nothing if it cannot be read. */
function stackOf(cause: unknown): string {
  try {
    return cause instanceof Error ? String(cause.stack).replace(messageOf(cause), '') : '';
  } catch {
    return '';
  }
}

/** A problem as JSON data. A cause may hold secrets, so only the places in its stack are kept. */
export function withoutCause({ cause, ...problem }: Problem): Problem {
  const frames = Array.from(stackOf(cause).matchAll(/^ +at (.+:\d+\)?)$/gm), (match) => match[1]!)
    .filter((frame) => !/\bnode:|[/\\](cli|core)[/\\](src|dist)[/\\]/.test(frame))
    .slice(0, SHOWN_FRAMES);
  return {
    ...problem,
    ...(frames.length > 0 && { details: { ...problem.details, At: frames } }),
    cure: problem.cure?.replace(SEE_CAUSE, '').trim() || undefined,
  };
}

/** Problems as the app itself would print them. `action` completes "Adzuki cannot ...". */
export const formatProblems = (action: string, problems: readonly Problem[]): string =>
  new AdzukiError(problems, { action }).message.replace(/, in error\.problems\.$/, ', which --json lists.');
