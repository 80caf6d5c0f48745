import { startLifecycle, stopLifecycle } from '@adzuki/boot';
import { messageOf } from '@adzuki/core';
import { Inject, Module, type Type } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { isBean, isTransientBean } from '../wiring/graph.js';
import { SUPPLIER } from '../wiring/providers.js';
import type { Connection } from './connection.js';
import type { Hook, Hooked } from './hook-order.js';
import { NestContext } from './requests.js';

/** The classes of the adapter's two modules. Their places in the app decide when Nest calls their hooks. */
export function hookModules(): { wrapper: Type; beans: Type } {
  /** Above the app's root, so Nest bootstraps it last and destroys it first. */
  class AdzukiModule {
    constructor(private readonly connection: Connection) {}

    async onApplicationBootstrap(): Promise<void> {
      await startLifecycle(await this.connection.started);
    }

    async onModuleDestroy(): Promise<void> {
      // A rejection here would end Nest's shutdown early. `close` reports the same failure at the end.
      await stopLifecycle(await this.connection.started).catch(() => undefined);
    }
  }

  /** Nest starts it first and shuts it down last. It calls the hooks that were taken from Nest. */
  class AdzukiBeans {
    readonly #failures: unknown[] = [];
    #isClosed = false;

    constructor(
      private readonly connection: Connection,
      private readonly http: HttpAdapterHost,
    ) {}

    async configure(): Promise<void> {
      if (usesScopes(this.connection)) (await this.connection.requests()).serve(this.http.httpAdapter);
    }

    onModuleInit(): Promise<void> {
      return this.#start('onModuleInit');
    }

    onApplicationBootstrap(): Promise<void> {
      return this.#start('onApplicationBootstrap');
    }

    onModuleDestroy(): Promise<void> {
      return this.#stop('onModuleDestroy');
    }

    beforeApplicationShutdown(signal?: string): Promise<void> {
      return this.#stop('beforeApplicationShutdown', signal);
    }

    async onApplicationShutdown(signal?: string): Promise<void> {
      await this.#stop('onApplicationShutdown', signal);
      this.#isClosed = true;
      await (await this.connection.started).close().catch((error: unknown) => this.#failures.push(error));
      const failures = this.#failures.splice(0);
      if (failures.length > 1) throw new AggregateError(failures, failures.map(messageOf).join('\n'));
      if (failures.length > 0) throw failures[0];
    }

    async #start(hook: Hook): Promise<void> {
      for (const instance of this.connection.takenHooks().instances) await call(instance, hook);
    }

    /** A rejection would end Nest 11's shutdown early, so it waits until the beans are disposed. */
    async #stop(hook: Hook, ...args: [signal?: string]): Promise<void> {
      if (this.#isClosed) return;
      for (const instance of [...this.connection.takenHooks().instances].reverse())
        await call(instance, hook, ...args).catch((error: unknown) => this.#failures.push(error));
    }
  }

  return { wrapper: asModule(AdzukiModule, [SUPPLIER]), beans: asModule(AdzukiBeans, [SUPPLIER, HttpAdapterHost]) };
}

async function call(instance: Hooked, hook: Hook, ...args: [signal?: string]): Promise<void> {
  if (typeof instance[hook] === 'function') await instance[hook](...args);
}

/** A request's scope holds its request beans, and the transient beans that are made for its providers. */
function usesScopes({ graph }: Connection): boolean {
  const beans = graph.nodes.filter(isBean).filter(({ keys }) => !keys.includes(NestContext));
  const transients = beans.filter((bean) => isTransientBean(bean) && !bean.external);
  return [...beans, ...graph.above(transients)].some((node) => graph.isPerRequest(node));
}

function asModule(type: Type, inject: readonly (symbol | Type)[]): Type {
  inject.forEach((token, index) => Inject(token)(type, undefined, index));
  Module({})(type);
  return type;
}
