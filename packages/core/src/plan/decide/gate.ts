/** `wait` settles only once all its inputs have, to what its `judge` says. */
export type GateKind = 'all' | 'any' | 'not' | 'wait';

export class Gate {
  value: boolean | undefined;
  inputs: readonly Gate[] = [];
  readonly outputs: Gate[] = [];
  /** How many inputs have not settled. */
  open = 0;
  /** Set only on a candidate's own gate. */
  candidateIndex: number | undefined;
  /** Says that some bean is active, so it is false "so far" until it is true. */
  watchesBeans = false;

  constructor(
    readonly kind: GateKind,
    readonly judge?: () => boolean,
  ) {}

  /** Its value if every candidate that is still undecided were skipped. */
  holdsSoFar(): boolean {
    if (this.value !== undefined || this.watchesBeans || this.candidateIndex !== undefined) return this.value === true;
    if (this.kind === 'wait') return this.judge!();
    return this.kind === 'not'
      ? !this.inputs[0]!.holdsSoFar()
      : this.inputs[this.kind === 'all' ? 'every' : 'some'](holdsSoFar);
  }
}

export const holdsSoFar = (gate: Gate): boolean => gate.holdsSoFar();
export const isOpen = (gate: Gate): boolean => gate.value === undefined;

export const TRUE: Gate = Object.assign(new Gate('all'), { value: true });
export const FALSE: Gate = Object.assign(new Gate('any'), { value: false });

export const byIndex = (a: Gate, b: Gate): number => a.candidateIndex! - b.candidateIndex!;
