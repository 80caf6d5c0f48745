import type { Dep, Key } from '@adzuki/core';
import {
  type ExternalRequest,
  type Host,
  type HostBinding,
  type HostFetch,
  hostKey,
  type HostNeed,
} from '@adzuki/core/host';
import type { DependencyContainer, InjectionToken } from 'tsyringe';
import { entriesOf, type Entry } from './entries.js';
import { among, hasInterceptors, type Registration, registrationsOf, unregister } from './internals.js';
import { ASKER, mayBeDelayed, providerOf, type Resolution } from './resolution.js';
import { warnOfTakenSuperclasses } from './superclasses.js';

export class TsyringeHost implements Host {
  readonly name = 'tsyringe';
  readonly awaits = false;
  readonly outranks = true;
  readonly connected: boolean;
  readonly isLazy = mayBeDelayed;
  private entries = new Map<InjectionToken, Entry>();
  private fetch!: HostFetch;
  private isCommitted = false;
  private readonly providers = new Set<object>();
  private readonly root: Resolution;

  constructor(
    private readonly host: DependencyContainer,
    private readonly warn: (message: string) => void,
  ) {
    this.connected = host.isRegistered(ASKER);
    this.root = { container: host, resolve: (token) => host.resolve(token) };
  }

  has(key: Key, name?: string): boolean {
    return this.host.isRegistered(hostKey(key, name) as InjectionToken, true);
  }

  inherits(key: Key): boolean {
    return this.has(key) && !this.host.isRegistered(hostKey(key) as InjectionToken);
  }

  resolve({ key, name, all }: ExternalRequest, path: readonly HostNeed[] = [], asker = this.root): unknown {
    const token = hostKey(key, name) as InjectionToken;
    const ask = (): unknown => (all ? asker.container.resolveAll(token) : asker.resolve(token));
    const isIntercepted = path.at(-1)?.bean.external === false;
    if (isIntercepted || !this.entries.has(token)) return ask();
    const own = registrationsOf(asker.container, token).filter((each) => !this.isOurs(each));
    return among(asker.container, own, ask);
  }

  intercepts(path: readonly HostNeed[], { container } = this.root): boolean {
    const { bean, query } = path.at(-1)!;
    const token = hostKey(query!.key) as InjectionToken;
    const last = registrationsOf(container, token).at(-1);
    if (!last || this.entries.get(token)?.chosen !== bean) return false;
    return !this.isOurs(last) || hasInterceptors(container, token);
  }

  bind(bindings: readonly HostBinding[], fetch: HostFetch): void {
    warnOfTakenSuperclasses(bindings, this.warn);
    this.entries = entriesOf(bindings, this);
    this.fetch = fetch;
    const asker = { useFactory: (container: DependencyContainer) => container };
    this.providers.add(asker);
    this.host.register(ASKER, asker);
    for (const [token, entry] of this.entries) this.register(token, entry);
  }

  commit(): void {
    this.isCommitted = true;
  }

  /** Once committed, the registrations stay and say that the container is closed. Else tsyringe would build a key's class. */
  unbind(): void {
    if (this.isCommitted) return;
    for (const token of [ASKER, ...this.entries.keys()]) unregister(this.host, token, (each) => this.isOurs(each));
  }

  /**
   * `resolve` uses only the last registration, and `resolveAll` each in turn: so the last gives the chosen bean unless
   * the one before it has just run.
   */
  private register(token: InjectionToken, { beans, chosen, dep, shared }: Entry): void {
    const last = beans.length - 1;
    let listing = false;
    for (let place = 0; place < last; place++) {
      this.add(token, (asker) => {
        const instance = this.fetchFor(asker, beans[place]!);
        listing = place === last - 1;
        return instance;
      });
    }

    // Behind the host's own there may be no registration of ours to go by. Its hooks tell, though not those of a child.
    const alone = last === 0 && shared && !chosen;
    let single = false;
    if (alone) this.host.beforeResolution(token, (_, type) => (single = type === 'Single'));
    this.add(token, (asker) => {
      const wantsOne = alone ? single : !listing;
      listing = single = false;
      return this.fetchFor(asker, wantsOne ? (chosen ?? dep) : beans[last]!);
    });
  }

  private add(token: InjectionToken, make: (asker: Resolution) => unknown): void {
    const provider = providerOf(make);
    this.providers.add(provider);
    this.host.register(token, provider);
  }

  private fetchFor(asker: Resolution, dep: Dep): unknown {
    return this.fetch(dep, undefined, {
      resolve: (request, path) => this.resolve(request, path, asker),
      intercepts: (path) => this.intercepts(path, asker),
    });
  }

  private isOurs({ provider }: Registration): boolean {
    return this.providers.has(provider);
  }
}
