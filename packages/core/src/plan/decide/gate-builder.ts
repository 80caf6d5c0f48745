import type { BeanCandidate, Candidate } from '../candidates.js';
import { type Check, hasSingleCandidate, type Pool } from './checks.js';
import { Circuit } from './circuit.js';
import type { Contributions } from './contributions.js';
import { FALSE, type Gate, TRUE } from './gate.js';

/** Up to this many beans are connected to each watcher directly. */
export const SMALL_POOL = 8;

/** For a large pool: gates over its first `i` members and over those from `i` on, and each member's `i` by its index. */
type Runs = readonly [before: Gate[], from: Gate[], positionOf: ReadonlyMap<number, number>];

/** Builds the gates for checks. */
export class GateBuilder {
  readonly circuit = new Circuit();
  private readonly runs = { any: new Map<Pool, Runs>(), wait: new Map<Pool, Runs>() };

  /** `gates` has each candidate's own gate, by index. */
  constructor(private readonly gates: readonly Gate[]) {}

  anyActive(candidates: readonly Candidate[]): Gate {
    const inputs = candidates.map((candidate) => this.gates[candidate.index]!);
    return this.join('any', inputs);
  }

  readonly gateFor = (check: Check): Gate => {
    if (check.kind === 'test') return check.outcome.matched ? TRUE : FALSE;
    if ('parts' in check) return this.circuit.gate(GATE_KINDS[check.kind], check.parts.map(this.gateFor));
    const { pool, own } = check;
    if (check.kind === 'onSingleCandidate') {
      return this.circuit.gate('wait', [this.overOthers('wait', pool, own)], () => {
        const isOn = (candidate: Candidate): boolean => this.gates[candidate.index]!.value === true;
        const active = pool.members.filter((bean) => isOn(bean) && !own.hides(bean, isOn));
        return hasSingleCandidate(active.length > 0 ? active : pool.inherited, pool);
      });
    }
    const present = pool.inherited.length > 0 ? TRUE : this.overOthers('any', pool, own);
    return check.kind === 'onBean' ? present : this.circuit.gate('not', [present]);
  };

  private join(kind: 'any' | 'wait', inputs: readonly Gate[]): Gate {
    const gate = this.circuit.gate(kind, inputs);
    if (gate.kind === kind && gate.value === undefined) gate.watchesBeans = true;
    return gate;
  }

  /**
   * A gate over a pool's members, less the watcher's own. Shared runs from either end make it a few wires for each
   * watcher; connecting n rival defaults to each other directly would take n squared.
   */
  private overOthers(kind: 'any' | 'wait', pool: Pool, own: Contributions): Gate {
    const { members } = pool;
    const seen = (bean: BeanCandidate): Gate => {
      const gate = this.gates[bean.index]!;
      return own.has(bean) ? this.circuit.gate('all', [gate, this.anyActive(own.otherImportersOf(bean))]) : gate;
    };
    if (members.length <= SMALL_POOL) return this.join(kind, members.map(seen));

    const [before, from, positionOf] = this.runsOver(kind, pool);
    const positions = Array.from(own.members.keys(), (index) => positionOf.get(index))
      .filter((position) => position !== undefined)
      .sort((a, b) => a - b);
    if (positions.length === 0) return before.at(-1)!;
    const [first, last] = [positions[0]!, positions.at(-1)!];
    return this.join(kind, [before[first]!, ...members.slice(first, last + 1).map(seen), from[last + 1]!]);
  }

  private runsOver(kind: 'any' | 'wait', pool: Pool): Runs {
    const run = (beans: readonly BeanCandidate[]): Gate[] => {
      const steps = [FALSE];
      for (const bean of beans) steps.push(this.join(kind, [steps.at(-1)!, this.gates[bean.index]!]));
      return steps;
    };
    const runs = this.runs[kind].get(pool) ?? [
      run(pool.members),
      run(pool.members.toReversed()).reverse(),
      new Map(pool.members.map(({ index }, position) => [index, position])),
    ];
    this.runs[kind].set(pool, runs);
    return runs;
  }
}

const GATE_KINDS = { anyOf: 'any', allOf: 'all', not: 'not' } as const;
