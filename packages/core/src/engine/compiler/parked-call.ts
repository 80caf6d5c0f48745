// Making the builds costs more than the rest of a request. So where nothing could be built meanwhile, a call that meets a
// promise keeps its variables, and runs its generated code again afterwards. Whatever touches its scope unparks it first.
import { hasIdentity } from '../../model/members.js';
import { attach, detachIfIdle } from '../../ownership/owner-tree.js';
import { cachedInstanceOf, type CompiledFetch } from '../../state/bean-state.js';
import type { Build } from '../../state/build.js';
import type { CallContext } from '../../state/call-stack.js';
import type { Parked } from '../../state/owner.js';
import { advance, failWith, resume } from '../builder.js';
import { answer, forPromise, type Resolvers, settle } from '../lookup.js';
import { noteSuspension } from '../suspension.js';
import { fill, materialize, type Progress } from './materialize.js';
import type { InlinedBean, Site } from './writer.js';

/** `isAdmitted` says that the call has been found fit to run there. */
export type Generated = (...args: [...Parameters<CompiledFetch>, isAdmitted?: boolean, parked?: ParkedCall]) => unknown;

export function canPark({ inlined, next = 0 }: Site, { scope, canWait, result, threw, variables }: Progress): boolean {
  if (!scope || !canWait || threw || next === 0) return false;
  const isPending =
    result !== variables[inlined.firstVariable] && inlined.program.operations[next - 1]!.awaits?.isPending(result);
  if (!isPending || isKnownByInputs(inlined, variables)) return false;
  return inlined.laterNeeds.every((need) => cachedInstanceOf(need, scope) !== undefined);
}

/** A suspended build is known by its providers and, without an async context, by having the container. */
function isKnownByInputs({ bean: { linked, container } }: InlinedBean, variables: readonly unknown[]): boolean {
  return linked.reaches.length > 0 || (!container.stack.asyncContext && variables.includes(container.facade));
}

export class ParkedCall implements Parked {
  /** The generated code goes on from these. */
  readonly variables: readonly unknown[];
  readonly next: number | undefined;
  result: unknown;
  private build: Build | undefined;

  constructor(
    private readonly generated: Generated,
    private readonly site: Site,
    private readonly progress: Progress,
    private readonly context: CallContext,
    readonly caller: Resolvers,
  ) {
    this.variables = progress.variables;
    this.next = site.next;
  }

  wait(): void {
    const { container, scope, result } = this.progress;
    const { instance } = this;
    scope!.parked = this;
    attach(scope!);
    if (hasIdentity(instance) && !container.tree.unfinished.has(instance))
      container.tree.unfinished.set(instance, this);
    Promise.resolve(result).then(
      (value) => (this.build ? resume(this.build, value) : this.runAgain(value)),
      (thrown: unknown) => failWith(this.unpark(), thrown),
    );
  }

  unpark(): Build {
    if (this.build) return this.build;
    const { site, progress } = this;
    this.leave();
    this.build = materialize(site, progress.scope, this.context);
    answer(this.caller, fill(this.build, site.inlined, progress));
    noteSuspension(this.build);
    advance(this.build);
    return this.build;
  }

  /** Called by the generated code. */
  finish(instance: unknown): void {
    settle(this.caller, () => forPromise(instance, this.site.inlined.root.bean.linked, this.progress.container));
  }

  private runAgain(result: unknown): void {
    const { container, scope, callArguments } = this.progress;
    this.leave();
    this.result = result;
    container.stack.restoreContext(this.context);
    this.generated(container, scope, true, callArguments, true, this);
    detachIfIdle(scope!);
  }

  private get instance(): unknown {
    return this.variables[this.site.inlined.firstVariable];
  }

  private leave(): void {
    const { container, scope } = this.progress;
    const { unfinished } = container.tree;
    scope!.parked = undefined;
    if (unfinished.size > 0 && unfinished.get(this.instance) === this) unfinished.delete(this.instance);
  }
}
