import { AdzukiError, type Container, type ContainerOptions, type Key } from '@adzuki/core';
import { connectHost, connectHostSync, hostKey } from '@adzuki/core/host';
import type { DependencyContainer, InjectionToken } from 'tsyringe';
import { isSupported } from './internals.js';
import { TsyringeHost } from './tsyringe-host.js';

/**
 * Starts a container for which the host's registrations are the app's own beans, and registers every active bean in
 * the host. Call it after the app's own registrations. If it rejects, it has taken its registrations back.
 */
export async function autoConfigure(host: DependencyContainer, options?: ContainerOptions): Promise<Container> {
  return connectHost(hostOver(host, options), options);
}

/** Like {@link autoConfigure}, without a promise. It throws, naming the bean, if the start would have to wait for one. */
export function autoConfigureSync(host: DependencyContainer, options?: ContainerOptions): Container {
  return connectHostSync(hostOver(host, options), options);
}

function hostOver(host: DependencyContainer, options: ContainerOptions | undefined): TsyringeHost {
  if (!isSupported(host)) {
    const message = 'The first argument of autoConfigure is not a container of tsyringe.';
    throw new AdzukiError([{ code: 'invalid-host', message, cure: 'Write autoConfigure(container, options).' }]);
  }
  const warn = (message: string): void => (options?.logger ?? console).warn(message);
  return new TsyringeHost(host, warn);
}

/**
 * What tsyringe knows a key by: write `@inject(keyOf(Clock))` for a `token()` or an abstract class. With `name`, the
 * token of that one bean, since tsyringe has no names.
 */
export function keyOf<T>(key: Key<T>, name?: string): InjectionToken<T> {
  return hostKey(key, name) as InjectionToken<T>;
}
