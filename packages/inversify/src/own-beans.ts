// Fetches the host's own bindings. `get` refuses a promise and `getAsync` always makes one, which would turn every
// chain through the host asynchronous. So each fetch goes through a binding of ours that sees the value arrive.
import { type ExternalRequest, hostKey } from '@adzuki/core/host';
import type {
  BindingConstraints,
  BindInWhenOnFluentSyntax,
  BindToFluentSyntax,
  Container,
  ServiceIdentifier,
} from 'inversify';

/** Adds a transient binding that is removed with the container. */
export type Bind = (
  id: ServiceIdentifier,
  target: (to: BindToFluentSyntax<unknown>) => BindInWhenOnFluentSyntax<unknown>,
  when?: (constraints: BindingConstraints) => boolean,
) => void;

/** How far a call of `getAsync` got before it returned. */
interface Progress {
  underWay: boolean;
  result?: { readonly value: unknown };
}

export class OwnBeans {
  /** How many of our bindings are on the call stack. Whoever called them may be unable to wait. */
  depth = 0;
  private readonly singleProbes = new Map<unknown, symbol>();
  private readonly listProbes = new Map<unknown, symbol>();
  private readonly probeIds = new Set<unknown>();
  private readonly passed = Symbol('adzuki');
  private progress: Progress | undefined;

  constructor(
    private readonly host: Container,
    private readonly bind: Bind,
  ) {}

  /** Whether a binding is being considered for one of these fetches, which must not get our beans back. */
  isAsking(constraints: BindingConstraints): boolean {
    return this.probeIds.has(constraints.getAncestor()?.serviceIdentifier);
  }

  resolve(request: ExternalRequest): unknown {
    const probe = this.probeFor(request);
    const outer = this.progress;
    const progress: Progress = (this.progress = { underWay: false });
    try {
      if (request.sync) return this.host.get(probe);
      const promise = this.host.getAsync(probe);
      if (progress.result) return progress.result.value;
      if (progress.underWay || this.depth === 0) return promise;
      // It threw at once, into the promise. A synchronous caller would hear only of an "asynchronous service".
      promise.catch(() => undefined);
      return this.host.get(probe);
    } finally {
      this.progress = outer;
    }
  }

  private probeFor({ key, name, all }: ExternalRequest): symbol {
    const probes = all ? this.listProbes : this.singleProbes;
    let probe = probes.get(hostKey(key, name));
    if (probe) return probe;
    if (!this.host.isCurrentBound(this.passed)) this.bindPassed();
    probes.set(hostKey(key, name), (probe = Symbol('adzuki')));
    this.probeIds.add(probe);
    const wanted = { serviceIdentifier: hostKey(key) as ServiceIdentifier, name, ...(all && { isMultiple: true }) };
    const arrive = (value: unknown, _passed: unknown): unknown => {
      if (this.progress) this.progress.result = { value };
      return value;
    };
    this.bind(probe, (to) => to.toResolvedValue(arrive, [wanted as never, this.passed]));
    return probe;
  }

  /** Arguments are resolved in order without waiting, so the second is reached unless the first throws at once. */
  private bindPassed(): void {
    this.bind(this.passed, (to) => to.toDynamicValue(() => this.progress && (this.progress.underWay = true)));
  }
}
