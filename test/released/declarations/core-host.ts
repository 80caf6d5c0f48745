import {
  connectHost,
  type ExternalRequest,
  type Host,
  type HostBinding,
  type HostFetch,
  hostKey,
  type HostService,
} from '@adzuki/core/host';
import type { Class, Container, ContainerOptions, Dep, Key, PlannedBean } from '@adzuki/core';
import { a, gives, takes } from './claims.js';

export const values = [connectHost, hostKey];

export type Types = [ExternalRequest, Host, HostBinding, HostFetch, HostService];

gives<Promise<Container>>(connectHost(a<Host>(), a<ContainerOptions | undefined>()));
gives<Promise<Container>>(connectHost(a<Host>()));

gives<boolean>(a<ExternalRequest>().sync);
gives<Container>(a<ExternalRequest>().container);
gives<Key>(a<ExternalRequest>().key);
gives<string | undefined>(a<ExternalRequest>().name);
gives<boolean>(a<ExternalRequest>().all);

takes<Host>({
  awaits: a<boolean>(),
  outranks: a<boolean>(),
  connected: a<boolean>(),
  inherits: a<(key: Key) => boolean>(),
  bind: a<(bindings: readonly HostBinding[], fetch: HostFetch) => void>(),
  commit: a<(() => void) | undefined>(),
  unbind: a<() => void>(),
  name: a<string>(),
  resolve: a<(request: ExternalRequest) => unknown>(),
  has: a<(key: Key, name?: string) => boolean>(),
});
takes<Host>({
  awaits: a<boolean>(),
  outranks: a<boolean>(),
  connected: a<boolean>(),
  inherits: a<(key: Key) => boolean>(),
  bind: a<(bindings: readonly HostBinding[], fetch: HostFetch) => void>(),
  unbind: a<() => void>(),
  name: a<string>(),
  resolve: a<(request: ExternalRequest) => unknown>(),
  has: a<(key: Key, name?: string) => boolean>(),
});

gives<Key>(a<HostBinding>().key);
gives<readonly PlannedBean[]>(a<HostBinding>().beans);
gives<PlannedBean | undefined>(a<HostBinding>().chosen);
gives<boolean>(a<HostBinding>().shared);

a<HostFetch>()(a<Dep>(), a<Iterable<HostService> | undefined>());
a<HostFetch>()(a<Dep>());

gives<Class | string | symbol>(hostKey(a<Key>(), a<string | undefined>()));
gives<Class | string | symbol>(hostKey(a<Key>()));

takes<HostService>({ id: a<unknown>(), name: a<unknown>() });
gives<unknown>(a<HostService>().id);
gives<unknown>(a<HostService>().name);
