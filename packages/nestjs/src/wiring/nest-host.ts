import type { Key, PlannedBean } from '@adzuki/core';
import type { ExternalRequest, Host, HostBinding, HostFetch } from '@adzuki/core/host';
import type { NestApp } from '../app/nest-app.js';
import { keyOf } from '../tokens.js';

/** Nest as core sees it. Its providers are fixed before the start, so there is nothing to bind or to take back. */
export class NestHost implements Host {
  readonly name = 'NestJS';
  readonly awaits = true;
  readonly outranks = false;
  readonly connected = false;
  /** Set when the container starts. */
  fetch: HostFetch | undefined;
  readonly #app: NestApp;

  constructor(
    app: NestApp,
    readonly resolve: (request: ExternalRequest) => unknown = () => undefined,
    readonly ownerOfTransient?: (bean: PlannedBean) => 'container' | 'scope',
    readonly waitingFor?: (beans: readonly PlannedBean[]) => [],
  ) {
    this.#app = app;
  }

  has(key: Key, name?: string): boolean {
    return this.#app.ownBeans(keyOf(key, name)).length > 0;
  }

  classes(): Function[] {
    return this.#app.members.flatMap(({ type }) => type ?? []);
  }

  inherits(): boolean {
    return false;
  }

  bind(_bindings: readonly HostBinding[], fetch: HostFetch): void {
    this.fetch = fetch;
  }

  unbind(): void {}
}
