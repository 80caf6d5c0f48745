import type { HookMethod } from '../../definitions/spec.js';
import { disposeMethodOf, isThenable } from '../../model/members.js';
import type { Problem } from '../../model/problem.js';
import { type Callable, NONE } from '../../model/values.js';
import { callIn, contextOf } from '../model/context.js';
import { disposeFailed } from '../model/failures.js';
import type { CallContext, Owner, Ownership } from '../model/state.js';
import { attach, goOnIfIdle, reportUnheard, workOf } from './owner.js';
import { endOwnership } from './ownership.js';

/** Disposing a list of instances, from last to first and one at a time. It goes on past errors. */
export class Disposal {
  problems: Problem[] | undefined;
  private readonly context: CallContext;
  /** The instance that is being disposed, and its hooks that have not run yet, last first. */
  private current: Ownership | undefined;
  private hooks: Callable[] = NONE as never[];

  constructor(
    private readonly owner: Owner,
    private readonly remaining: Ownership[],
  ) {
    this.context = contextOf(owner.kind === 'scope' ? owner : undefined, undefined, owner);
  }

  /** Gives a promise, which never rejects, only if a hook is asynchronous. */
  run(): Promise<void> | undefined {
    const pending = this.runUntilAsync();
    return pending && this.finish(pending);
  }

  private async finish(first: PromiseLike<unknown>): Promise<void> {
    for (let pending: PromiseLike<unknown> | undefined = first; pending; pending = this.runUntilAsync()) {
      try {
        await pending;
      } catch (thrown) {
        this.note(thrown);
      }
    }
  }

  private runUntilAsync(): PromiseLike<unknown> | undefined {
    const { tree } = this.owner.container;
    while (this.hooks.length > 0 || this.takeNext()) {
      try {
        const result = callIn(tree, this.context, true, Disposal.callNextHook, this);
        if (result !== this.current!.instance && isThenable(result)) return result;
      } catch (thrown) {
        this.note(thrown);
      }
    }
    this.context.closing = undefined;
    return undefined;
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

  private note(thrown: unknown): void {
    this.problems ??= [];
    this.problems.push(...disposeFailed(thrown, this.current!.bean, this.owner.container.beanPlan.environment));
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
export function discard(owner: Owner, ownerships: Ownership[]): void {
  if (ownerships.length === 0) return;
  const disposal = new Disposal(owner, ownerships);
  const end = (): void => {
    reportUnheard(owner, disposal.problems ?? NONE);
    workOf(owner).discards--;
    goOnIfIdle(owner);
  };
  workOf(owner).discards++;
  attach(owner);
  const pending = disposal.run();
  if (pending) void pending.then(end);
  else end();
}
