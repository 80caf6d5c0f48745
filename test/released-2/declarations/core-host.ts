import type { Container, ContainerOptions, Dep, Key, Plan, PlannedBean, Problem } from '@adzuki/core';
import {
  type ExternalRequest,
  type Host,
  type HostBinding,
  type HostCaller,
  type HostFetch,
  type HostNeed,
  hostNeedsOf,
  type HostPlan,
  type HostService,
  planHost,
} from '@adzuki/core/host';
import { a, gives, takes } from '../../released/declarations/claims.js';

type Path = readonly HostNeed[];
type Resolve = (request: ExternalRequest, path?: Path) => unknown;

gives<HostPlan>(planHost(a<Host>()));
gives<HostPlan>(planHost(a<Host>(), a<ContainerOptions | undefined>()));
gives<{ plan: Plan; bindings: readonly HostBinding[]; problems: readonly Problem[] }>(a<HostPlan>());
gives<Promise<Container>>(a<HostPlan>().connect());

gives<Path>(hostNeedsOf(a<PlannedBean>()));
gives<{ owner: PlannedBean; bean: PlannedBean }>(a<HostNeed>());
gives<{ key: Key; name: string | undefined; all: boolean } | undefined>(a<HostNeed>().query);
gives<boolean | undefined>(a<HostNeed>().query?.optional);

gives<boolean | undefined>(a<ExternalRequest>().optional);
gives<object | undefined>(a<ExternalRequest>().resolution);

gives<boolean | undefined>(a<HostBinding>().implied);
gives<boolean | undefined>(a<HostBinding>().isDefault);
gives<readonly PlannedBean[] | undefined>(a<HostBinding>().declaredBy);
gives<ReadonlyMap<PlannedBean, Key> | undefined>(a<HostBinding>().redirects);

takes<Host>({
  ...a<Host>(),
  resolve: a<Resolve>(),
  intercepts: a<(path: Path) => boolean>(),
  gathers: a<(path: Path) => boolean>(),
  isLazy: a<(value: unknown) => boolean>(),
  ownerOfTransient: a<(bean: PlannedBean) => 'container' | 'scope'>(),
  deactivate: a<() => Promise<void>>(),
  mayHave: a<(key: Key, isRequired: boolean) => boolean>(),
  redirects: a<(key: Key, target: Key) => boolean>(),
});

takes<HostCaller>({ resolve: a<Resolve>() });
takes<HostCaller>({
  resolve: a<Resolve>(),
  intercepts: a<(path: Path) => boolean>(),
  receive: a<(instance: unknown, owner: object) => unknown>(),
});
a<HostFetch>()(a<Dep>(), a<Iterable<HostService> | undefined>(), a<HostCaller | undefined>());
