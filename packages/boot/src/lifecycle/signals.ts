import { setImmediate as nextTurn } from 'node:timers/promises';
import { AdzukiError, type Logger, type Problem } from '@adzuki/core';
import type { Watchdog } from './watchdog.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

// Under a launcher such as npm, one Ctrl-C arrives twice: from the terminal, and passed on.
const ECHO_MILLISECONDS = 1000;

/** Marks the listener of an app that is not closed yet, for other apps and other installed copies to see. */
const OPEN_APP = Symbol.for('adzuki.open-app.v1');

const isOpenApp = (listener: object): boolean => OPEN_APP in listener;

/** What a signal closes. */
export interface Closable {
  readonly logger: Logger;
  readonly watchdog: Watchdog;
  /** Resolves with what went wrong. */
  close(): Promise<readonly Problem[]>;
}

/** Closes an app on SIGINT or SIGTERM, and sees to it that the process has ended `timeout` milliseconds later. */
export class SignalListener {
  readonly #app: Closable;
  readonly #timeout: number;
  readonly #listener = Object.assign((signal: NodeJS.Signals) => this.#onSignal(signal), { [OPEN_APP]: true });
  #signalledAt: number | undefined;
  /** The events that lost a listener just now. A `once` listener ahead of ours is gone by the time that ours runs. */
  readonly #justLeft = new Set<string | symbol>();
  readonly #onRemoval = (event: string | symbol): void => {
    this.#justLeft.add(event);
    queueMicrotask(() => this.#justLeft.delete(event));
  };

  constructor(app: Closable, timeout: number) {
    this.#app = app;
    this.#timeout = timeout;
    for (const signal of SIGNALS) process.on(signal, this.#listener);
    process.on('removeListener', this.#onRemoval);
  }

  get isSignalled(): boolean {
    return this.#signalledAt !== undefined;
  }

  /** Lets in a signal that came while synchronous code ran. Node polls for it between two turns of the event loop. */
  async poll(): Promise<void> {
    await nextTurn();
    await nextTurn();
  }

  /** Stops listening, unless a signal is being dealt with. */
  release(): void {
    if (!this.isSignalled) this.#stopListening();
  }

  #stopListening(): void {
    process.off('removeListener', this.#onRemoval);
    for (const signal of SIGNALS) process.off(signal, this.#listener);
  }

  #onSignal(signal: NodeJS.Signals): void {
    if (this.#signalledAt === undefined) {
      this.#signalledAt = performance.now();
      void this.#shutDown(signal);
    } else if (performance.now() - this.#signalledAt > ECHO_MILLISECONDS) {
      this.#cutShort(`it got another signal, ${signal}`);
    }
  }

  async #shutDown(signal: NodeJS.Signals): Promise<void> {
    const isHeardElsewhere = this.#justLeft.has(signal) || !process.listeners(signal).every(isOpenApp);
    const deadline = setTimeout(() => this.#onDeadline(signal), this.#timeout);
    const problems = await this.#app.close();
    if (problems.length > 0) {
      process.exitCode = 1;
      this.#app.logger.error(new AdzukiError(problems, { action: 'close cleanly' }).message);
    }
    this.#stopListening();
    if (!isHeardElsewhere && process.listenerCount(signal) === 0) process.exit();
    // Another listener, such as a second app's, may be at work. It has until the deadline, but need not use it.
    deadline.unref();
  }

  #onDeadline(signal: NodeJS.Signals): void {
    const late = `${this.#timeout} ms have passed since ${signal}, which is its shutdownTimeout`;
    const someAppIsOpen = process.listeners(signal).some(isOpenApp);
    if (someAppIsOpen) this.#cutShort(late);
    const note = `Adzuki has closed, and now ends the process: ${late}, and another listener has not ended it.`;
    this.#exit('warn', note);
  }

  #cutShort(why: string): never {
    process.exitCode = 1;
    const { watchdog } = this.#app;
    watchdog.logProblems();
    this.#exit('error', `Adzuki did not finish closing: ${why}. It was waiting for ${watchdog.waits}.`);
  }

  #exit(level: 'warn' | 'error', message: string): never {
    const line = `${message} [shutdown-cut-short]`;
    try {
      this.#app.logger[level](line);
    } catch {
      // The logger may be a bean that is disposed by now, and the process must end all the same.
      console[level](line);
    }
    process.exit();
  }
}
