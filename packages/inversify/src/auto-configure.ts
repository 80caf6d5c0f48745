import type { Container, ContainerOptions, Key } from '@adzuki/core';
import { connectHost, connectHostSync, hostKey } from '@adzuki/core/host';
import type { Container as InversifyContainer, ServiceIdentifier } from 'inversify';
import { InversifyHost } from './inversify-host.js';
import { newStorage } from './platform.js';

/**
 * Starts a container for which the host's bindings are the app's own beans, and binds every active bean into the host.
 * Call it after the app's own bindings. The bindings are taken back if it rejects, and when the container closes.
 */
export async function autoConfigure(host: InversifyContainer, options?: ContainerOptions): Promise<Container> {
  return connectHost(new InversifyHost(host, options), withAsyncContext(options ?? {}));
}

/** Like {@link autoConfigure}, without a promise. It throws, naming the bean, if the start would have to wait for one. */
export function autoConfigureSync(host: InversifyContainer, options?: ContainerOptions): Container {
  return connectHostSync(new InversifyHost(host, options), withAsyncContext(options ?? {}));
}

/** What inversify knows a key by: write `@inject(keyOf(Clock))` for a `token()`. Any other key stays as it is. */
export function keyOf<T>(key: Key<T>): ServiceIdentifier<T> {
  return hostKey(key) as ServiceIdentifier<T>;
}

/** A cycle that is closed after an await shows only in an async context. */
function withAsyncContext(options: ContainerOptions): ContainerOptions {
  // A copy would hide from the container that it was given no options, but a list or a promise.
  const isRecord = typeof options === 'object' && !Array.isArray(options) && !(options instanceof Promise);
  const asyncContext = isRecord && !options.asyncContext && newStorage();
  return asyncContext ? { ...options, asyncContext } : options;
}
