import type { AsyncContext } from '../api.js';
import { shared } from '../model/across-copies.js';
import type { Build } from './build.js';
import type { ContainerState, Owner, ScopeState } from './owner.js';

/** What the app's code is running for. It is emptied when that is over, since a timer may keep it for long. */
export interface CallContext {
  /** The scope that singletons' providers and `container.get` use. */
  readonly scope: ScopeState | undefined;
  /** The build whose operation it is. */
  build: Build | undefined;
  /** The owner whose listener or destroy hook it is. */
  closing: Owner | undefined;
}

export function contextOf(scope: ScopeState | undefined, build?: Build, closing?: Owner): CallContext {
  return { scope, build, closing };
}

/** The build whose code is calling. */
export function callingBuild(context: CallContext | undefined): Build | undefined {
  return context?.build?.status === 'running' ? context.build : undefined;
}

/** A generated function, which runs without any `Build`. */
export interface Materializer {
  /** Makes the builds just as they would stand at one of its sites, with the innermost in `context`. */
  materialize(site: number, scope: ScopeState | undefined, context: CallContext): Build;
}

/** The positions besides the sites of generated code, which count from 1. */
const IDLE = 0;
const BUILDER = -1;

/** How many trees of containers use each async context. */
const users = shared('users of async contexts', () => new WeakMap<AsyncContext, number>());

/** Knows who is calling the container: from the code on the stack, and after an await from the async context. */
export class CallStack {
  asyncContext: AsyncContext | undefined;
  private position = IDLE;
  /** That of the code on the stack. It hides what `asyncContext` holds. */
  private context: CallContext | undefined;
  /** The generated function that runs, its scope, and the context that it has entered for one bean. */
  private generated: Materializer | undefined;
  private generatedScope: ScopeState | undefined;
  private generatedContext: CallContext | undefined;
  /** Once its builds are made: the context of the innermost, and the one that this hides. */
  private materialized: { readonly context: CallContext; readonly outer: CallContext | undefined } | undefined;

  /** Nothing is being built by code on the stack. */
  get isIdle(): boolean {
    return this.position === IDLE;
  }

  get currentScope(): ScopeState | undefined {
    return (this.position > IDLE ? this.generatedScope : undefined) ?? (this.context ?? this.stored)?.scope;
  }

  private get stored(): CallContext | undefined {
    return this.asyncContext?.getStore() as CallContext | undefined;
  }

  /**
   * Finds out what the calling code is running for. If generated code called it, that call's builds are made now, and
   * the builder takes over as soon as the app's code returns. So are those of a call that is parked in its scope.
   */
  identifyCaller(): CallContext | undefined {
    if (this.position > IDLE) this.materialize(this.position);
    const context = this.context ?? this.stored;
    context?.scope?.parked?.unpark();
    return context;
  }

  /** Runs a part of the builder. */
  whileBuilding<A, R>(work: (arg: A) => R, arg: A): R {
    const outer = this.position;
    this.position = BUILDER;
    try {
      return work(arg);
    } finally {
      this.position = outer;
    }
  }

  /** Calls the app's code in a context. With `carries`, that lasts across its awaits if there is an async context. */
  callIn<A, R>(context: CallContext, carries: boolean, code: (arg: A) => R, arg: A): R {
    const outer = this.context;
    this.context = context;
    try {
      return carries && this.asyncContext ? carry(this.asyncContext, context, code, arg) : code(arg);
    } finally {
      this.context = outer;
    }
  }

  /**
   * Whether a bean's code needs an async context of its own. Code that may wait must be known afterwards; other code only
   * must not start timers in a wrong one. The first entry slows every promise in the process, so an app that has no
   * scope and no reentrant bean makes none.
   */
  mustCarry(container: ContainerState, scope: ScopeState | undefined, mayWait: boolean): boolean {
    if (!this.asyncContext) return false;
    if (mayWait && (scope || container.isReentrant)) return true;
    const { stored } = this;
    if (!stored) return scope !== undefined;
    return mayWait || stored.scope !== scope || (stored.build ?? stored.closing) !== undefined;
  }

  enterGenerated(generated: Materializer, scope: ScopeState | undefined): void {
    this.generated = generated;
    this.generatedScope = scope;
  }

  moveTo(site: number): void {
    this.position = site;
  }

  /** False once the builds have been made. */
  isAt(site: number): boolean {
    return this.position === site;
  }

  /** Runs the generated code of a bean that may wait, which says whether it has left the rest to the builder. */
  carryGenerated(container: ContainerState, code: () => boolean): boolean {
    const scope = this.generatedScope ?? this.currentScope;
    if (!this.mustCarry(container, scope, true)) return code();
    this.generatedContext ??= contextOf(scope);
    const hasLeft = this.asyncContext!.run(this.generatedContext, code);
    if (!hasLeft) this.generatedContext = undefined;
    return hasLeft;
  }

  exitGenerated(): void {
    this.position = IDLE;
    this.generatedScope = undefined;
    this.generatedContext = undefined;
  }

  /** Has the next bean of a generated call go on in the context that it had before it was parked. */
  restoreContext(context: CallContext | undefined): void {
    this.generatedContext = context;
  }

  /** Ends a generated call that has not finished. Gives the context of its bean, with its build if that has been made. */
  abandonGenerated(): CallContext {
    const { materialized } = this;
    const context = materialized?.context ?? this.contextOfGenerated;
    if (materialized) this.context = materialized.outer;
    this.materialized = undefined;
    this.exitGenerated();
    return context;
  }

  private get contextOfGenerated(): CallContext {
    return this.generatedContext ?? contextOf(this.generatedScope ?? this.currentScope);
  }

  private materialize(site: number): void {
    const context = this.contextOfGenerated;
    this.position = BUILDER;
    this.generated!.materialize(site, this.generatedScope, context);
    this.materialized = { context, outer: this.context };
    this.context = context;
  }

  /** Takes the first async context that a container of the tree is given. */
  useAsyncContext(asyncContext: AsyncContext | undefined): void {
    if (!asyncContext || this.asyncContext) return;
    this.asyncContext = asyncContext;
    users.set(asyncContext, (users.get(asyncContext) ?? 0) + 1);
  }

  /** Forgets a closed container. On Node 20, every promise in the process pays for a storage until it is disabled. */
  release(container: ContainerState): void {
    if (this.isIdle) this.generated = undefined;
    const { asyncContext } = this;
    if (container.parent || !asyncContext) return;
    this.asyncContext = undefined;
    users.set(asyncContext, users.get(asyncContext)! - 1);
    if (users.get(asyncContext) === 0) asyncContext.disable?.();
  }
}

// Apart from its caller, whose every call would otherwise allocate this closure's variables.
function carry<A, R>(asyncContext: AsyncContext, context: CallContext, code: (arg: A) => R, arg: A): R {
  return asyncContext.run(context, () => code(arg));
}
