// Conditions as a circuit of three-valued gates. A gate settles as soon as its value is certain, and each wire is
// followed once, which keeps deciding linear. The loops that remain are cut one at a time, in `solve`.
import { components } from '../support/graph.js';

/** `wait` settles only once all its inputs have, to what its `judge` says. */
export type GateKind = 'all' | 'any' | 'not' | 'wait';

export class Gate {
  value: boolean | undefined;
  inputs: readonly Gate[] = [];
  readonly outputs: Gate[] = [];
  /** How many inputs have not settled. */
  open = 0;
  /** For an element's own gate, the element's place in the order. */
  place: number | undefined;
  /** Says that some bean is active, so it is false "so far" until it is true. */
  watchesBeans = false;

  constructor(
    readonly kind: GateKind,
    readonly judge?: () => boolean,
  ) {}

  /** Its value if every element that is still undecided were skipped. */
  holdsSoFar(): boolean {
    if (this.value !== undefined || this.watchesBeans || this.place !== undefined) return this.value === true;
    if (this.kind === 'wait') return this.judge!();
    return this.kind === 'not'
      ? !this.inputs[0]!.holdsSoFar()
      : this.inputs[this.kind === 'all' ? 'every' : 'some'](holdsSoFar);
  }
}

const holdsSoFar = (gate: Gate): boolean => gate.holdsSoFar();
const isOpen = (gate: Gate): boolean => gate.value === undefined;

export const TRUE: Gate = Object.assign(new Gate('all'), { value: true });
export const FALSE: Gate = Object.assign(new Gate('any'), { value: false });

/** A loop that order had to cut, by the places of its elements. */
export interface Tie {
  readonly winner: number;
  /** The other members whose conditions held too, and which the winner displaced. */
  readonly losers: readonly number[];
}

export class Circuit {
  /** Gates that have a value which their outputs have not heard yet. */
  private readonly news: Gate[] = [];

  /** A gate over the inputs, or something simpler with the same value. */
  gate(kind: GateKind, inputs: readonly Gate[], judge?: () => boolean): Gate {
    const open = inputs.filter((input) => input !== TRUE && input !== FALSE);
    const decisive = kind === 'all' ? FALSE : kind === 'any' ? TRUE : undefined;
    if (decisive && inputs.includes(decisive)) return decisive;
    if (open.length === 0) return (kind === 'not' ? inputs[0] === FALSE : (judge?.() ?? kind !== 'any')) ? TRUE : FALSE;
    if (open.length === 1 && kind !== 'not' && !judge) return open[0]!;
    const gate = new Gate(kind, judge);
    this.connect(gate, open);
    return gate;
  }

  /** Wires an element's gate, which was made earlier so that other gates could refer to it. */
  define(gate: Gate, inputs: readonly Gate[]): void {
    this.connect(
      gate,
      inputs.filter((input) => input !== TRUE && input !== FALSE),
    );
    if (inputs.includes(FALSE) || gate.open === 0) this.settle(gate, !inputs.includes(FALSE));
  }

  private connect(gate: Gate, inputs: readonly Gate[]): void {
    gate.inputs = inputs;
    gate.open = inputs.length;
    for (const input of inputs) input.outputs.push(gate);
  }

  private settle(gate: Gate, value: boolean): void {
    gate.value = value;
    this.news.push(gate);
  }

  private spread(): void {
    for (let gate = this.news.pop(); gate; gate = this.news.pop()) {
      const value = gate.value!;
      for (const output of gate.outputs) {
        if (output.value !== undefined) continue;
        const last = --output.open === 0;
        if (output.kind === 'not') this.settle(output, !value);
        else if (output.kind === 'wait') {
          if (last) this.settle(output, output.judge?.() ?? true);
        } else if (last || value === (output.kind === 'any')) this.settle(output, value);
      }
    }
  }

  /** Gives every element's gate a value. */
  solve(elements: readonly Gate[]): Tie[] {
    const ties: Tie[] = [];
    const openInputs = (gate: Gate): Gate[] => gate.inputs.filter(isOpen);
    this.spread();
    // A stack with the group that waits on nothing else on top. What is left of a group may fall apart into several.
    const groups: (readonly Gate[])[] = [elements];
    for (let group = groups.pop(); group; group = groups.pop()) {
      const members = group.filter((gate) => gate.place !== undefined && isOpen(gate));
      if (members.length === 0) continue;
      const parts = components(members, openInputs);
      if (parts.length > 1) {
        for (const part of parts.reverse()) groups.push(part);
        continue;
      }
      const rivalries = members.length > SMALL_LOOP ? mutualRivalries(members) : undefined;
      for (const [gate, rivals] of rivalries ?? [])
        if (isOpen(gate)) this.activate(gate, [...rivals].filter(isOpen), ties);
      if (rivalries) continue;

      const holding = members.filter((gate) => gate.inputs.every(holdsSoFar)).sort(byPlace);
      if (holding[0]) this.activate(holding[0], holding, ties);
      else for (const gate of members) this.settle(gate, false);
      this.spread();
      groups.push(members);
    }
    return ties;
  }

  private activate(winner: Gate, contenders: readonly Gate[], ties: Tie[]): void {
    this.settle(winner, true);
    this.spread();
    const losers = contenders.filter((gate) => gate.value === false).sort(byPlace);
    if (losers.length > 0) ties.push({ winner: winner.place!, losers: losers.map((gate) => gate.place!) });
  }
}

const byPlace = (a: Gate, b: Gate): number => a.place! - b.place!;

const SMALL_LOOP = 32;
const WIRES_PER_MEMBER = 32;

/**
 * Each member's rivals, in order, if the members do nothing but yield to each other mutually. Every piece of such a
 * loop is again a loop that waits on nothing else, so one pass cuts it all; a search after each cut would be quadratic.
 */
function mutualRivalries(members: readonly Gate[]): Map<Gate, Set<Gate>> | undefined {
  const rivalries = new Map<Gate, Set<Gate>>();
  let budget = members.length * WIRES_PER_MEMBER;
  for (const member of members.toSorted(byPlace)) {
    const rivals = new Set<Gate>();
    const wires = member.inputs.filter(isOpen).map((gate) => ({ gate, negated: false }));
    for (const { gate, negated } of wires) {
      const fits =
        gate.place === undefined
          ? negated
            ? gate.kind === 'any'
            : gate.kind === 'all' || gate.kind === 'not'
          : negated;
      if (!fits || --budget < 0) return undefined;
      if (gate.place !== undefined) rivals.add(gate);
      else
        for (const input of gate.inputs.filter(isOpen))
          wires.push({ gate: input, negated: negated || gate.kind === 'not' });
    }
    rivalries.set(member, rivals);
  }
  const isMutual = [...rivalries].every(([member, rivals]) =>
    [...rivals].every((rival) => rivalries.get(rival)?.has(member)),
  );
  return isMutual ? rivalries : undefined;
}
