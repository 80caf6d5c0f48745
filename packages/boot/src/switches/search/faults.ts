import type { Key, Problem } from '@adzuki/core';
import { describeMiss, toArray, type Wanted } from '@adzuki/core/internal';
import type { SwitchFinding } from '../results.js';
import type { Trial } from '../settings/planner.js';

/** What is wrong with a property's value is no fault of the wiring. */
const isAboutValue = ({ code }: Problem): boolean => /property|placeholder/.test(code);

export const captivity = (singleton: string, held: string): string => JSON.stringify(['captive-bean', singleton, held]);

/** The parts of messages that count or list the beans involved, and so differ between combinations with one fault. */
const TALLY = /^\d+ active beans|any of \d+ beans|^.* each replace /;

/** Gives each fault an id that is the same under every combination that has it. */
export class FaultIds {
  private readonly keys = new Map<Key | undefined, number>();

  /** As in a failed start, all beans that miss the same thing have one fault. */
  ofMiss(why: 'missing' | 'ambiguous', wanted: readonly Wanted[]): string {
    return JSON.stringify([why, wanted.map(({ key, name }) => [this.ofKey(key), name])]);
  }

  /** The faults of the wiring in a plan, by id. */
  faultsIn({ plan, problems }: Trial): Map<string, Problem> {
    const faults = new Map<string, Problem>();
    // A reader of properties may refuse a value under any code.
    const refusals = plan.graph.unmet.flatMap(({ miss }) =>
      miss.why === 'invalid' && miss.isOfValue ? miss.problems : [],
    );
    const refused = new Set(refusals.map(({ message }) => message));
    const unclaimed = new Set(problems.filter((problem) => !isAboutValue(problem) && !refused.has(problem.message)));
    const met = new Set<string>();
    for (const { miss, asker } of plan.graph.unmet) {
      if (miss.why === 'invalid' || (miss.why === 'missing' && miss.wanted.length === 0)) continue;
      const id = this.ofMiss(miss.why, toArray(miss.wanted));
      // With firstOf(Key, property(...)), a value would do.
      const lacksValue = miss.why === 'missing' && miss.problems.length > 0;
      const group = `${id} ${lacksValue}`;
      if (met.has(group)) continue;
      met.add(group);
      const { message } = describeMiss(miss, plan, asker, false)[0]!;
      const problem = [...unclaimed].find((each) => each.message === message);
      if (!problem) continue;
      unclaimed.delete(problem);
      if (!lacksValue) faults.set(id, problem);
    }
    const loops = [...plan.context.diagnostics.warnings.values()].filter(isUnstable);
    for (const problem of [...unclaimed, ...loops]) faults.set(idOf(problem), problem);
    return faults;
  }

  private ofKey(key: Key | undefined): number {
    if (!this.keys.has(key)) this.keys.set(key, this.keys.size);
    return this.keys.get(key)!;
  }
}

const isUnstable = ({ code }: Problem): boolean => code === 'unstable-condition';

/** The app starts despite a loop of conditions. And what throws on a value that the search made up may never meet one. */
export function isWarning({ problem, properties }: SwitchFinding): boolean {
  const hasThrown = problem.code === 'condition-failed' || problem.code === 'select-failed';
  return isUnstable(problem) || (hasThrown && Object.keys(properties).length > 0);
}

/** The steps of a cycle, whichever bean it is entered at. */
export const stepsOf = (path: readonly string[]): string[] =>
  path.slice(1).map((name, i) => JSON.stringify([path[i], name]));

function idOf({ code, message, path = [], details }: Problem): string {
  if (code === 'dependency-cycle') return JSON.stringify([code, stepsOf(path).sort()]);
  // With `ifInScope` no bean is held, and the path only says who needs the singleton.
  if (code === 'captive-bean' && details?.['Held by']) return captivity(path[0]!, path.at(-1)!);
  return JSON.stringify([code, message.replace(TALLY, ''), details?.['Set on']]);
}
