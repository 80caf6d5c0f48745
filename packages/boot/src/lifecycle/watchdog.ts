import type { Container, Logger } from '@adzuki/core';
import { type ContainerInternals, formatWarning, internalsOf, listOf } from '@adzuki/core/internal';
import { loading } from '../discovery/modules.js';
import type { AppLog } from './app-log.js';

const SLOW_START = 10_000;

type Stage = 'start' | 'close';

/** One listener serves all apps, of which a test may have many. */
const watching = new Set<Watchdog>();

function onOutOfWork(): void {
  for (const watchdog of watching) watchdog.noteOutOfWork();
}

/** Says what an app waits for when it is slow to start or to close, and when the process runs out of work meanwhile. */
export class Watchdog {
  readonly #log: AppLog;
  readonly #logger: Logger;
  /** The stages that are under way, each with the timer that finds it slow. */
  readonly #stages = new Map<Stage, NodeJS.Timeout>();
  #container: ContainerInternals | undefined;
  #stalledOn: string | undefined;
  /** Called when the container has closed. */
  onClosed: (() => void) | undefined;

  constructor(
    log: AppLog,
    logger: Logger,
    readonly shutdownTimeout: number,
  ) {
    this.#log = log;
    this.#logger = logger;
  }

  /** Completes "waiting for ...". */
  get waits(): string {
    const waits = this.#container?.waits() ?? Array.from(loading, ({ file }) => `the module ${file}`);
    return listOf(waits, 'and', 20) || 'its plan';
  }

  async watchStart<T>(start: () => Promise<T>): Promise<T> {
    this.#begin('start', SLOW_START);
    try {
      return await start();
    } finally {
      this.end('start');
    }
  }

  /** Must be called before any bean is built. */
  watch(container: Container): void {
    this.#container = internalsOf(container);
    this.#container?.whileClosing(() => {
      this.#log.stopHolding();
      this.#begin('close', this.shutdownTimeout);
      return () => {
        this.end('close');
        this.onClosed?.();
      };
    });
  }

  end(stage: Stage): void {
    clearTimeout(this.#stages.get(stage));
    this.#stages.delete(stage);
    if (this.#stages.size === 0) watching.delete(this);
    if (watching.size === 0) process.off('beforeExit', onOutOfWork);
  }

  /** Writes what nobody has been told yet. */
  logProblems(): void {
    this.#log.stopHolding();
    this.#container?.logProblems();
  }

  noteOutOfWork(): void {
    const { waits } = this;
    // Another listener of this event may yet bring work, so the loop gets one more turn.
    if (this.#stalledOn !== waits) {
      this.#stalledOn = waits;
      return void setImmediate(() => undefined);
    }
    const stage = this.#stages.has('close') ? 'close' : 'start';
    this.end('start');
    this.end('close');
    process.exitCode = 1;
    this.logProblems();
    const message = `The process has run out of work, while the ${stage} is still waiting for ${waits}.`;
    this.#logger.error(formatWarning({ code: 'stalled', message, cure: 'Look for a promise that nothing settles.' }));
  }

  #begin(stage: Stage, slowAfter: number): void {
    const reportSlow = (): void => {
      this.#log.stopHolding();
      const message = `After ${slowAfter / 1000} seconds, the ${stage} is still waiting for ${this.waits}.`;
      this.#logger.warn(formatWarning({ code: stage === 'start' ? 'slow-start' : 'slow-close', message }));
    };
    this.#stages.set(stage, setTimeout(reportSlow, slowAfter).unref());
    if (watching.size === 0) process.on('beforeExit', onOutOfWork);
    watching.add(this);
  }
}
