import type { Key } from '@adzuki/core';
import { type ExternalRequest, type Host, type HostBinding, type HostFetch, hostKey } from '@adzuki/core/host';
import type { DependencyContainer, InjectionToken } from 'tsyringe';
import { entriesOf, type Entry } from './entries.js';
import { standIn } from './stand-in.js';

const CONNECTED = Symbol.for('adzuki.connected');
/** What our registrations yield while only the host's own are wanted. */
const NOT_THE_HOSTS = Symbol('adzuki');

export class TsyringeHost implements Host {
  readonly name = 'tsyringe';
  readonly awaits = false;
  readonly outranks = true;
  readonly connected: boolean;
  private entries = new Map<InjectionToken, Entry>();
  private fetch!: HostFetch;
  private restore: (() => void) | undefined;
  /** The tokens for which `resolveAll` is to give only the host's own. */
  private readonly muted = new Set<InjectionToken>();

  constructor(private readonly host: DependencyContainer) {
    this.connected = host.isRegistered(CONNECTED);
  }

  has(key: Key, name?: string): boolean {
    return this.host.isRegistered(hostKey(key, name) as InjectionToken, true);
  }

  inherits(key: Key): boolean {
    return this.has(key) && !this.host.isRegistered(hostKey(key) as InjectionToken);
  }

  resolve({ key, name, all }: ExternalRequest): unknown {
    const token = hostKey(key, name) as InjectionToken;
    if (!this.entries.has(token)) return all ? this.host.resolveAll(token) : this.host.resolve(token);
    // Ours come last, so `resolve` no longer reaches the host's own.
    this.muted.add(token);
    try {
      const own = this.host.resolveAll(token).filter((instance) => instance !== NOT_THE_HOSTS);
      return all ? own : own.at(-1);
    } finally {
      this.muted.delete(token);
    }
  }

  bind(bindings: readonly HostBinding[], fetch: HostFetch): void {
    const entries = (this.entries = entriesOf(bindings, this));
    this.fetch = fetch;
    this.restore = standIn(this.host, {
      has: (token) => token === CONNECTED || entries.has(token),
      one: (token) => this.one(entries.get(token)!),
      all: (token, own) => {
        const { shared, beans } = entries.get(token)!;
        return [...(shared ? own() : []), ...beans.map((_, place) => this.member(token, place))];
      },
    });
  }

  commit(): void {
    this.unbind();
    this.host.register(CONNECTED, { useFactory: () => true });
    for (const [token, entry] of this.entries) this.register(token, entry);
  }

  /** Once committed, the registrations stay, and say that the container is closed. */
  unbind(): void {
    this.restore?.();
  }

  /**
   * Factories, so that the host neither caches nor disposes the beans. `resolve` calls only the last, and `resolveAll`
   * calls each in turn: the last gives the chosen bean unless the one before it has just run.
   */
  private register(token: InjectionToken, entry: Entry): void {
    const last = entry.beans.length - 1;
    let listing = false;
    for (let place = 0; place < last; place++) {
      const useFactory = (): unknown => {
        const instance = this.member(token, place);
        listing = place === last - 1;
        return instance;
      };
      this.host.register(token, { useFactory });
    }

    // Behind the host's own there may be no factory of ours to go by. Its hooks tell, though not those of a child.
    const alone = last === 0 && entry.shared;
    let single = false;
    if (alone) this.host.beforeResolution(token, (_, type) => (single = type === 'Single'));
    const useFactory = (): unknown => {
      const wantsOne = alone ? single : !listing;
      listing = single = false;
      return wantsOne ? this.one(entry) : this.member(token, last);
    };
    this.host.register(token, { useFactory });
  }

  private one({ chosen, dep }: Entry): unknown {
    return this.fetch(chosen ?? dep);
  }

  private member(token: InjectionToken, place: number): unknown {
    return this.muted.has(token) ? NOT_THE_HOSTS : this.fetch(this.entries.get(token)!.beans[place]!);
  }
}
