import type { Dep } from '../key-types.js';
import type { Problem } from '../problem.js';
import type { Report } from '../report.js';
import { isObject, isText } from '../values.js';
import { formatProblems } from './format-problems.js';
import { sentence } from './wording.js';

const BRAND = Symbol.for('adzuki.error');

/** What an {@link AdzukiError} says besides its problems. */
export interface AdzukiErrorOptions {
  /** Completes "Adzuki cannot ...". Default: `start`. */
  readonly action?: string;
  /** The plan that the problems concern. */
  readonly plan?: { readonly report: Report; explain(subject: Dep): string };
}

/** The only error that Adzuki throws. `instanceof` holds across installed copies of the package. */
export class AdzukiError extends Error {
  /** The code of the first problem. */
  declare readonly code: string;
  /** Everything that is wrong, in the order of the message. */
  declare readonly problems: readonly Problem[];
  readonly #plan: AdzukiErrorOptions['plan'];

  constructor(problems: readonly Problem[], { action = 'start', plan }: AdzukiErrorOptions = {}) {
    const causes = problems.filter((problem) => 'cause' in problem).map((problem) => problem.cause);
    const cause = causes.length > 1 ? new AggregateError(causes) : causes[0];
    super(formatProblems(action, problems), causes.length > 0 ? { cause } : undefined);
    this.#plan = plan;
    // Not enumerable: an uncaught error would print everything a second time. Frameworks assign to any error's code.
    Object.defineProperties(this, {
      code: { value: problems[0]?.code, writable: true },
      problems: { value: problems },
    });
  }

  /** What was decided about each bean, if planning got that far. */
  get report(): Report | undefined {
    return this.#plan?.report;
  }

  /** Says why a key or bean name has a bean or has none, if planning got that far. */
  explain(subject: Dep): string | undefined {
    return this.#plan?.explain(subject);
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    try {
      return isObject(value) && BRAND in value && Array.isArray(value.problems);
    } catch {
      // It is asked of anything thrown, and a proxy may refuse to be read.
      return false;
    }
  }
}

Object.defineProperties(AdzukiError.prototype, {
  name: { value: 'AdzukiError', writable: true, configurable: true },
  [BRAND]: { value: true },
});

/**
 * Throws an {@link AdzukiError} with one problem. `action` completes "Adzuki cannot ...", and is `start` by default.
 * The problem is shown as it is written, so pass any text that may hold a secret through `environment.redact`.
 */
export function refuse(problem: Problem, action?: string): never {
  throw new AdzukiError([problem], { action });
}

export const SEE_CAUSE = 'The original error, with its stack, is in cause.';

/** The problems behind anything thrown: its own if it is ours, else one that `describe` words from its message. */
export function problemsOf(thrown: unknown, describe: (message: string) => Problem): readonly Problem[] {
  return thrown instanceof AdzukiError ? thrown.problems : [{ ...describe(messageOf(thrown)), cause: thrown }];
}

const NO_MESSAGE = 'an error with no message';
const MAX_AGGREGATES = 100;

/** The message of anything thrown, or those of the errors that it aggregates. It never throws, and masks nothing. */
export function messageOf(thrown: unknown): string {
  const aggregates = new Set<unknown>();
  const read = (error: unknown): string => {
    try {
      if (!isObject(error)) return String(error);
      const { message } = error;
      if (isText(message)) return message;
      const { errors } = error;
      const isNewAggregate = Array.isArray(errors) && !aggregates.has(error);
      if (!isNewAggregate || aggregates.size >= MAX_AGGREGATES) return NO_MESSAGE;
      aggregates.add(error);
      return errors.map(read).join('; ') || NO_MESSAGE;
    } catch {
      return 'an error whose message cannot be read';
    }
  };
  return read(thrown);
}

/** The message of anything thrown, as the end of a sentence. */
export const reasonOf = (thrown: unknown): string => sentence(messageOf(thrown).trim());
