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
}

/** A gate's value if every candidate that is still undecided were skipped. */
export function holdsSoFar(gate: Gate): boolean {
  if (gate.value !== undefined || gate.watchesBeans || gate.candidateIndex !== undefined) return gate.value === true;
  if (gate.kind === 'wait') return gate.judge!();
  if (gate.kind === 'not') return !holdsSoFar(gate.inputs[0]!);
  return gate.kind === 'all' ? gate.inputs.every(holdsSoFar) : gate.inputs.some(holdsSoFar);
}

export const isOpen = (gate: Gate): boolean => gate.value === undefined;

export const TRUE: Gate = Object.assign(new Gate('all'), { value: true });
export const FALSE: Gate = Object.assign(new Gate('any'), { value: false });

export const byIndex = (a: Gate, b: Gate): number => a.candidateIndex! - b.candidateIndex!;
