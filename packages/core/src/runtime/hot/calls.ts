import { createLookup, fetchWithBuilder, promiseOf, resultOf } from '../building/lookup.js';
import { callingBuild, contextOf, currentContext, needsLastingContext } from '../model/context.js';
import {
  type BeanState,
  type Build,
  BUILDER,
  type CallContext,
  type ContainerState,
  type ContainerTree,
  IDLE,
  type Passed,
  type ScopeState,
} from '../model/state.js';
import { isBusy } from '../ownership/owner.js';
import { buildsAt, handOver } from './hand-over.js';
import type { Outline } from './outline.js';

/** With `isAdmitted`, the call has been found fit to run here. */
export type HotCode = (
  container: ContainerState,
  scope: ScopeState | undefined,
  canWait: boolean,
  passed?: Passed,
  isAdmitted?: boolean,
) => unknown;

/** The way into one hot function, and out of it to the builder. */
export class HotCalls {
  code!: HotCode;
  private readonly tree: ContainerTree;
  /** Set once the app's code has called the container from within a call. */
  private revealed:
    { readonly lookup: Build; readonly innermost: Build; readonly outer: CallContext | undefined } | undefined;

  constructor(
    private readonly bean: BeanState,
    private readonly outline: Outline,
  ) {
    this.tree = bean.container.tree;
  }

  /** A call from within a build, one beside a scope's pending builds, and one whose steps must know their build across awaits are the builder's. */
  admit(
    container: ContainerState,
    scope: ScopeState | undefined,
    canWait: boolean,
    passed: Passed | undefined,
  ): unknown {
    const { tree, bean } = this;
    const context = currentContext(tree);
    const isNested = tree.point !== IDLE || callingBuild(context) !== undefined;
    const needsBuilds =
      isNested || (scope && isBusy(scope)) || (this.outline.mayAwait && needsLastingContext(bean.container, scope));
    if (needsBuilds) return fetchWithBuilder(bean, container, scope, canWait, undefined, passed);
    const isCarried =
      !scope || !tree.asyncContext || (tree.asyncContext.getStore() as CallContext | undefined)?.scope === scope;
    if (isCarried) return this.code(container, scope, canWait, passed, true);
    return tree.asyncContext!.run(contextOf(scope), () => this.code(container, scope, canWait, passed, true));
  }

  promiseOf(instance: unknown, container: ContainerState): Promise<unknown> {
    return promiseOf(instance, this.bean, container);
  }

  /** Makes the builds of the call that is on the stack, which then leaves as soon as its step returns. */
  revealBuilds(): void {
    const { tree } = this;
    const point = this.outline.points[tree.point - 1]!;
    tree.point = BUILDER;
    const lookup = createLookup(this.bean.container, [this.bean], tree.hotScope, false, currentContext(tree));
    const innermost = buildsAt(point, lookup);
    this.revealed = { lookup, innermost, outer: tree.context };
    innermost.context = contextOf(innermost.visibleScope, innermost);
    tree.context = innermost.context;
  }

  leave(
    container: ContainerState,
    canWait: boolean,
    passed: Passed | undefined,
    at: number,
    variables: unknown[],
    result: unknown,
    threw: boolean,
  ): unknown {
    const { tree } = this;
    if (!this.revealed) {
      tree.point = at;
      this.revealBuilds();
    }
    const { lookup, innermost, outer } = this.revealed!;
    this.revealed = undefined;
    tree.context = outer;
    tree.hotScope = undefined;
    lookup.container = container;
    lookup.lookup.canWait = canWait;
    lookup.lookup.passed = passed;
    try {
      handOver(innermost, { point: this.outline.points[at - 1]!, variables, result, threw });
    } finally {
      tree.point = IDLE;
    }
    return resultOf(lookup);
  }
}
