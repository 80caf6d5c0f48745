import { byIndex, type Gate, isOpen } from './gate.js';

const WIRES_PER_MEMBER = 32;

/**
 * Each member's rivals, in order, if the members do nothing but yield to each other mutually. Every piece of such a
 * loop is again a loop that waits on nothing else, so one pass cuts it all; a search after each cut would be quadratic.
 */
export function mutualRivalries(members: readonly Gate[]): Map<Gate, Set<Gate>> | undefined {
  const rivalries = new Map<Gate, Set<Gate>>();
  let budget = members.length * WIRES_PER_MEMBER;
  for (const member of members.toSorted(byIndex)) {
    const rivals = new Set<Gate>();
    const wires = member.inputs.filter(isOpen).map((gate) => ({ gate, negated: false }));
    for (const { gate, negated } of wires) {
      budget--;
      if (budget < 0 || !onlyYields(gate, negated)) return undefined;
      if (gate.candidateIndex !== undefined) rivals.add(gate);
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

/** Whether a gate fits the shape "none of these is active": `all` above one `not`, and `any` or candidates below it. */
function onlyYields(gate: Gate, negated: boolean): boolean {
  if (gate.candidateIndex !== undefined) return negated;
  return negated ? gate.kind === 'any' : gate.kind === 'all' || gate.kind === 'not';
}
