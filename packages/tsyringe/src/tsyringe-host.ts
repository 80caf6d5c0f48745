import type { Dep, Key, PlannedBean } from '@adzuki/core';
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
import { among, hasInterceptors, type Registration, registrationsOf, tokensOf, unregister } from './internals.js';
import { ASKER, mayBeDelayed, newResolution, providerOf, type Resolution } from './resolution.js';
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
  private readonly resolutions = new WeakMap<object, Resolution>();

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

  redirects(key: Key, target: Key): boolean {
    const registrations = registrationsOf(this.host, hostKey(key) as InjectionToken);
    return registrations.some(({ provider }) => 'useToken' in provider && provider.useToken === hostKey(target));
  }

  mayHave(_key: Key, isRequired: boolean): boolean {
    return !isRequired;
  }

  /** A registration that a bean outranks does not count: `resolve` gives the bean. */
  classes(bindings: readonly HostBinding[]): Function[] {
    const outranked = new Set<unknown>(
      bindings.filter(({ chosen }) => chosen && !chosen.external).map(({ key }) => hostKey(key)),
    );
    return [...tokensOf(this.host)]
      .filter((token) => !outranked.has(token))
      .flatMap((token) => registrationsOf(this.host, token))
      .flatMap(({ provider }) =>
        'useClass' in provider && typeof provider.useClass === 'function' ? provider.useClass : [],
      );
  }

  resolve(request: ExternalRequest, path: readonly HostNeed[] = [], asker = this.resolutionFor(request)): unknown {
    const { key, name, all, optional } = request;
    const token = hostKey(key, name) as InjectionToken;
    const ask = (): unknown => (all ? asker.container.resolveAll(token) : asker.resolve(token));
    const isIntercepted = path.at(-1)?.bean.external === false;
    if (isIntercepted) return ask();
    const own = registrationsOf(asker.container, token).filter((each) => !this.isOurs(each));
    if (own.length === 0 && all) return [];
    if (own.length === 0 && optional) return undefined;
    return this.entries.has(token) ? among(asker.container, own, ask) : ask();
  }

  intercepts(path: readonly HostNeed[], { container } = this.root): boolean {
    const { bean, query } = path.at(-1)!;
    const isIntercepted = (key: Key): boolean => {
      const token = hostKey(key) as InjectionToken;
      const [last, entry] = [registrationsOf(container, token).at(-1), this.entries.get(token)];
      if (!last || entry?.chosen !== bean) return false;
      if (!this.isOurs(last) || hasInterceptors(container, token)) return true;
      const target = entry.redirects?.get(bean);
      return target !== undefined && isIntercepted(target);
    };
    return isIntercepted(query!.key);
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
  private register(token: InjectionToken, { beans, chosen, dep, shared, redirects }: Entry): void {
    const instanceOf = (bean: PlannedBean, asker: Resolution): unknown => {
      const target = redirects?.get(bean);
      return target ? asker.resolve(hostKey(target) as InjectionToken) : this.fetchFor(asker, bean);
    };
    const last = beans.length - 1;
    let listing = false;
    for (let place = 0; place < last; place++) {
      this.add(token, (asker) => {
        const instance = instanceOf(beans[place]!, asker);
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
      const bean = wantsOne ? chosen : beans[last];
      return bean ? instanceOf(bean, asker) : this.fetchFor(asker, dep);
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

  private resolutionFor({ resolution }: ExternalRequest): Resolution {
    if (!resolution) return this.root;
    if (!this.resolutions.has(resolution)) this.resolutions.set(resolution, newResolution(this.host));
    return this.resolutions.get(resolution)!;
  }

  private isOurs({ provider }: Registration): boolean {
    return this.providers.has(provider);
  }
}
