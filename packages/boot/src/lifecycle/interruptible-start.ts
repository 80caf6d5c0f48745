import { type Container, type Logger, type Plan, type Problem, refuse } from '@adzuki/core';
import { loggerOf } from './logger.js';
import { type Closable, SignalListener } from './signals.js';
import { problemsBehind, startLifecycle } from './start.js';
import type { Watchdog } from './watchdog.js';

/** Starts a container, and hands it over before any bean is built. */
export type Build = (plan: Plan, beforeBuilding?: (container: Container) => void) => Promise<Container>;

const INTERRUPTED: Problem = { code: 'container-closed', message: 'A signal came during the start.' };

/** Plans, builds and starts an app that a signal may close at any moment, during the start or after it. */
export class InterruptibleStart implements Closable {
  /** The one that was given, until the container can be asked for its own. */
  logger: Logger;
  readonly #signals: SignalListener;
  readonly #starting: Promise<Container>;
  #container: Container | undefined;

  constructor(
    makePlan: () => Promise<Plan>,
    build: Build,
    readonly watchdog: Watchdog,
    logger: Logger,
  ) {
    this.logger = logger;
    this.#signals = new SignalListener(this, watchdog.shutdownTimeout);
    this.#starting = watchdog.watchStart(() => this.#start(makePlan, build));
  }

  /** After a signal it never settles: the caller must neither go on, nor fail while the app is closing. */
  async outcome(): Promise<Container> {
    try {
      return await this.#starting;
    } catch (thrown) {
      if (this.#signals.isSignalled) return untilExit();
      this.#signals.release();
      throw thrown;
    }
  }

  async close(): Promise<readonly Problem[]> {
    this.watchdog.end('start');
    // Nothing is built yet, and a module that is loading is not worth the wait.
    if (!this.#container) {
      exitWhenIdle();
      return [];
    }
    const ofClosing = await this.#container.close().then(() => [], problemsBehind);
    const ofStarting = await this.#starting.then(() => [], problemsBehind);
    // A start that is cut off says so, which is no fault, and repeats the problems of closing.
    const faults = ofStarting.filter(({ code }) => code !== INTERRUPTED.code);
    return [...new Set([...faults, ...ofClosing])];
  }

  async #start(makePlan: () => Promise<Plan>, build: Build): Promise<Container> {
    const plan = await makePlan();
    await this.#stopIfSignalled();
    const container = await build(plan, (unbuilt) => {
      this.#container = unbuilt;
    });
    this.logger = loggerOf(container);
    await this.#stopIfSignalled();
    // Until then a signal joins the closing that is under way, and does not cut it off.
    this.watchdog.onClosed = () => this.#signals.release();
    await startLifecycle(container);
    await this.#stopIfSignalled();
    return container;
  }

  async #stopIfSignalled(): Promise<void> {
    await this.#signals.poll();
    if (this.#signals.isSignalled) refuse(INTERRUPTED);
  }
}

/** Left to end by itself, Node would report the caller's top-level await as unsettled, with exit code 13. */
function exitWhenIdle(): void {
  process.once('beforeExit', () => process.exit());
}

function untilExit(): Promise<never> {
  exitWhenIdle();
  return new Promise(() => undefined);
}
