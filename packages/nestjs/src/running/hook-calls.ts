// Calls the hooks that were taken from Nest, and closes the container after them.
import { type Container, messageOf } from '@adzuki/core';
import type { Hook, Hooked } from '../app/hooks.js';
import type { ScannedApp } from '../app/read-container.js';
import type { InstanceWrapper } from '../internals.js';
import type { Graph } from '../wiring/graph.js';
import { disposeBeforeProviders } from './early-disposal.js';
import { hooksToTake, type TakenHooks } from './hook-order.js';

/** Make it once Nest has built the app. */
export class HookCalls {
  readonly #taken: TakenHooks;
  readonly #failures: unknown[] = [];
  #isClosed = false;

  constructor(
    private readonly scanned: ScannedApp,
    private readonly graph: Graph,
    private readonly container: Container,
  ) {
    this.#taken = hooksToTake(scanned, graph, container);
  }

  isTaken(wrapper: InstanceWrapper): boolean {
    return this.#taken.wrappers.has(wrapper);
  }

  async start(hook: Hook): Promise<void> {
    for (const instance of this.#taken.instances) await call(instance, hook);
  }

  beginShutdown(): void {
    if (!this.#isClosed) disposeBeforeProviders(this.scanned, this.graph, this.container);
  }

  /** A rejection would end Nest 11's shutdown early, so it waits until the beans are disposed. */
  async stop(hook: Hook, ...args: [signal?: string]): Promise<void> {
    if (this.#isClosed) return;
    for (const instance of [...this.#taken.instances].reverse())
      await call(instance, hook, ...args).catch((error: unknown) => this.#failures.push(error));
  }

  /** Disposes the beans, and then throws all that went wrong in stopping. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await this.container.close().catch((error: unknown) => this.#failures.push(error));
    const failures = this.#failures.splice(0);
    if (failures.length > 1) throw new AggregateError(failures, failures.map(messageOf).join('\n'));
    if (failures.length > 0) throw failures[0];
  }
}

async function call(instance: Hooked, hook: Hook, ...args: [signal?: string]): Promise<void> {
  if (typeof instance[hook] === 'function') await instance[hook](...args);
}
