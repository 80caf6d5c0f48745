// A host caches the promise of a singleton that it is building, and gives it to whoever asks next without running any
// code. A cycle through such a promise never reaches the builder's own check, and would wait for ever.
import { beansIn, type Build, cycle, waitersOf } from '../engine/engine.js';
import { cycleThrough, reachable } from '../model/graph.js';
import type { Problem } from '../model/problem.js';
import type { ExternalQuery, HostService } from './api.js';
import { hostKey } from './host-key.js';

/** Who waits for whom across the two containers. */
export class HostWaits {
  /** Unanswered look-ups by the host, each with the host's bindings that wait for it. */
  private readonly lookups = new Map<Build, readonly HostService[]>();
  /** Builds of external beans that wait for the host. */
  private readonly externals = new Set<Build>();

  /** `isAlone` says whether what the host does for an external bean's build is for that bean's key only. */
  constructor(private readonly isAlone: (external: Build) => boolean) {}

  /** Notes that the host waits for a look-up. Gives the cycle that this closes, if it does. */
  addLookup(lookup: Build, neededBy: Iterable<HostService>): Problem | undefined {
    const { asker } = lookup.lookup;
    const isForAsker = asker?.bean?.linked.external === true && this.isAlone(asker);
    const known = this.lookups.get(lookup) ?? (isForAsker ? [serviceOf(asker)] : []);
    this.lookups.set(lookup, [...known, ...neededBy]);
    return this.cycleAt(lookup);
  }

  /** Notes that an external bean waits for the host. Gives the cycle that this closes, if it does. */
  addExternal(build: Build): Problem | undefined {
    this.externals.add(build);
    return this.cycleAt(build);
  }

  delete(build: Build): void {
    this.lookups.delete(build);
    this.externals.delete(build);
  }

  private cycleAt(start: Build): Problem | undefined {
    const above = (build: Build): Build[] => this.waitingFor(build).filter((each) => !each.isSettled);
    const loop = cycleThrough(start, [...reachable([start], above)], above);
    const beans = beansIn(loop.slice(1)).reverse();
    return loop.length > 0 ? cycle([...beans, beans[0]!]) : undefined;
  }

  private waitingFor(build: Build): Build[] {
    if (build.bean) return waitersOf(build);
    const services = this.lookups.get(build) ?? [];
    const throughHost = [...this.externals].filter((external) => {
      const { id, name } = serviceOf(external);
      return services.some((service) => service.id === id && service.name === name);
    });
    return [...waitersOf(build), ...throughHost];
  }
}

function serviceOf(external: Build): HostService {
  const { key, name } = external.bean!.linked.spec.target as ExternalQuery;
  return { id: hostKey(key), name };
}
