import type { ConditionContext } from '../definitions/condition.js';
import { NONE } from '../support/values.js';
import { choose } from './bean-index.js';
import type { Checker } from './checks.js';
import { Circuit, FALSE, Gate, type Tie, TRUE } from './circuit.js';
import type { Contributions } from './contributions.js';
import { type Check, type Element, isActive, type LinkedBean, type Pool } from './elements.js';

/** The outcome of the rule, by each element's index. It changes no element, so that it can be tried twice. */
export interface Decision {
  readonly active: readonly boolean[];
  readonly checks: readonly (readonly Check[])[];
  readonly ties: readonly Tie[];
  /** Active elements whose conditions are false in the end. */
  readonly unsupported: readonly Element[];
}

/** Up to this many beans are wired to each watcher directly. */
const SMALL_POOL = 8;

export function decide(
  elements: readonly Element[],
  checker: Checker,
  contextFor: (element: Element) => ConditionContext,
): Decision {
  const gates: Gate[] = [];
  const checks: (readonly Check[])[] = [];
  const undecided: Element[] = [];
  const isOff = (element: Element): boolean => gates[element.index] === FALSE;
  const mayBeOn = (element: Element): boolean => !isOff(element);
  const isCertainlyOn = (element: Element): boolean => gates[element.index] === TRUE;
  /** A check's value, where the elements before this one tell it already. Most need no gate at all. */
  const certainly = (check: Check): boolean | undefined => {
    if (check.kind === 'test') return check.outcome.matched;
    if ((check.kind !== 'onBean' && check.kind !== 'onMissingBean') || check.pool.members.length > SMALL_POOL)
      return undefined;
    const { members, inherited } = check.pool;
    if (inherited.length > 0 || members.some((bean) => isCertainlyOn(bean) && !check.own.hides(bean, isCertainlyOn)))
      return check.kind === 'onBean';
    return members.every((bean) => isOff(bean) || check.own.hides(bean, mayBeOn)) ? check.kind !== 'onBean' : undefined;
  };

  elements.forEach((element) => {
    const { root, parents, spec } = element;
    const unreachable = !isActive(element) || (!root && parents.every(isOff));
    const own = unreachable || spec.conditions.length === 0 ? NONE : checker.checksOf(element, contextFor(element));
    const values: readonly (boolean | undefined)[] = own === NONE ? NONE : own.map(certainly);
    checks.push(own);
    if (unreachable || values.includes(false)) gates.push(FALSE);
    else if ((root || parents.some(isCertainlyOn)) && !values.includes(undefined) && replacersOf(element).length === 0)
      gates.push(TRUE);
    else {
      const gate = new Gate('all');
      gate.place = element.index;
      gates.push(gate);
      undecided.push(element);
    }
  });

  const wiring = new Wiring(gates);
  const { circuit } = wiring;
  const conditions = undecided.map((element) => {
    const own = circuit.gate('all', checks[element.index]!.map(wiring.gateFor));
    const reached = element.root ? TRUE : wiring.anyActive(element.parents);
    circuit.define(gates[element.index]!, [
      reached,
      own,
      circuit.gate('not', [wiring.anyActive(replacersOf(element))]),
    ]);
    return own;
  });
  const ties = circuit.solve(undecided.map((element) => gates[element.index]!));

  // A loop can activate a bean before its replacer; the replacer still removes it.
  const isOn = (element: Element): boolean => gates[element.index]!.value === true;
  const active = elements.map((element) => isOn(element) && !replacersOf(element).some(isOn));
  const unsupported = undecided.filter((element, i) => active[element.index] && conditions[i]!.value === false);
  return { active, checks, ties, unsupported };
}

/** A component's methods and imports go when the component is replaced. */
function replacersOf(element: Element): readonly LinkedBean[] {
  return element.kind === 'bean'
    ? element.replacers
    : element.kind === 'configuration'
      ? (element.instance?.replacers ?? NONE)
      : NONE;
}

/** Builds the gates for checks. */
class Wiring {
  readonly circuit = new Circuit();
  /** For a large pool: gates over its first `i` members, and over its members from `i` on. */
  private readonly runs = { any: new Map<Pool, [Gate[], Gate[]]>(), wait: new Map<Pool, [Gate[], Gate[]]>() };

  constructor(private readonly gates: readonly Gate[]) {}

  anyActive(elements: readonly Element[]): Gate {
    return this.join(
      'any',
      elements.map((element) => this.gates[element.index]!),
    );
  }

  readonly gateFor = (check: Check): Gate => {
    if (check.kind === 'test') return check.outcome.matched ? TRUE : FALSE;
    if ('parts' in check) {
      return this.circuit.gate(
        check.kind === 'anyOf' ? 'any' : check.kind === 'allOf' ? 'all' : 'not',
        check.parts.map(this.gateFor),
      );
    }
    const { pool, own } = check;
    if (check.kind === 'onSingleCandidate') {
      return this.circuit.gate('wait', [this.overOthers('wait', pool, own)], () => {
        const isOn = (element: Element): boolean => this.gates[element.index]!.value === true;
        const active = pool.members.filter((bean) => isOn(bean) && !own.hides(bean, isOn));
        return choose(active.length > 0 ? active : pool.inherited) !== undefined;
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
   * watcher; wiring n rival defaults to each other directly would take n squared.
   */
  private overOthers(kind: 'any' | 'wait', pool: Pool, own: Contributions): Gate {
    const { members } = pool;
    const seen = (bean: LinkedBean): Gate => {
      const gate = this.gates[bean.index]!;
      return own.has(bean) ? this.circuit.gate('all', [gate, this.anyActive(own.otherImportersOf(bean))]) : gate;
    };
    if (members.length <= SMALL_POOL) return this.join(kind, members.map(seen));

    let runs = this.runs[kind].get(pool);
    if (!runs) {
      const run = (beans: readonly LinkedBean[]): Gate[] => {
        const steps = [FALSE];
        for (const bean of beans) steps.push(this.join(kind, [steps.at(-1)!, this.gates[bean.index]!]));
        return steps;
      };
      this.runs[kind].set(pool, (runs = [run(members), run(members.toReversed()).reverse()]));
    }
    const places = [...own]
      .map((element) => placeIn(members, element))
      .filter((place) => place >= 0)
      .sort((a, b) => a - b);
    if (places.length === 0) return runs[0].at(-1)!;
    const [first, last] = [places[0]!, places.at(-1)!];
    return this.join(kind, [runs[0][first]!, ...members.slice(first, last + 1).map(seen), runs[1][last + 1]!]);
  }
}

/** Binary search: a pool is in index order. */
function placeIn(members: readonly LinkedBean[], element: Element): number {
  let [low, high] = [0, members.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (members[middle]!.index < element.index) low = middle + 1;
    else high = middle;
  }
  return members[low] === element ? low : -1;
}
