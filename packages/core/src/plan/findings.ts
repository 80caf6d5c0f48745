import type { Complain, Problem } from '../types/problem.js';
import type { Configuration, LinkedBean } from './elements.js';

/** What planning finds wrong or worth a warning. */
export class Findings {
  readonly problems: Problem[] = [];
  /** By message, so that each is given once. */
  readonly warnings = new Map<string, Problem>();
  readonly restingOnClassNames = new Set<LinkedBean | Configuration>();

  readonly complain: Complain = (problem) => void this.problems.push(problem);

  readonly warn = (warning: Problem): void => void this.warnings.set(warning.message, warning);

  /** Notes that an outcome hangs on an element's name. */
  restsOnName(element: LinkedBean | Configuration): void {
    if (element.naming === 'class') this.restingOnClassNames.add(element);
  }
}
