// Fetches from the host. `get` refuses a promise, and `getAsync` always makes one, which would turn every chain through
// the host asynchronous. So each fetch goes through a binding of ours, a probe: a singleton whose cache keeps nothing,
// but sees a promise arrive before `get` can refuse it.
import type { ResolutionContext } from 'inversify';
import type { GuestBindings, Wanted } from './guest-bindings.js';
import type { Binding, PluginView } from './plugin-view.js';

/** The host, or the context of the child that is resolving. */
export type Asker = Pick<ResolutionContext, 'get'>;

/** Carries a promise out of `get`. Left to go on, inversify would chain another to it, whose rejection nobody hears. */
class Promised extends Error {
  constructor(readonly promise: Promise<unknown>) {
    super();
  }
}

const WATCHING_CACHE: PropertyDescriptor = {
  get: (): Binding['cache'] => ({ isRight: false, value: undefined }),
  set({ value }: NonNullable<Binding['cache']>): void {
    // To inversify, whatever has a `then` method is a promise.
    const isPromise = typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';
    if (isPromise) throw new Promised(Promise.resolve(value));
  },
};

export class Probes {
  private readonly probes = new Map<string, symbol>();
  private readonly numbers = new Map<unknown, number>();
  private readonly watched = new WeakSet<Binding>();

  constructor(
    private readonly guests: GuestBindings,
    private readonly view: PluginView,
  ) {}

  /** What is wanted, or a promise of it if it is not ready. The same `parts` must always stand for the same want. */
  fetch(parts: readonly unknown[], wanted: () => Wanted, asker: Asker): unknown {
    const probe = this.probeFor(parts);
    // `restore` and `unbindAll` may have removed the binding, or put a plain copy in its place.
    const binding =
      this.view.bindingsOf(probe)[0] ??
      this.guests.addResolved(probe, [wanted()], (value) => value, { isSingleton: true });
    if (!this.watched.has(binding)) this.watched.add(Object.defineProperty(binding, 'cache', WATCHING_CACHE));
    try {
      return asker.get(probe);
    } catch (thrown) {
      if (thrown instanceof Promised) return thrown.promise;
      throw thrown;
    }
  }

  private probeFor(parts: readonly unknown[]): symbol {
    for (const part of parts) if (!this.numbers.has(part)) this.numbers.set(part, this.numbers.size);
    const key = parts.map((part) => this.numbers.get(part)).join();
    if (!this.probes.has(key)) this.probes.set(key, Symbol('adzuki'));
    return this.probes.get(key)!;
  }
}
