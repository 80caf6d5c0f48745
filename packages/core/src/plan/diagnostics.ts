import type { Complain, Problem } from '../model/problem.js';
import type { Candidate } from './candidates.js';

/** What the passes find wrong or worth a warning. It is all that they write to besides their results. */
export class Diagnostics {
  readonly problems: Problem[] = [];
  /** By message, so that each is given once. */
  readonly warnings = new Map<string, Problem>();
  readonly restingOnClassNames = new Set<Candidate>();

  readonly complain: Complain = (problem) => void this.problems.push(problem);

  readonly warn = (warning: Problem): void => void this.warnings.set(warning.message, warning);

  /** Notes that an outcome hangs on a candidate's name. */
  restsOnName(candidate: Candidate): void {
    if (candidate.naming === 'class') this.restingOnClassNames.add(candidate);
  }
}
