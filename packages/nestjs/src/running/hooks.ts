import { startLifecycle, stopLifecycle } from '@adzuki/boot';
import { Inject, Module, type Type } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { isBean } from '../wiring/graph.js';
import { SUPPLIER } from '../wiring/providers.js';
import type { Connection } from './connection.js';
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

  /** Global and scanned first, so Nest shuts it down last. */
  class AdzukiBeans {
    constructor(
      private readonly connection: Connection,
      private readonly http: HttpAdapterHost,
    ) {}

    async configure(): Promise<void> {
      if (usesScopes(this.connection)) (await this.connection.requests()).serve(this.http.httpAdapter);
    }

    async onApplicationShutdown(): Promise<void> {
      await (await this.connection.started).close();
    }
  }

  return { wrapper: asModule(AdzukiModule, [SUPPLIER]), beans: asModule(AdzukiBeans, [SUPPLIER, HttpAdapterHost]) };
}

function usesScopes({ graph }: Connection): boolean {
  return graph.nodes.some((node) => isBean(node) && graph.isPerRequest(node) && !node.keys.includes(NestContext));
}

function asModule(type: Type, inject: readonly (symbol | Type)[]): Type {
  inject.forEach((token, index) => Inject(token)(type, undefined, index));
  Module({})(type);
  return type;
}
