import { labelOf, type Problem } from '@adzuki/core';
import type { HostPlan } from '@adzuki/core/host';
import { nameOf, type NestProvider, titleOf } from '../app/nest-app.js';
import type { Graph } from './graph.js';

/** To Nest, a class that is listed in `providers` provides none of its superclasses, so their defaults stay. */
export function unprovidedKeys(graph: Graph, { bindings }: HostPlan): Problem[] {
  const isUnused = (member: NestProvider): boolean =>
    member.module.providers.has(member.token) && graph.dependentsOf(member).length === 0;
  const unused = graph.app.members.filter(isUnused);
  return bindings.flatMap(({ key, chosen, isDefault, implied }) => {
    if (!isDefault || implied || chosen!.external || typeof key !== 'function') return [];
    const seemsMeant = (provider: NestProvider): boolean =>
      typeof provider.token === 'function' &&
      provider.token.prototype instanceof key &&
      !graph.below([provider]).includes(chosen!);
    return unused.filter(seemsMeant).map((provider) => ({
      code: 'unprovided-key',
      message: `${titleOf(provider)} extends ${labelOf(key)} but does not provide it, so the default ${chosen!.name} stays.`,
      cure: `Write { provide: ${labelOf(key)}, useClass: ${nameOf(provider.token)} } in the root module, or export that from a module.`,
    }));
  });
}
