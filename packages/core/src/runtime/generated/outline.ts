// What is known of a generated function besides its text: enough to give the builder its work at any point.
import type { BeanState } from '../model/state.js';
import type { Step } from '../model/steps.js';

/** One bean that the function builds. Numbers are those of the function's variables. */
export interface InlinedBean {
  readonly bean: BeanState;
  readonly parent: InlinedBean | undefined;
  /** Its place among its parent's needs. */
  readonly place: number;
  /** The steps that the text was written for. */
  readonly steps: readonly Step[];
  readonly instance: number;
  readonly needs: number[];
  readonly inputs: number[];
  /** Those that hold the ownerships of its instance, and of its transients. */
  readonly own: number[];
  readonly transients: number[];
}

/** A place at which the function may leave the rest to the builder. */
export interface Point {
  readonly inlined: InlinedBean;
  /** It is about to ask for this need; else it has just run `step`, which is -1 for the constructor or factory. */
  readonly need?: number;
  readonly step: number;
}

/** A generated function's body, with what that refers to by number. */
export interface Outline {
  readonly body: string;
  readonly variableCount: number;
  readonly constants: readonly unknown[];
  /** Numbered from 1. */
  readonly points: readonly Point[];
  /** It calls something other than a constructor, which may so turn out asynchronous. */
  readonly mayAwait: boolean;
}
