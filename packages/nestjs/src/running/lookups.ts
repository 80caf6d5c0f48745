// `app.get` and `ModuleRef.get` run no provider: they read what Nest has put down.
import type { HostFetch } from '@adzuki/core/host';
import { reachable } from '@adzuki/core/internal';
import type { ModulesContainer } from '@nestjs/core';
import { STATIC_CONTEXT } from '@nestjs/core/injector/constants.js';
import type { NestProvider } from '../app/nest-app.js';
import type { ScannedApp } from '../app/read-container.js';
import { type Graph, isBean, isOffer, isSingletonBean, type Node } from '../wiring/graph.js';

/** Puts down the singletons below these beans. They are built, but Nest may not yet have asked for them. */
export function showBuilt(beans: readonly Node[], graph: Graph, { beansModule }: ScannedApp, fetch: HostFetch): void {
  const built = reachable(beans.filter(isBean), ({ needs }) => needs);
  for (const bean of [...built].filter(isSingletonBean)) {
    for (const offer of graph.dependentsOf(bean).filter(isOffer)) {
      const wrapper = beansModule.providers.get(offer.token)!;
      if (wrapper.isAlias) wrapper.getInstanceByContextId(STATIC_CONTEXT).instance ??= fetch(bean);
    }
  }
}

/** Nest gives the provider of the last module that has the token. That must not be one which keeps its own to itself. */
export function outrankPrivate(graph: Graph, { beansModule }: ScannedApp, modules: ModulesContainer): void {
  const hidesBean = ({ token, module }: NestProvider): boolean => {
    const offer = graph.offers.get(token);
    const isPrivate = module.providers.has(token) && graph.app.ownBeans(token).length === 0;
    return isPrivate && offer !== undefined && graph.needsOf(offer).length > 0 && !graph.overridden.has(token);
  };
  if (!graph.app.members.some(hidesBean)) return;
  modules.delete(beansModule.token);
  modules.set(beansModule.token, beansModule);
}
