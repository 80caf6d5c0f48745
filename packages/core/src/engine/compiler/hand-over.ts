// Generated code handles only the plain course. When an operation throws, gives a promise, calls the container or meets
// something unusual, the builder goes on from there.
import { isBusy } from '../../ownership/owner-tree.js';
import type { BeanState } from '../../state/bean-state.js';
import type { Build } from '../../state/build.js';
import type { CallArguments } from '../../state/call-arguments.js';
import { type CallContext, callingBuild, contextOf, type Materializer } from '../../state/call-stack.js';
import type { ContainerState, ScopeState } from '../../state/owner.js';
import { advance, failWith, proceed } from '../builder.js';
import { answer, beginLookup, type Resolvers, resultOf } from '../lookup.js';
import { fill, materialize, type Progress } from './materialize.js';
import { canPark, type Generated, ParkedCall } from './parked-call.js';
import type { Site } from './writer.js';

/** The way into one generated function, and out of it to the builder. */
export class HandOver implements Materializer {
  compiled!: Generated;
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
  private carry(visibleScope: ScopeState | undefined, ...args: Parameters<Generated>): unknown {
    return this.bean.container.stack.asyncContext!.run(contextOf(visibleScope), () => this.compiled(...args));
  }

  materialize(site: number, scope: ScopeState | undefined, context: CallContext): Build {
    return materialize(this.sites[site - 1]!, scope, context);
  }

  /** `caller` is set if the call was parked before, and so has given its promise already. */
  takeOver(progress: Progress, caller: Resolvers | undefined): unknown {
    const { container, scope, result } = progress;
    const site = this.sites[progress.site - 1]!;
    const context = container.stack.abandonGenerated();
    if (!context.build && canPark(site, progress)) {
      const park = (...resolvers: Resolvers): void =>
        new ParkedCall(this.compiled, site, progress, context, resolvers).wait();
      return caller ? park(...caller) : new Promise(park);
    }
    const build = context.build ?? materialize(site, scope, context);
    const lookup = fill(build, site.inlined, progress);
    if (progress.threw) failWith(build, result);
    else if (build.status === 'running') {
      build.result = build.next > 0 ? result : undefined;
      container.stack.whileBuilding(proceed, build);
    }
    advance(build);
    return caller ? answer(caller, lookup) : resultOf(lookup);
  }
}
