// Knows which cached value the calling code is making, also after an await. One storage serves all hosts, since a parent
// and a child share bindings.
import type { HostTask } from '@adzuki/core/host';
import { newStorage, type Storage } from './platform.js';

let storage: Storage | undefined;
let pendingCount = 0;
let isReleaseDue = false;

export const currentTask = (): Task | undefined => storage?.getStore() as Task | undefined;

/** Runs code as part of a task, or of none. */
export function within<R>(task: Task | undefined, code: () => R): R {
  if (!storage || task === currentTask()) return code();
  releaseSoon();
  return storage.run(task, code);
}

export class Task implements HostTask {
  readonly name: undefined;
  /** That of the code which began it. */
  readonly outer: Task | undefined = currentTask();
  status: 'starting' | 'pending' | 'settled' = 'starting';
  fail?: (error: Error) => void;

  constructor(readonly id: unknown) {}

  get isSettled(): boolean {
    return this.status === 'settled';
  }

  /** What the caller runs or starts from now until `leave` is part of the task. */
  enter(): void {
    storage ??= newStorage();
    switchTo(this);
  }

  /** The task lasts until its result has settled. */
  leave(result: unknown): void {
    switchTo(this.outer);
    this.status = result instanceof Promise ? 'pending' : 'settled';
    if (!(result instanceof Promise)) return;
    const settle = (): void => {
      this.status = 'settled';
      pendingCount--;
      releaseSoon();
    };
    pendingCount++;
    result.then(settle, settle);
  }
}

function switchTo(task: Task | undefined): void {
  try {
    storage?.enterWith(task);
    releaseSoon();
  } catch {
    // workerd has the method, but only to throw. As in a browser, no task is known there.
    storage = undefined;
  }
}

/** On Node 20 an enabled storage slows every promise. By the next microtask each task is pending, or is over. */
function releaseSoon(): void {
  if (isReleaseDue) return;
  isReleaseDue = true;
  void Promise.resolve().then(() => {
    isReleaseDue = false;
    if (pendingCount === 0) storage?.disable?.();
  });
}
