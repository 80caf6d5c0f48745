import { problemsOf } from '../model/errors/adzuki-error.js';
import { sentence } from '../model/errors/wording.js';
import type { Problem } from '../model/problem.js';
import type { Store } from './store.js';

export type Listener = (changed: readonly string[]) => void;

/** What a reload needs of an environment to tell it of changes. */
export interface Observer {
  readonly store: Store;
  readonly listeners: ReadonlySet<Listener> | undefined;
  readonly isClosed: (() => boolean) | undefined;
  redact(text: string): string;
}

/** Calls every listener, and gives the problems of those that threw. */
export function notify(observer: Observer, changed: readonly string[]): Problem[] {
  if (changed.length === 0 || observer.isClosed?.()) return [];
  const describeFailure = (message: string): Problem => ({
    code: 'listener-failed',
    message: `A listener threw: ${sentence(observer.redact(message))}`,
    cure: 'The new values are in force, and the other listeners were called.',
  });
  const problems: Problem[] = [];
  for (const listener of Array.from(observer.listeners ?? [])) {
    try {
      listener(changed);
    } catch (thrown) {
      problems.push(...problemsOf(thrown, describeFailure));
    }
  }
  return problems;
}
