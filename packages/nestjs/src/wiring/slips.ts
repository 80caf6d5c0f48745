import { labelOf, type PlannedBean, type Problem } from '@adzuki/core';
import type { HostPlan } from '@adzuki/core/host';
import { declarationsOf } from '@adzuki/core/internal';
import { APP_FILTER, APP_GUARD, APP_INTERCEPTOR, APP_PIPE } from '@nestjs/core';
import { injectionOf } from '../app/needs.js';
import { nameOf, type NestProvider, titleOf } from '../app/nest-app.js';
import { keyOf } from '../tokens.js';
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

const GLOBAL_ENHANCERS: readonly unknown[] = [APP_FILTER, APP_GUARD, APP_INTERCEPTOR, APP_PIPE];

/** What a bean says in Nest's terms, and that has no effect since Adzuki makes it. */
export function ignoredByNest({ plan }: HostPlan): Problem[] {
  const declarations = declarationsOf(plan);
  const slipsOf = (bean: PlannedBean): (readonly [what: string, cure: string])[] => {
    const type = declarations.callOf(bean).constructed;
    const { tokens = [], scope } = type ? injectionOf(type) : {};
    const given = bean.needs.flatMap(({ keys, name }) => keys.flatMap((key) => [keyOf(key), keyOf(key, name)]));
    const cureOf = (key: unknown): string =>
      `List { provide: ${nameOf(key)}, useClass: ... } with the bean's class in a module.`;
    return [
      ...tokens
        .filter((token) => !given.includes(token as Function))
        .map((token) => [`Nest's @Inject(${nameOf(token)})`, "Use deps, or Adzuki's @Inject."] as const),
      ...(scope && bean.scope === 'singleton'
        ? [["The scope in Nest's @Injectable", 'Give the bean the option scope.'] as const]
        : []),
      ...bean.keys
        .filter((key) => GLOBAL_ENHANCERS.includes(key))
        .map((key) => [`The key ${nameOf(key)}`, cureOf(key)] as const),
    ];
  };
  return plan.beans
    .filter(({ status, external }) => status === 'active' && !external)
    .flatMap((bean) =>
      slipsOf(bean).map(([what, cure]) => ({
        code: 'ignored-in-bean',
        message: `${what} has no effect on the bean ${bean.title}.`,
        cure,
      })),
    );
}
