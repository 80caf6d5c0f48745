import { AdzukiError, type Key } from '@adzuki/core';
import { type ExternalRequest, type Host, type HostBinding, type HostFetch, hostKey } from '@adzuki/core/host';
import type { BindingIdentifier, Container, ServiceIdentifier } from 'inversify';
import { bindBeans } from './bind-beans.js';
import { type Bind, OwnBeans } from './own-beans.js';
import { type PluginView, pluginViewOf } from './plugin-view.js';
import { ShortCollections } from './short-collections.js';

const CONNECTED = Symbol.for('adzuki.connected');
/** A binding that answers to this answers to any name, and so has none. */
const ANY_NAME = Symbol('any name');

/** What version 7 has. In version 8, `unbind` itself is the synchronous one. */
interface Version7 {
  unbindSync?(binding: BindingIdentifier): void;
}

export class InversifyHost implements Host {
  readonly name = 'inversify';
  readonly awaits = true;
  readonly outranks = false;
  readonly connected: boolean;
  private readonly view: PluginView;
  private readonly added: BindingIdentifier[] = [];
  private readonly own: OwnBeans;

  constructor(
    private readonly host: Container,
    private readonly warn: (message: string) => void,
  ) {
    const view = pluginViewOf(host);
    if (!view) {
      const message = 'The first argument of autoConfigure is not a container of a supported version of inversify.';
      const cure = 'Write autoConfigure(container, options), with inversify ^7.5.4 or ^8.';
      throw new AdzukiError([{ code: 'invalid-host', message, cure }]);
    }
    this.view = view;
    this.connected = view.own.has(CONNECTED);
    this.own = new OwnBeans(host, this.add);
  }

  has(key: Key, name?: string): boolean {
    const id = hostKey(key) as ServiceIdentifier;
    if (!this.view.withParents.has(id)) return false;
    if (name === undefined) return this.host.isBound(id);
    return this.host.isBound(id, { name }) && !this.host.isBound(id, { name: ANY_NAME });
  }

  inherits(key: Key): boolean {
    return this.view.withParents.has(hostKey(key)) && !this.view.own.has(hostKey(key));
  }

  resolve(request: ExternalRequest): unknown {
    return this.own.resolve(request);
  }

  bind(bindings: readonly HostBinding[], fetch: HostFetch): void {
    this.add(CONNECTED, (to) => to.toDynamicValue(() => true));
    const short = new ShortCollections(this.warn);
    if (bindings.some(({ chosen, beans }) => chosen && beans.length > 1))
      this.view.onPlan((root) => short.inspect(root));
    for (const binding of bindings) bindBeans(binding, fetch, this.own, this.add, short);
    this.view.forgetPlans();
  }

  unbind(): void {
    const host: Container & Version7 = this.host;
    this.view.forgetPlans();
    for (const binding of this.added.splice(0)) {
      if (host.unbindSync) host.unbindSync(binding);
      else host.unbind(binding);
    }
  }

  // Transient whatever the host's default scope, so that the host neither caches nor deactivates what is not its own.
  private readonly add: Bind = (id, target, when) => {
    const binding = target(this.host.bind(id)).inTransientScope();
    this.added.push(binding.getIdentifier());
    if (when) binding.when(when);
  };
}
