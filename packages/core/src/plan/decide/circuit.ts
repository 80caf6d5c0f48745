// Conditions as a circuit of three-valued gates. A gate settles as soon as its value is certain, and each wire is
// followed once, which keeps deciding linear. The loops that remain are cut one at a time, in `solve`.
import { components } from '../../model/graph.js';
import { byIndex, FALSE, Gate, type GateKind, holdsSoFar, isOpen, TRUE } from './gate.js';
import { mutualRivalries } from './rivalries.js';

const SMALL_LOOP = 32;

/** A loop that order had to cut, by the indexes of its candidates. */
export interface Tie {
  readonly winner: number;
  /** The other members whose conditions held too, and which the winner displaced. */
  readonly losers: readonly number[];
}

export class Circuit {
  /** By the index of each winner and loser. A tie settles them, so none is in two. */
  readonly ties = new Map<number, Tie>();
  /** Gates that have a value which their outputs have not heard yet. */
  private readonly justSettled: Gate[] = [];

  /** A gate over the inputs, or something simpler with the same value. */
  gate(kind: GateKind, inputs: readonly Gate[], judge?: () => boolean): Gate {
    const open = inputs.filter((input) => input !== TRUE && input !== FALSE);
    const decisive = kind === 'all' ? FALSE : kind === 'any' ? TRUE : undefined;
    if (decisive && inputs.includes(decisive)) return decisive;
    if (open.length === 0) {
      const value = kind === 'not' ? inputs[0] === FALSE : (judge?.() ?? kind !== 'any');
      return value ? TRUE : FALSE;
    }
    if (open.length === 1 && kind !== 'not' && !judge) return open[0]!;
    const gate = new Gate(kind, judge);
    this.connect(gate, open);
    return gate;
  }

  /** Wires a candidate's gate, which was made earlier so that other gates could refer to it. */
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
    this.justSettled.push(gate);
  }

  private spread(): void {
    for (let gate = this.justSettled.pop(); gate; gate = this.justSettled.pop()) {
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

  /** Gives every candidate's gate a value. */
  solve(candidates: readonly Gate[]): void {
    const openInputs = (gate: Gate): Gate[] => gate.inputs.filter(isOpen);
    this.spread();
    // A stack with the group that waits on nothing else on top. What is left of a group may fall apart into several.
    const groups: (readonly Gate[])[] = [candidates];
    for (let group = groups.pop(); group; group = groups.pop()) {
      const members = group.filter((gate) => gate.candidateIndex !== undefined && isOpen(gate));
      if (members.length === 0) continue;
      const parts = components(members, openInputs);
      if (parts.length > 1) {
        for (const part of parts.reverse()) groups.push(part);
        continue;
      }
      const rivalries = members.length > SMALL_LOOP ? mutualRivalries(members) : undefined;
      for (const [gate, rivals] of rivalries ?? []) if (isOpen(gate)) this.activate(gate, [...rivals].filter(isOpen));
      if (rivalries) continue;

      const holding = members.filter((gate) => gate.inputs.every(holdsSoFar)).sort(byIndex);
      if (holding[0]) this.activate(holding[0], holding);
      else for (const gate of members) this.settle(gate, false);
      this.spread();
      groups.push(members);
    }
  }

  private activate(winner: Gate, contenders: readonly Gate[]): void {
    this.settle(winner, true);
    this.spread();
    const losers = contenders.filter((gate) => gate.value === false).sort(byIndex);
    if (losers.length === 0) return;
    const tie = { winner: winner.candidateIndex!, losers: losers.map((gate) => gate.candidateIndex!) };
    for (const index of [tie.winner, ...tie.losers]) this.ties.set(index, tie);
  }
}
