import { type Container, type Key, Logger, type Plan } from '@adzuki/core';
import { startContainer } from '@adzuki/core/internal';
import { LogDestination } from './keys.js';
import { loggerOf } from './logger.js';

type Level = keyof Logger;

const CONSOLE: Logger = {
  debug: () => undefined,
  info: (message) => console.info(message),
  warn: (message) => console.warn(message),
  error: (message) => console.error(message),
};

/**
 * The container's logger where the app gives none as an option. It writes to the app's `Logger` bean, or else to a
 * starter's. The first warnings come before any bean is built, so it holds them until that one is, or the start is over.
 */
export class AppLog implements Logger {
  readonly #parent: Container | undefined;
  readonly #held: [Level, string][] = [];
  #awaited: { readonly container: Container; readonly key: Key } | undefined;
  #destination: Logger | undefined;
  #isHolding = true;
  #isWriting = false;

  constructor(parent: Container | undefined) {
    this.#parent = parent;
  }

  get #fallback(): Logger {
    return this.#parent ? loggerOf(this.#parent) : CONSOLE;
  }

  readonly debug = (message: string): void => this.#log('debug', message);
  readonly info = (message: string): void => this.#log('info', message);
  readonly warn = (message: string): void => this.#log('warn', message);
  readonly error = (message: string): void => this.#log('error', message);

  /** Like core's `startContainer`. By its end nothing is held. */
  async startContainer(plan: Plan, beforeBuilding?: (container: Container) => void): Promise<Container> {
    try {
      return await startContainer(plan, (unbuilt) => {
        this.#awaitDestination(unbuilt);
        beforeBuilding?.(unbuilt);
      });
    } finally {
      this.#release();
    }
  }

  #awaitDestination(container: Container): void {
    const key = [Logger, LogDestination].find((each) => isProvidedIn(container, each));
    if (!key) return;
    this.#awaited = { container, key };
    process.once('exit', this.#release);
    // Another bean may take long to build, or never finish.
    setImmediate(() => this.#releaseIfBuilt());
  }

  /** Writes what it holds, and holds no more. */
  readonly #release = (): void => {
    if (!this.#awaited) return;
    const { container, key } = this.#awaited;
    this.#awaited = undefined;
    process.off('exit', this.#release);
    this.#destination = attempt(() => container.get(key) as Logger);
    this.#flush();
  };

  /** For a start that is slow or has failed: until the destination is built, lines go to the fallback. */
  stopHolding(): void {
    this.#releaseIfBuilt();
    this.#isHolding = false;
    this.#flush();
  }

  #flush(): void {
    for (const [level, message] of this.#held.splice(0)) this.#write(level, message);
  }

  #releaseIfBuilt(): void {
    const awaited = this.#awaited;
    if (awaited && attempt(() => awaited.container.peek(awaited.key))) this.#release();
  }

  #log(level: Level, message: string): void {
    this.#releaseIfBuilt();
    if (this.#awaited && this.#isHolding) this.#held.push([level, message]);
    else this.#write(level, message);
  }

  /** The destination may be disposed by now, or may itself write to the container's logger. */
  #write(level: Level, message: string): void {
    if (!this.#destination || this.#isWriting) return this.#fallback[level](message);
    this.#isWriting = true;
    try {
      this.#destination[level](message);
    } catch {
      this.#fallback[level](message);
    } finally {
      this.#isWriting = false;
    }
  }
}

/** An ancestor's bean is reached through the ancestor's logger. */
const isProvidedIn = ({ plan }: Container, key: Key): boolean =>
  plan.beans.some((bean) => bean.status === 'active' && bean.keys.includes(key));

/** A bean that is out of reach must fail no log line. */
function attempt<T>(fetch: () => T): T | undefined {
  try {
    return fetch();
  } catch {
    return undefined;
  }
}
