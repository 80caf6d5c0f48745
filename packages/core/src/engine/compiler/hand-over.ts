// Generated code handles only the plain course. When an operation throws, gives a promise, calls the container or meets
// something unusual, the builds are made just as they would stand, and the builder goes on from there.
import { hold } from '../../ownership/holding.js';
import { isBusy } from '../../ownership/owner-tree.js';
import type { BeanState, CompiledFetch } from '../../state/bean-state.js';
import type { Build } from '../../state/build.js';
import type { CallArguments } from '../../state/call-arguments.js';
import { callingBuild, contextOf, type Materializer } from '../../state/call-stack.js';
import type { ContainerState, Ownership, ScopeState } from '../../state/owner.js';
import { advance, failWith, proceed } from '../builder.js';
import { beginLookup, createLookup, resultOf } from '../lookup.js';
import { beginBuild } from '../outcomes.js';
import type { InlinedBean, Site } from './writer.js';

/** The way into one generated function, and out of it to the builder. */
export class HandOver implements Materializer {
  compiled!: CompiledFetch;
  private readonly hadAsyncContext: boolean;

  constructor(
    private readonly bean: BeanState,
    private readonly sites: readonly Site[],
  ) {
    this.hadAsyncContext = bean.container.stack.asyncContext !== undefined;
  }

  /** A call from within a build, and one beside a scope's pending builds, are the builder's. */
  admit(
    container: ContainerState,
    scope: ScopeState | undefined,
    canWait: boolean,
    callArguments: CallArguments | undefined,
  ): unknown {
    const { bean } = this;
    const { stack } = container;
    const context = stack.identifyCaller();
    // A child may have brought an async context since, which the code would not enter.
    const isStale = !this.hadAsyncContext && stack.asyncContext !== undefined;
    if (isStale) Object.assign(bean, { compiled: undefined, compiledInScope: undefined });
    const isNested = !stack.isIdle || callingBuild(context) !== undefined;
    if (isStale || isNested || (scope && isBusy(scope)))
      return resultOf(beginLookup([bean], { container, scope, canWait, callArguments }));

    const visibleScope = scope ?? context?.scope;
    if (!stack.mustCarry(container, visibleScope, false))
      return this.compiled(container, scope, canWait, callArguments, true);
    return this.carry(visibleScope, container, scope, canWait, callArguments, true);
  }

  // Apart from its caller, whose every call would otherwise allocate this closure's variables.
  private carry(visibleScope: ScopeState | undefined, ...args: Parameters<CompiledFetch>): unknown {
    return this.bean.container.stack.asyncContext!.run(contextOf(visibleScope), () => this.compiled(...args));
  }

  materialize(site: number, scope: ScopeState | undefined, visibleScope: ScopeState | undefined): Build {
    const { inlined, asked, next } = this.sites[site - 1]!;
    const request = { container: this.bean.container, scope, canWait: false };
    const build = beginBuildsDownTo(inlined, createLookup([this.bean], request, contextOf(visibleScope)));
    build.asked = asked;
    if (next !== undefined) {
      build.status = 'running';
      build.next = next;
    }
    return build;
  }

  /** `result` is what the last operation gave, or threw. */
  takeOver(
    container: ContainerState,
    canWait: boolean,
    callArguments: CallArguments | undefined,
    site: number,
    variables: readonly unknown[],
    result: unknown,
    threw: boolean,
  ): unknown {
    const innermost = container.stack.abandonGenerated(site);
    const lookup = fill(innermost, this.sites[site - 1]!.inlined, variables);
    lookup.container = container;
    lookup.lookup.canWait = canWait;
    lookup.lookup.callArguments = callArguments;
    container.stack.whileBuilding((build) => {
      if (threw) failWith(build, result);
      else if (build.status === 'running') {
        build.result = build.next > 0 ? result : undefined;
        proceed(build);
      }
      advance(build);
    }, innermost);
    return resultOf(lookup);
  }
}

function beginBuildsDownTo({ bean, program, parent, slot }: InlinedBean, lookup: Build): Build {
  const asker = parent ? beginBuildsDownTo(parent, lookup) : lookup;
  asker.asked = slot + 1;
  const build = beginBuild(bean, asker);
  build.program = program;
  return build;
}

/** Gives a build, and those that it is needed by, what the call has made. Gives their look-up. */
function fill(build: Build, { firstVariable, parent }: InlinedBean, variables: readonly unknown[]): Build {
  const { values } = build;
  build.instance = variables[firstVariable];
  build.owned = variables[firstVariable + 1] as Ownership[] | undefined;
  build.held = hold(variables[firstVariable + 2] as Ownership[] | undefined, build.held);
  for (let slot = 0; slot < values.length; slot++) values[slot] = variables[firstVariable + 3 + slot];
  return parent ? fill(build.parent!, parent, variables) : build.parent!;
}
