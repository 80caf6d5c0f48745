import { arrayOfLength, NONE } from '../../model/values.js';
import type { BeanCandidate, Candidate } from '../candidates.js';
import type { Replacement } from '../replace/replace.js';
import type { Check } from './checks.js';
import type { Tie } from './circuit.js';
import { GateBuilder, SMALL_POOL } from './gate-builder.js';
import { FALSE, Gate, TRUE } from './gate.js';

/** What the manual's rule gives. All but `unstable` are by index. */
export interface Ruling {
  readonly active: readonly boolean[];
  readonly checks: readonly (readonly Check[])[];
  readonly ties: ReadonlyMap<number, Tie>;
  /** Active candidates whose conditions are false in the end. */
  readonly unstable: readonly Candidate[];
}

/** Decides every candidate. `checksOf` is asked only about those that have conditions and may be reached. */
export function applyRule(replacement: Replacement, checksOf: (candidate: Candidate) => readonly Check[]): Ruling {
  const { candidates, removedBy } = replacement;
  const hasRemovals = removedBy.size + replacement.replacersOf.size > 0;
  if (hasRemovals || !candidates.every(isUnconditional)) return solve(replacement, checksOf);
  const active = arrayOfLength<boolean>(candidates.length).fill(true);
  const checks = arrayOfLength<readonly Check[]>(candidates.length).fill(NONE);
  return { active, checks, ties: new Map(), unstable: NONE };
}

const isUnconditional = ({ spec, exclusion }: Candidate): boolean =>
  spec.conditions.length === 0 && exclusion === undefined;

function solve(replacement: Replacement, checksOf: (candidate: Candidate) => readonly Check[]): Ruling {
  const { candidates, removedBy } = replacement;
  const replacers = (candidate: Candidate): readonly BeanCandidate[] => replacersOf(candidate, replacement);
  const gates: Gate[] = [];
  const checks: (readonly Check[])[] = [];
  const undecided: Candidate[] = [];
  const isOff = (candidate: Candidate): boolean => gates[candidate.index] === FALSE;
  const isOn = (candidate: Candidate): boolean => gates[candidate.index]?.value === true;

  // Most candidates are told by those before them, and need no gate of their own.
  candidates.forEach((candidate) => {
    const { index, root, parents, spec } = candidate;
    if (root && isUnconditional(candidate) && !removedBy.has(index) && replacers(candidate).length === 0) {
      checks.push(NONE);
      gates.push(TRUE);
      return;
    }
    const isGone = candidate.exclusion !== undefined || removedBy.has(index);
    const isUnreachable = isGone || (!root && parents.every(isOff));
    const own = isUnreachable || spec.conditions.length === 0 ? NONE : checksOf(candidate);
    const values = own.map((check) => knownValueOf(check, isOn, isOff));
    checks.push(own);
    const isReached = root || parents.some(isOn);
    const isCertain = isReached && !values.includes(undefined) && replacers(candidate).length === 0;
    if (isUnreachable || values.includes(false)) gates.push(FALSE);
    else if (isCertain) gates.push(TRUE);
    else {
      gates.push(Object.assign(new Gate('all'), { candidateIndex: index }));
      undecided.push(candidate);
    }
  });

  const builder = new GateBuilder(gates);
  const { circuit } = builder;
  const conditions = undecided.map((candidate) => {
    const own = circuit.gate('all', checks[candidate.index]!.map(builder.gateFor));
    const reached = candidate.root ? TRUE : builder.anyActive(candidate.parents);
    const unreplaced = circuit.gate('not', [builder.anyActive(replacers(candidate))]);
    circuit.define(gates[candidate.index]!, [reached, own, unreplaced]);
    return own;
  });
  circuit.solve(undecided.map((candidate) => gates[candidate.index]!));

  // A loop can activate a bean before its replacer; the replacer still removes it.
  const active = candidates.map((candidate) => isOn(candidate) && !replacers(candidate).some(isOn));
  const unstable = undecided.filter((candidate, i) => active[candidate.index] && conditions[i]!.value === false);
  return { active, checks, ties: circuit.ties, unstable };
}

/** A component's methods and imports go when the component is replaced. */
export function replacersOf(candidate: Candidate, replacement: Replacement): readonly BeanCandidate[] {
  const bean = candidate.kind === 'configuration' ? candidate.instance : candidate;
  return (bean && replacement.replacersOf.get(bean.index)) ?? NONE;
}

type Knows = (candidate: Candidate) => boolean;

/** A check's value, where what is known so far tells it. */
function knownValueOf(check: Check, isOn: Knows, isOff: Knows): boolean | undefined {
  if (check.kind === 'test') return check.outcome.matched;
  if (check.kind !== 'onBean' && check.kind !== 'onMissingBean') return undefined;
  const { pool, own } = check;
  if (pool.members.length > SMALL_POOL) return undefined;
  const mayBeOn: Knows = (candidate) => !isOff(candidate);
  const isPresent = pool.inherited.length > 0 || pool.members.some((bean) => isOn(bean) && !own.hides(bean, isOn));
  if (isPresent) return check.kind === 'onBean';
  const isAbsent = pool.members.every((bean) => isOff(bean) || own.hides(bean, mayBeOn));
  return isAbsent ? check.kind === 'onMissingBean' : undefined;
}
