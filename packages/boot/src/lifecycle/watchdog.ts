import type { Container, Logger } from '@adzuki/core';
import { type ContainerInternals, formatWarning, internalsOf, listOf } from '@adzuki/core/internal';
import type { AppLog } from './app-log.js';

const SLOW_START_SECONDS = 10;

/** One listener serves all apps, of which a test may have many. */
const watching = new Set<Watchdog>();

function onOutOfWork(): void {
  for (const watchdog of watching) watchdog.reportStall();
}

/** Says what an app waits for, when its start is slow, and when the process runs out of work while it starts or closes. */
export class Watchdog {
  readonly #log: AppLog;
  readonly #logger: Logger;
  #container: ContainerInternals | undefined;
  #slowStart: NodeJS.Timeout | undefined;
  #isClosing = false;

  constructor(log: AppLog, logger: Logger) {
    this.#log = log;
    this.#logger = logger;
  }

  /** Completes "waiting for ...". */
  get waits(): string {
    if (!this.#container) return 'its modules to load';
    return listOf(this.#container.waits(), 'and', 20) || 'nothing that it knows of';
  }

  async watchStart<T>(start: () => Promise<T>): Promise<T> {
    this.#slowStart = setTimeout(() => this.#reportSlowStart(), SLOW_START_SECONDS * 1000).unref();
    this.#update();
    try {
      return await start();
    } finally {
      this.stopWatchingStart();
    }
  }

  stopWatchingStart(): void {
    clearTimeout(this.#slowStart);
    this.#slowStart = undefined;
    this.#update();
  }

  /** Must be called before any bean is built. */
  watch(container: Container): void {
    this.#container = internalsOf(container);
    const setClosing = (isClosing: boolean): void => {
      this.#isClosing = isClosing;
      this.#update();
    };
    this.#container?.whileClosing(() => {
      this.#log.stopHolding();
      setClosing(true);
      return () => setClosing(false);
    });
  }

  /** For a process that is about to end. */
  logProblems(): void {
    this.#log.stopHolding();
    this.#container?.logProblems();
  }

  reportStall(): void {
    const stage = this.#isClosing ? 'closing' : 'starting';
    this.#isClosing = false;
    this.stopWatchingStart();
    process.exitCode = 1;
    this.logProblems();
    const message = `The process has run out of work while Adzuki was ${stage}, and waiting for ${this.waits}.`;
    this.#logger.error(formatWarning({ code: 'stalled', message, cure: 'Look for a promise that nothing settles.' }));
  }

  #reportSlowStart(): void {
    this.#log.stopHolding();
    const message = `After ${SLOW_START_SECONDS} seconds, the start is still waiting for ${this.waits}.`;
    this.#logger.warn(formatWarning({ code: 'slow-start', message }));
  }

  #update(): void {
    if (this.#slowStart || this.#isClosing) watching.add(this);
    else watching.delete(this);
    process.off('beforeExit', onOutOfWork);
    if (watching.size > 0) process.on('beforeExit', onOutOfWork);
  }
}
