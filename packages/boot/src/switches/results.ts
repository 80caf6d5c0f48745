import type { Problem } from '@adzuki/core';

/** One fault, and a smallest set of settings under which the app has it. */
export interface SwitchFinding {
  /** As planning under `flags` words it. */
  readonly problem: Problem;
  /** The arguments for `adzuki check`, unquoted, with those that were pinned. Empty if the app has the fault as it is. */
  readonly flags: readonly string[];
  /** The profiles in `flags`. Empty if the app keeps its own. */
  readonly profiles: readonly string[];
  /** The properties in `flags`. A blank one stands for unset. */
  readonly properties: Readonly<Record<string, string>>;
  /** Secrets that are masked in `flags`, if the fault shows only with their real values. */
  readonly withheld: readonly string[];
}

/** Something that the search did not cover. */
export interface SwitchGap {
  /** `condition`: an expression or a custom condition. `settings`: a switch or a combination that cannot be tried. */
  readonly kind: 'condition' | 'select' | 'settings' | 'cut-short';
  readonly message: string;
}

/** How much a search covered. */
export interface SwitchCoverage {
  /** Every combination of the switches is accounted for, and nothing else decides the wiring: there are no `gaps`. */
  readonly complete: boolean;
  /** The profiles that were varied. */
  readonly profiles: readonly string[];
  /** The properties that were varied. */
  readonly properties: readonly string[];
  /** The switches that were held as they were given. */
  readonly pinned: readonly string[];
  /** How many combinations were planned. Switches that cannot affect each other are not combined. */
  readonly plans: number;
  readonly gaps: readonly SwitchGap[];
}

/** What a search of an app's switches found. */
export interface SwitchCheck {
  /** The faults that would stop a start, those with the fewest settings first. */
  readonly findings: readonly SwitchFinding[];
  /** Loops of conditions with no stable outcome, and conditions or selects that throw on a value that was tried. */
  readonly warnings: readonly SwitchFinding[];
  readonly coverage: SwitchCoverage;
}

/** The options of a search. */
export interface SwitchCheckOptions {
  /** How many combinations to plan before the search is cut short. Default: 5000. */
  readonly maxPlans?: number | undefined;
}
