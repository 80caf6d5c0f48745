// A hot call keeps no `Build`. When the builder is needed after all, they are made here, just as they would stand.
import { NONE } from '../../model/values.js';
import { advance, proceed } from '../building/builder.js';
import { beginBuild } from '../building/outcomes.js';
import { accept, mustAwait, runSteps } from '../building/run-steps.js';
import type { Build, Ownership } from '../model/state.js';
import type { InlinedBean, Need, Point } from './outline.js';

/** How far a hot call got. */
export interface Progress {
  readonly point: Point;
  readonly variables: readonly unknown[];
  /** What the point's step returned, or threw. */
  readonly result: unknown;
  readonly threw: boolean;
}

/** The builds from the look-up down to a point's. Gives the innermost. They have none of their instances yet. */
export function buildsAt({ inlined, need }: Point, lookup: Build): Build {
  const build = beginBuildsDownTo(inlined, lookup);
  build.asked = need ?? build.needs.length;
  if (need === undefined) build.status = 'running';
  return build;
}

function beginBuildsDownTo({ bean, parent, place }: InlinedBean, lookup: Build): Build {
  const asker = parent ? beginBuildsDownTo(parent, lookup) : lookup;
  asker.asked = place + 1;
  return beginBuild(bean, asker);
}

/** Fills the builds with what the call has made, and has the builder go on from there. */
export function handOver(innermost: Build, { point, variables, result, threw }: Progress): void {
  fill(innermost, point.inlined, innermost.asked, variables);
  if (point.need === undefined) {
    const { inlined, step } = point;
    innermost.inputs = innermost.bean!.readers ? inlined.inputs.map((input) => variables[input]) : innermost.instances;
    innermost.step = step;
    if (step >= 0) {
      innermost.instance = variables[inlined.instance];
      innermost.steps = inlined.steps.list;
      innermost.own = ownershipsIn(inlined.own, variables);
    }
    proceed(innermost, () => {
      if (threw) throw result;
      if (mustAwait(innermost, result)) return result;
      accept(innermost, result);
      return runSteps(innermost);
    });
  }
  advance(innermost);
}

/** Gives a build the instances and the transients of its first `count` needs, and likewise those that it is needed by. */
function fill(build: Build, inlined: InlinedBean, count: number, variables: readonly unknown[]): void {
  const held: Ownership[] = [];
  for (let i = 0; i < count; i++) {
    const need = inlined.needs[i]!;
    build.instances[i] = variables[need.variable];
    addTransients(need, variables, held);
  }
  if (held.length > 0) build.transients = [...held, ...(build.transients ?? NONE)];
  if (inlined.parent) fill(build.parent!, inlined.parent, inlined.place, variables);
}

function addTransients({ inlined }: Need, variables: readonly unknown[], held: Ownership[]): void {
  if (inlined?.bean.scope !== 'transient') return;
  for (const need of inlined.needs) addTransients(need, variables, held);
  held.push(...ownershipsIn(inlined.own, variables));
}

const ownershipsIn = (numbers: readonly number[], variables: readonly unknown[]): Ownership[] =>
  numbers.map((number) => variables[number]).filter((each) => each !== undefined) as Ownership[];
