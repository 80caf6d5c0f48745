import type { Logger, Scope } from '../api.js';
import { tellUnlessClosedSoon } from '../engine/start.js';
import type { Problem } from '../model/problem.js';
import { isObject } from '../model/values.js';
import { whenClosed } from '../ownership/closing.js';
import { inDisposalOrder } from '../ownership/disposal-order.js';
import { discard } from '../ownership/disposal.js';
import { logProblems, noteWait, waitsOf } from '../ownership/telling.js';
import type { PlannedBean } from '../plan/planned-bean.js';
import { callingBuild } from '../state/call-stack.js';
import type { ContainerState } from '../state/owner.js';
import { STATE } from './container.js';

/** What the packages that open scopes and watch over an app need to know of a container. */
export interface ContainerInternals {
  readonly logger: Logger;
  readonly hasAsyncContext: boolean;
  isCurrent(scope: Scope): boolean;
  /** The bean whose unfinished build the caller is a part of. */
  callingBean(): PlannedBean | undefined;
  /** The beans that it will dispose an instance of. */
  beansToDispose(): PlannedBean[];
  /** Disposes some beans ahead of `close`, in the same order. Failures are logged. */
  disposeEarly(beans: readonly PlannedBean[]): Promise<void>;
  /** The app's code that it is waiting for, such as "the factory of cache". */
  waits(): string[];
  /** Adds to those, until what it gives is called. Closing waits for that. */
  noteWait(description: string): () => void;
  /** Logs what has gone wrong in closing it, for a process that will not live to hear `close` reject. */
  logProblems(): void;
  /** Logs why a start failed, unless the container, which must be closing, has closed soon. */
  tellUnlessClosedSoon(problems: readonly Problem[]): void;
  /** `begin` is called when closing begins, and what it gives when that has ended. */
  whileClosing(begin: () => () => void): void;
}

/** `undefined` for anything but a container of this version. */
export function internalsOf(container: unknown): ContainerInternals | undefined {
  const state = isObject(container) ? (container as { [STATE]?: ContainerState })[STATE] : undefined;
  if (!state) return undefined;
  return {
    logger: state.logger,
    // One that has closed refuses a scope for that reason.
    hasAsyncContext: state.stack.asyncContext !== undefined || state.status === 'closed',
    isCurrent: (scope: unknown) => state.stack.currentScope === scope,
    callingBean: () => callingBuild(state.stack.identifyCaller())?.bean?.linked,
    beansToDispose: () => (state.owned ?? []).map(({ bean }) => bean),
    disposeEarly(beans) {
      const due = inDisposalOrder(state).filter(({ bean }) => beans.includes(bean));
      return new Promise((resolve) => discard(state, due, () => resolve()));
    },
    waits: () => waitsOf(state),
    noteWait: (description) => noteWait(state, description),
    logProblems: () => logProblems(state),
    tellUnlessClosedSoon: (problems) => tellUnlessClosedSoon(state, problems),
    whileClosing(begin) {
      state.onCloseRequested = () => whenClosed(state, begin());
    },
  };
}
