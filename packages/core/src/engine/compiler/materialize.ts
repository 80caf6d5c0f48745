// Generated code keeps no `Build`. When the builder is needed after all, they are made here, just as they would stand.
import { hold } from '../../ownership/holding.js';
import type { Build } from '../../state/build.js';
import type { CallArguments } from '../../state/call-arguments.js';
import type { CallContext } from '../../state/call-stack.js';
import type { ContainerState, Ownership, ScopeState } from '../../state/owner.js';
import { createLookup } from '../lookup.js';
import { beginBuild } from '../outcomes.js';
import type { InlinedBean, Site } from './writer.js';

/** A call of generated code, and how far it got. */
export interface Progress {
  readonly container: ContainerState;
  readonly scope: ScopeState | undefined;
  readonly canWait: boolean;
  readonly callArguments: CallArguments | undefined;
  readonly site: number;
  readonly variables: readonly unknown[];
  /** What the last operation gave, or threw. */
  readonly result: unknown;
  readonly threw: boolean;
}

/** Makes the builds from the look-up down to a site's, which it gives. They have none of their values yet. */
export function materialize(
  { inlined, asked, next }: Site,
  scope: ScopeState | undefined,
  context: CallContext,
): Build {
  const beginDownTo = ({ bean, program, parent, slot }: InlinedBean): Build => {
    const asker = parent
      ? beginDownTo(parent)
      : createLookup([bean], { container: bean.container, scope, canWait: false }, context);
    asker.asked = slot + 1;
    const build = beginBuild(bean, asker);
    build.program = program;
    return build;
  };
  const build = beginDownTo(inlined);
  build.asked = asked;
  build.next = next ?? 0;
  build.status = next === undefined ? 'gathering' : 'running';
  build.context = context;
  context.build = build;
  return build;
}

/** Gives a build, and those that it is needed by, what the call has made. Gives their look-up. */
export function fill(build: Build, { firstVariable, parent }: InlinedBean, progress: Progress): Build {
  const { variables } = progress;
  const { values, lookup } = build;
  build.instance = variables[firstVariable];
  build.owned = variables[firstVariable + 1] as Ownership[] | undefined;
  build.held = hold(variables[firstVariable + 2] as Ownership[] | undefined, build.held);
  for (let slot = 0; slot < values.length; slot++) values[slot] = variables[firstVariable + 3 + slot];
  if (parent) return fill(build.parent!, parent, progress);
  lookup.canWait = progress.canWait;
  lookup.callArguments = progress.callArguments;
  build.parent!.container = progress.container;
  return build.parent!;
}
