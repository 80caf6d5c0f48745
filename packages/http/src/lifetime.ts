import { messageOf, type Problem, type Scope } from '@adzuki/core';
import { formatWarning } from '@adzuki/core/internal';
import type { Settings } from './options.js';
import { runInScope } from './run-in-scope.js';
import { startTimer } from './timer.js';

export type Limit = 'drainTimeout' | 'idleTimeout';

/** One request's scope. It closes, once, when the response and all tracked work are done, or when a limit runs out. */
export class Lifetime {
  /** Resolves when the scope's beans are disposed. It never rejects. */
  readonly closed: Promise<void>;
  readonly #scope: Scope;
  readonly #timers = new Set<() => void>();
  #onClosed!: () => void;
  #running = 0;
  #responseIsDone = false;
  #isOpen = true;

  constructor(
    readonly settings: Settings,
    request: object,
  ) {
    this.#scope = settings.container.createScope(settings.values?.(request as never) as []);
    this.closed = new Promise((resolve) => (this.#onClosed = resolve));
  }

  get isCurrent(): boolean {
    return this.#isOpen && this.settings.isCurrent(this.#scope);
  }

  get isRunning(): boolean {
    return this.#running > 0;
  }

  /** Runs code in this request's scope, whichever is current. */
  run<R>(work: () => R): R {
    return runInScope(this.settings.container, this.#scope, work);
  }

  /** Keeps the scope open until the function that it gives is called, once. */
  hold(): () => void {
    this.#running++;
    return () => {
      this.#running--;
      this.#closeIfDone();
    };
  }

  /** Like `run`, and keeps the scope open until the code's promise has settled. */
  track<R>(work: () => Promise<R>): Promise<R> {
    const release = this.hold();
    return this.run(work).finally(release);
  }

  responseIsDone(): void {
    this.#responseIsDone = true;
    this.#closeIfDone();
  }

  /** Acts when a limit has run out, unless the scope has closed or the function that it gives was called. */
  after(limit: Limit, act: () => void): () => void {
    if (!this.#isOpen) return () => undefined;
    const stop = startTimer(this.settings[limit], act);
    this.#timers.add(stop);
    return () => {
      this.#timers.delete(stop);
      stop();
    };
  }

  /** Nobody is listening any more, so what is still at work gets a limited time. */
  drain(): void {
    this.after('drainTimeout', () => (this.isRunning ? this.cutShort('drainTimeout') : this.#close()));
  }

  /** Closes the scope under a handler, and says so. */
  cutShort(limit: Limit): void {
    this.#close();
    this.settings.logger.warn(formatWarning(overdue(limit, this.settings[limit])));
  }

  #closeIfDone(): void {
    if (this.#responseIsDone && !this.isRunning) this.#close();
  }

  #close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    for (const stop of this.#timers) stop();
    void this.#scope
      .close()
      .catch((error: unknown) => this.settings.logger.error(messageOf(error)))
      .then(this.#onClosed, this.#onClosed);
  }
}

const overdue = (limit: Limit, milliseconds: number): Problem => ({
  code: 'scope-cut-short',
  message: `A request's scope was closed after a wait of ${milliseconds} ms for its handler.`,
  cure: `Look for a handler that never answers or never settles, or raise ${limit}.`,
});
