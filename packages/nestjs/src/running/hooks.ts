import { startLifecycle, stopLifecycle } from '@adzuki/boot';
import { Inject, Module, type Type } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { isBean, isTransientBean } from '../wiring/graph.js';
import { SUPPLIER, type SupplierHolder } from '../wiring/providers.js';
import type { Connection } from './connection.js';
import { NestContext } from './requests.js';

/** The classes of the adapter's two modules. Their places in the app decide when Nest calls their hooks. */
export function hookModules(): { wrapper: Type; beans: Type } {
  /** Above the app's root, so Nest bootstraps it last and destroys it first. */
  class AdzukiModule {
    constructor(private readonly held: SupplierHolder<Connection>) {}

    async onApplicationBootstrap(): Promise<void> {
      await startLifecycle(await this.held.supplier.started);
    }

    async onModuleDestroy(): Promise<void> {
      // A rejection here would end Nest's shutdown early. `close` reports the same failure at the end.
      await stopLifecycle(await this.held.supplier.started).catch(() => undefined);
      this.held.supplier.hooks.beginShutdown();
    }
  }

  /** Nest starts it first and shuts it down last. It calls the hooks that were taken from Nest. */
  class AdzukiBeans {
    constructor(
      private readonly held: SupplierHolder<Connection>,
      private readonly http: HttpAdapterHost,
    ) {}

    async configure(): Promise<void> {
      const connection = this.held.supplier;
      if (usesScopes(connection)) (await connection.requests()).serve(this.http.httpAdapter);
    }

    onModuleInit(): Promise<void> {
      return this.held.supplier.hooks.start('onModuleInit');
    }

    onApplicationBootstrap(): Promise<void> {
      return this.held.supplier.hooks.start('onApplicationBootstrap');
    }

    onModuleDestroy(): Promise<void> {
      return this.held.supplier.hooks.stop('onModuleDestroy');
    }

    beforeApplicationShutdown(signal?: string): Promise<void> {
      return this.held.supplier.hooks.stop('beforeApplicationShutdown', signal);
    }

    async onApplicationShutdown(signal?: string): Promise<void> {
      const { hooks } = this.held.supplier;
      await hooks.stop('onApplicationShutdown', signal);
      await hooks.close();
    }
  }

  return { wrapper: asModule(AdzukiModule, [SUPPLIER]), beans: asModule(AdzukiBeans, [SUPPLIER, HttpAdapterHost]) };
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
