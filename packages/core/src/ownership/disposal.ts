import type { HookMethod } from '../definitions/spec.js';
import { disposeMethodOf, isThenable } from '../model/members.js';
import { type Callable, NONE } from '../model/values.js';
import { type CallContext, contextOf } from '../state/call-stack.js';
import { disposeFailed } from '../state/failures.js';
import type { Owner, Ownership, Task } from '../state/owner.js';
import { addPending, removePending } from './owner-tree.js';
import { endOwnership } from './ownership.js';
import { reportUnheard } from './telling.js';

/** Disposing a list of instances, from last to first and one at a time. It goes on past errors. */
export class Disposal implements Task {
  pendingAt = -1;
  private readonly context: CallContext;
  /** The instance that is being disposed, and its hooks that have not run yet, last first. */
  private current: Ownership | undefined;
  private hooks: Callable[] = NONE as never[];

  constructor(
    private readonly owner: Owner,
    private readonly remaining: Ownership[],
    private readonly onDone?: (owner: Owner) => void,
  ) {
    this.context = contextOf(owner.kind === 'scope' ? owner : undefined, undefined, owner);
  }

  run(): void {
    const { owner, context } = this;
    while (this.hooks.length > 0 || this.takeNext()) {
      try {
        const result = owner.container.stack.callIn(context, true, Disposal.callNextHook, this);
        if (result !== this.current!.instance && isThenable(result)) return this.runAfter(result);
      } catch (thrown) {
        this.report(thrown);
      }
    }
    context.closing = undefined;
    removePending(owner, this);
    this.onDone?.(owner);
  }

  describeWait(): string {
    return `a destroy hook of ${this.current!.bean.nameWithPackage}`;
  }

  private runAfter(pending: PromiseLike<unknown>): void {
    addPending(this.owner, this);
    const runOn = (): void => this.run();
    Promise.resolve(pending).then(runOn, (thrown: unknown) => {
      this.report(thrown);
      runOn();
    });
  }

  private static callNextHook(this: void, { hooks, current }: Disposal): unknown {
    const hook = hooks.pop()!;
    const { instance, destroy } = current!;
    return hook === destroy!.callback ? hook(instance) : hook.call(instance);
  }

  /** Moves on to the next instance that has a hook. Its ownership ends before any runs, so a pool may hand it out at once. */
  private takeNext(): boolean {
    while (this.hooks.length === 0 && this.remaining.length > 0) {
      const ownership = this.remaining.pop()!;
      if (ownership.isOver) continue;
      endOwnership(ownership);
      this.current = ownership;
      this.hooks = hooksToRun(ownership);
    }
    return this.hooks.length > 0;
  }

  private report(thrown: unknown): void {
    reportUnheard(this.owner, disposeFailed(thrown, this.current!.bean, this.owner.container.beanPlan.environment));
  }
}

/** Last first. A method that is named in several ways comes once. */
function hooksToRun({ instance, destroy }: Ownership): Callable[] {
  const { methods, callback } = destroy!;
  const hooks: Callable[] = [];
  for (const method of methods) addOnce(hooks, hookMethodOf(instance, method));
  addOnce(hooks, callback);
  addOnce(hooks, disposeMethodOf(instance));
  return hooks.length > 1 ? hooks.reverse() : hooks;
}

function hookMethodOf(instance: unknown, { get }: HookMethod): unknown {
  try {
    return get(instance as object);
  } catch {
    return undefined;
  }
}

function addOnce(hooks: Callable[], hook: unknown): void {
  if (typeof hook === 'function' && !hooks.includes(hook as Callable)) hooks.push(hook as Callable);
}

/** Disposes at once what nobody will get. The owner waits for that before it disposes anything else. */
export function discard(owner: Owner, ownerships: Ownership[], onDone?: () => void): void {
  if (ownerships.length === 0) return onDone?.();
  const disposal = new Disposal(owner, ownerships, onDone);
  addPending(owner, disposal);
  disposal.run();
}
