// Generated code keeps no `Build`. When the builder is needed after all, they are made here, just as they would stand.
import { NONE } from '../../support/values.js';
import { advance, proceed } from '../building/builder.js';
import { beginBuild } from '../building/outcomes.js';
import { accept, mustAwait, runSteps } from '../building/run-steps.js';
import type { Build, Ownership } from '../model/state.js';
import type { InlinedBean, Point } from './outline.js';

/** How far a call of generated code got. */
export interface Progress {
  readonly point: Point;
  readonly variables: readonly unknown[];
  /** What the point's step returned, or threw. */
  readonly result: unknown;
  readonly threw: boolean;
}

/** The builds from the look-up down to a point's. Gives the innermost. They have none of their instances yet. */
export function buildsAt(point: Point, lookup: Build): Build {
  let build = lookup;
  for (const { bean, place } of nesting(point.inlined)) {
    build.asked = place + 1;
    build = beginBuild(bean, build);
  }
  build.asked = point.need ?? build.needs.length;
  if (point.need === undefined) build.status = 'running';
  return build;
}

/** Outermost first. */
function nesting(inlined: InlinedBean): InlinedBean[] {
  return inlined.parent ? [...nesting(inlined.parent), inlined] : [inlined];
}

/** Fills the builds with what the code has made, and has the builder go on from there. */
export function handOver(innermost: Build, { point, variables, result, threw }: Progress): void {
  const read = (numbers: readonly number[]): unknown[] => numbers.map((number) => variables[number]);
  const ownerships = (numbers: readonly number[]): Ownership[] =>
    read(numbers).filter((each) => each !== undefined) as Ownership[];

  let build = innermost;
  let inner: InlinedBean | undefined;
  for (let inlined: InlinedBean | undefined = point.inlined; inlined; inlined = inlined.parent) {
    const { instances } = build;
    read(inlined.needs.slice(0, inner ? inner.place : build.asked)).forEach((instance, i) => (instances[i] = instance));
    // What the inner bean holds is its own build's until that is complete.
    const innerHeld = new Set(inner ? [...inner.transients, ...inner.own] : NONE);
    const held = ownerships(inlined.transients.filter((number) => !innerHeld.has(number)));
    build.transients = [...held, ...(build.transients ?? NONE)];
    inner = inlined;
    build = build.parent!;
  }

  if (point.need === undefined) {
    const { inlined, step } = point;
    innermost.inputs = read(inlined.inputs);
    innermost.step = step;
    if (step >= 0)
      Object.assign(innermost, {
        instance: variables[inlined.instance],
        steps: inlined.steps,
        own: ownerships(inlined.own),
      });
    proceed(innermost, () => {
      if (threw) throw result;
      if (mustAwait(innermost, result)) return result;
      accept(innermost, result);
      return runSteps(innermost);
    });
  }
  advance(innermost);
}
