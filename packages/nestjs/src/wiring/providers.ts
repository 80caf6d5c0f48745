import { Container, Environment, type PlannedBean } from '@adzuki/core';
import { append } from '@adzuki/core/internal';
import { type ExistingProvider, type FactoryProvider, Scope } from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import { type Graph, isSingletonBean, isTransientBean } from './graph.js';
import type { Offer } from './offers.js';

/** The token of the {@link Supplier} of one running app. */
export const SUPPLIER = Symbol('Adzuki');
const REQUEST_RUNNER = Symbol('Adzuki request');

/** Runs code in the scope of one request. */
export type RequestRunner = <R>(work: () => R) => R;

/** What the providers of the beans call. */
export interface Supplier {
  readonly started: Promise<Container>;
  container(): Promise<Container>;
  readonly environment: Environment;
  supply(offer: Offer): Promise<unknown>;
  /** The bean that several offers lead to. */
  supplyShared(offers: readonly Offer[]): Promise<unknown>;
  runnerFor(request: unknown): Promise<RequestRunner>;
}

export interface BeanProviders {
  readonly providers: readonly (FactoryProvider | ExistingProvider)[];
  /** The offers that are aliases of one provider. */
  readonly shared: readonly (readonly Offer[])[];
}

/** A provider for each offer, in the scope that its beans need. */
export function providersFor(graph: Graph): BeanProviders {
  const providers: (FactoryProvider | ExistingProvider)[] = [...builtIns()];
  const bySingleton = new Map<PlannedBean, Offer[]>();
  for (const offer of graph.offers.values()) {
    const [bean] = graph.needsOf(offer);
    if (bean && !offer.isCollection && isSingletonBean(bean)) append(bySingleton, bean, offer);
    else providers.push(graph.isPerRequest(offer) ? perRequest(offer, graph) : onDemand(offer));
  }

  const shared: Offer[][] = [];
  for (const [bean, offers] of bySingleton) {
    // Nest builds every singleton provider, which a lazy bean must not be unless something injects it.
    if (!bean.eager && offers.every((offer) => graph.dependentsOf(offer).length === 0)) {
      providers.push(...offers.map(onDemand));
      continue;
    }
    // One provider with aliases, because Nest runs its hooks once for each provider that is no alias.
    const provide = Symbol(bean.name);
    providers.push({ provide, inject: [SUPPLIER], useFactory: (supplier: Supplier) => supplier.supplyShared(offers) });
    providers.push(...offers.map(({ token }) => ({ provide: token, useExisting: provide })));
    shared.push(offers);
  }
  return { providers, shared };
}

const onDemand = (offer: Offer): FactoryProvider => ({
  provide: offer.token,
  scope: Scope.TRANSIENT,
  inject: [SUPPLIER],
  useFactory: (supplier: Supplier) => supplier.supply(offer),
});

const perRequest = (offer: Offer, graph: Graph): FactoryProvider => ({
  provide: offer.token,
  scope: graph.needsOf(offer).some(isTransientBean) ? Scope.TRANSIENT : Scope.REQUEST,
  inject: [SUPPLIER, REQUEST_RUNNER],
  useFactory: (supplier: Supplier, run: RequestRunner) => run(() => supplier.supply(offer)),
});

const builtIns = (): FactoryProvider[] => [
  { provide: Container, inject: [SUPPLIER], useFactory: (supplier: Supplier) => supplier.container() },
  { provide: Environment, inject: [SUPPLIER], useFactory: (supplier: Supplier) => supplier.environment },
  // Nothing injects it. It keeps Nest from finishing before the container has.
  { provide: Symbol('Adzuki started'), inject: [SUPPLIER], useFactory: (supplier: Supplier) => supplier.started },
  {
    provide: REQUEST_RUNNER,
    scope: Scope.REQUEST,
    inject: [SUPPLIER, REQUEST],
    useFactory: (supplier: Supplier, request: unknown) => supplier.runnerFor(request),
  },
];
