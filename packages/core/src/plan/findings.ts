import type { Complain, Problem } from '../errors/problem.js';
import type { Bean, Configuration } from './elements.js';

/** What planning finds wrong or worth a warning. */
export class Findings {
  readonly problems: Problem[] = [];
  /** By message, so that each is given once. */
  readonly warnings = new Map<string, Problem>();
  readonly restingOnClassNames = new Set<Bean | Configuration>();

  readonly complain: Complain = (problem) => void this.problems.push(problem);

  readonly warn = (warning: Problem): void => void this.warnings.set(warning.message, warning);

  /** Notes that an outcome hangs on an element's name. */
  restsOnName(element: Bean | Configuration): void {
    if (element.naming === 'class') this.restingOnClassNames.add(element);
  }
}
