// Adds the beans to an app that Nest has scanned. Their module imports none of the app's, so no order changes.
import { AdzukiError } from '@adzuki/core';
import { planHost } from '@adzuki/core/host';
import { readContainer } from './app/read-container.js';
import type { Module, Scan } from './internals.js';
import { type Blueprint, Connection } from './running/connection.js';
import { rivals } from './wiring/checks.js';
import { useBeansAsEnhancers } from './wiring/enhancers.js';
import { forwardDisplacers } from './wiring/forwards.js';
import { Graph, isBean } from './wiring/graph.js';
import { NestHost } from './wiring/nest-host.js';
import { classOf, offersOf } from './wiring/offers.js';
import { providersFor, SUPPLIER, type SupplierHolder } from './wiring/providers.js';

/** `wrapper` is the module that `forRoot` gave. */
export function install(scan: Scan, wrapper: Module, options: Blueprint['options']): void {
  const [beansModule, root] = [...wrapper.imports] as [Module, Module];
  wrapper.exports.add(root.metatype);
  const layout = { wrapper, beansModule, root, factories: new Map(), enhancers: new Map<unknown, Function>() };
  const scanned = readContainer(scan.modules, layout, () => false);
  const hostPlan = planHost(new NestHost(scanned.app), options);
  const planned = new Graph(scanned.app, offersOf(hostPlan, scanned.app), hostPlan);
  // Nest would miss such a provider before the start could explain it. Other problems wait for a test's overrides.
  const contested = rivals(planned, hostPlan);
  if (contested.length > 0) throw new AdzukiError(contested, { plan: hostPlan.plan });

  const { providers, shared } = providersFor(planned);
  const connect = (): SupplierHolder => ({
    supplier: new Connection(scan.modules, { ...layout, options, planned, shared }),
  });
  // With no needs, and in the first module, it runs before the app's factories.
  scan.provide(beansModule, { provide: SUPPLIER, useFactory: connect });
  for (const provider of providers) {
    scan.provide(beansModule, provider);
    beansModule.exports.add(provider.provide);
    layout.factories.set(provider.provide, beansModule.providers.get(provider.provide)!.metatype);
  }
  for (const type of planned.nodes.filter(isBean).flatMap((bean) => classOf(bean) ?? []))
    scan.addEnhancersOf(type, beansModule);
  forwardDisplacers(hostPlan, scanned, beansModule);
  useBeansAsEnhancers(scanned.modules, planned, hostPlan, layout.enhancers);
}
