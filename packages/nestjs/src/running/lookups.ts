// `app.get` and `ModuleRef.get` run no provider: they read what Nest has put down.
import type { HostFetch } from '@adzuki/core/host';
import { reachable } from '@adzuki/core/internal';
import type { ScannedApp } from '../app/read-container.js';
import { putDown } from '../internals.js';
import { type Graph, isBean, isOffer, isSingletonBean, type Node } from '../wiring/graph.js';

/** Puts down the singletons below these beans. They are built, but Nest may not yet have asked for them. */
export function showBuilt(beans: readonly Node[], graph: Graph, { beansModule }: ScannedApp, fetch: HostFetch): void {
  const built = reachable(beans.filter(isBean), ({ needs }) => needs);
  for (const bean of [...built].filter(isSingletonBean)) {
    for (const offer of graph.dependentsOf(bean).filter(isOffer)) {
      const wrapper = beansModule.providers.get(offer.token)!;
      if (wrapper.isAlias) putDown(wrapper, () => fetch(bean));
    }
  }
}
