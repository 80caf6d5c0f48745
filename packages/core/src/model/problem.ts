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
