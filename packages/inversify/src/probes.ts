// Fetches from the host. `get` refuses a promise and `getAsync` always makes one, which would turn every chain through
// the host asynchronous. So each fetch goes through a binding of ours, a probe, that sees the value arrive.
import type { ResolutionContext } from 'inversify';
import type { GuestBindings, Wanted } from './guest-bindings.js';
import type { PluginView } from './plugin-view.js';

/** The host, or the context of the child that is resolving. */
export type Asker = Pick<ResolutionContext, 'get' | 'getAsync'>;

/** How far a call of `getAsync` got before it returned. */
interface Progress {
  underWay: boolean;
  result?: { readonly value: unknown };
}

export class Probes {
  /** How many of our bindings are on the call stack. Whoever called them may be unable to wait. */
  depth = 0;
  private readonly probes = new Map<string, symbol>();
  private readonly numbers = new Map<unknown, number>();
  private readonly passed = Symbol('adzuki');
  private progress: Progress | undefined;

  constructor(
    private readonly guests: GuestBindings,
    private readonly view: PluginView,
  ) {}

  /** The probe that `parts` stand for. It is bound on first use, and again if `restore` or `unbindAll` has removed it. */
  probeFor(parts: readonly unknown[], wanted: () => Wanted): symbol {
    for (const part of parts) if (!this.numbers.has(part)) this.numbers.set(part, this.numbers.size);
    const key = parts.map((part) => this.numbers.get(part)).join();
    const probe = this.probes.get(key) ?? Symbol('adzuki');
    this.probes.set(key, probe);
    if (this.isBound(probe)) return probe;

    if (!this.isBound(this.passed)) this.bindPassed();
    const arrive = (value: unknown, _passed: unknown): unknown => {
      if (this.progress) this.progress.result = { value };
      return value;
    };
    this.guests.addResolved(probe, [wanted(), { id: this.passed }], arrive);
    return probe;
  }

  /** The value; unless `sync`, a promise of one that is not ready. */
  fetch(probe: symbol, asker: Asker, sync: boolean): unknown {
    const outer = this.progress;
    const progress: Progress = (this.progress = { underWay: false });
    try {
      if (sync) return asker.get(probe);
      const promise = asker.getAsync(probe);
      if (progress.result) return progress.result.value;
      if (progress.underWay || this.depth === 0) return promise;
      // It threw at once, into the promise. A synchronous caller would hear only of an "asynchronous service".
      promise.catch(() => undefined);
      return asker.get(probe);
    } finally {
      this.progress = outer;
    }
  }

  private isBound(id: symbol): boolean {
    return this.view.bindingsOf(id).length > 0;
  }

  /** Arguments are resolved in order without waiting, so the second is reached unless the first throws at once. */
  private bindPassed(): void {
    this.guests.add(this.passed, (to) => to.toDynamicValue(() => this.progress && (this.progress.underWay = true)));
  }
}
