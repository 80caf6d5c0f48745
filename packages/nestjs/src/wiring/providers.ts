import { Container, Environment, type PlannedBean } from '@adzuki/core';
import { append } from '@adzuki/core/internal';
import { type ExistingProvider, type FactoryProvider, Scope } from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import { isMarked } from '../app/needs.js';
import type { NestProvider } from '../app/nest-app.js';
import { type Graph, isSingletonBean, isTransientBean } from './graph.js';
import { classOf, type Offer } from './offers.js';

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
  supply(source: Offer | NestProvider): Promise<unknown>;
  /** The bean that several offers lead to. */
  supplyShared(offers: readonly Offer[]): Promise<unknown>;
  runnerFor(request: unknown): Promise<RequestRunner>;
}

/** Nest may put a proxy around what a provider gives, so the supplier itself is kept from it. */
export interface SupplierHolder<S = Supplier> {
  readonly supplier: S;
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
    else providers.push(forEachAsker(offer, graph));
  }

  const shared: Offer[][] = [];
  for (const [bean, offers] of bySingleton) {
    // Nest builds every singleton provider, which a lazy bean must not be unless something injects or explores it.
    const type = classOf(bean);
    if (!bean.eager && !(type && isMarked(type)) && offers.every((offer) => graph.dependentsOf(offer).length === 0)) {
      providers.push(...offers.map((offer) => forEachAsker(offer, graph)));
      continue;
    }
    // One provider with aliases, because Nest runs its hooks once for each provider that is no alias.
    const provide = Symbol(bean.name);
    providers.push({
      provide,
      inject: [SUPPLIER],
      useFactory: ({ supplier }: SupplierHolder) => supplier.supplyShared(offers),
    });
    providers.push(...offers.map(({ token }) => ({ provide: token, useExisting: provide })));
    shared.push(offers);
  }
  return { providers, shared };
}

/** Asks once, or once for each request if it must. */
export function onDemand(source: Offer | NestProvider, graph: Graph): Omit<FactoryProvider, 'provide'> {
  if (!graph.isPerRequest(source))
    return {
      scope: Scope.DEFAULT,
      inject: [SUPPLIER],
      useFactory: ({ supplier }: SupplierHolder) => supplier.supply(source),
    };
  return {
    scope: Scope.REQUEST,
    inject: [SUPPLIER, REQUEST_RUNNER],
    useFactory: ({ supplier }: SupplierHolder, run: RequestRunner) => run(() => supplier.supply(source)),
  };
}

function forEachAsker(offer: Offer, graph: Graph): FactoryProvider {
  const isShared = graph.isPerRequest(offer) && !graph.needsOf(offer).some(isTransientBean);
  return { ...onDemand(offer, graph), provide: offer.token, scope: isShared ? Scope.REQUEST : Scope.TRANSIENT };
}

const builtIns = (): FactoryProvider[] => [
  { provide: Container, inject: [SUPPLIER], useFactory: ({ supplier }: SupplierHolder) => supplier.container() },
  { provide: Environment, inject: [SUPPLIER], useFactory: ({ supplier }: SupplierHolder) => supplier.environment },
  // Nothing injects it. It keeps Nest from finishing before the container has.
  {
    provide: Symbol('Adzuki started'),
    inject: [SUPPLIER],
    useFactory: ({ supplier }: SupplierHolder) => supplier.started,
  },
  {
    provide: REQUEST_RUNNER,
    scope: Scope.REQUEST,
    inject: [SUPPLIER, REQUEST],
    useFactory: ({ supplier }: SupplierHolder, request: unknown) => supplier.runnerFor(request),
  },
];
