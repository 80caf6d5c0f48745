import { setImmediate } from 'node:timers/promises';
import { type Container, refuse } from '@adzuki/core';
import type { ExternalRequest } from '@adzuki/core/host';
import { Scope } from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import type { NestProvider } from '../app/nest-app.js';
import type { ScannedApp } from '../app/read-container.js';
import { makeTransient, moduleRefOf, whenBuilt } from '../internals.js';
import { keyOf } from '../tokens.js';
import { ambiguity } from '../wiring/checks.js';
import type { Graph } from '../wiring/graph.js';
import { NestContext } from './requests.js';

/**
 * Gets instances from Nest, also while it is still building. `ModuleRef.get` would then give an object whose constructor
 * has not run, so a singleton is awaited through the signal that Nest itself waits on.
 */
export class NestInstances {
  readonly #wrappers: ScannedApp['wrappers'];
  readonly #graph: Graph;
  readonly #built = new Map<NestProvider, unknown>();
  readonly #aborts = new Set<(reason: unknown) => void>();

  constructor({ wrappers }: ScannedApp, graph: Graph) {
    this.#wrappers = wrappers;
    this.#graph = graph;
  }

  /** Rejects as soon as Nest fails to build one of its singletons. Each is at hand without a wait once it is built. */
  async watch(): Promise<void> {
    const singletons = this.#graph.app.members.filter((member) => this.#graph.isStatic(member));
    const isInjectable = (member: NestProvider): boolean => member.module.providers.get(member.token) === member;
    await Promise.all(singletons.filter(isInjectable).map((provider) => this.#whenBuilt(provider)));
    // Nest begins on controllers and guards only after the providers.
    await setImmediate();
    await Promise.all(singletons.map((member) => this.#whenBuilt(member)));
  }

  /** Ends the waits under way: a start that has failed waits for its beans, and Nest may be waiting for a failed one. */
  abort(reason: unknown): void {
    for (const reject of this.#aborts) reject(reason);
  }

  /** What a bean asked for, or a promise of it. */
  resolve({ key, name, all, container }: ExternalRequest): unknown {
    const providers = this.#graph.app.ownBeans(keyOf(key, name));
    const instances = providers.map((provider) => this.of(provider, () => container));
    // Each of a dynamic module's uses may provide the same instance, as those of ConfigModule do.
    const answer = (given: unknown[]): unknown => {
      if (all) return given;
      return new Set(given).size > 1 ? refuse(ambiguity(providers)) : given[0];
    };
    return instances.some((instance) => instance instanceof Promise)
      ? Promise.all(instances).then(answer)
      : answer(instances);
  }

  /** The instance, or a promise of it. A request-scoped one is that of the container's current scope. */
  of(provider: NestProvider, container: () => Container): unknown {
    if (this.#built.has(provider)) return this.#built.get(provider);
    if (this.#graph.isPerRequest(provider)) return this.#ofRequest(provider, container().get(NestContext));
    const building =
      provider.scope === Scope.TRANSIENT
        ? makeTransient(this.#wrappers.get(provider)!)
        : this.#whenBuilt(provider).then(() => this.#built.get(provider));
    return new Promise((resolve, reject) => {
      this.#aborts.add(reject);
      void building.then(resolve, reject).finally(() => this.#aborts.delete(reject));
    });
  }

  async #whenBuilt(provider: NestProvider): Promise<void> {
    const wrapper = this.#wrappers.get(provider)!;
    await whenBuilt(wrapper);
    // `useValue` may be a promise.
    this.#built.set(provider, wrapper.async ? await wrapper.instance : wrapper.instance);
  }

  #ofRequest(provider: NestProvider, context: NestContext): unknown {
    if (provider.token === REQUEST) return context.request ?? null;
    const module = moduleRefOf(this.#wrappers.get(provider)!);
    return module.resolve(provider.token, context.idIn(module), { strict: true });
  }
}
