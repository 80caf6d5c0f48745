// Answers the needs of beans: from what the host resolved beforehand, or else by asking it now.
import { type ExternalRequest, type HostCaller, hostKey, type HostNeed } from '@adzuki/core/host';
import type { Container } from 'inversify';
import { carriedIn, type Carriers, Given } from './carriers.js';
import { constraintsOf, type Service } from './constraints.js';
import { type GuestBindings, HOSTS_OWN, type Wanted } from './guest-bindings.js';
import type { PluginView } from './plugin-view.js';
import type { Asker, Probes } from './probes.js';

export class HostNeeds {
  /** Yields the context of the container that is asked. */
  readonly context = Symbol('adzuki');

  constructor(
    private readonly host: Container,
    private readonly view: PluginView,
    private readonly guests: GuestBindings,
    private readonly carriers: Carriers,
    private readonly probes: Probes,
  ) {
    guests.add(this.context, (to) => to.toDynamicValue((context) => context));
  }

  callerFor(asker: Asker, given?: Given): HostCaller {
    return {
      resolve: (request, path = []) => {
        const found = givenAt(given, path);
        return found && !(found.value instanceof Given) ? found.value : this.resolve(request, path, asker);
      },
      intercepts: (path) => {
        const found = givenAt(given, path);
        if (!found) return this.intercepts(path, asker);
        return !(found.value instanceof Given) || this.view.hasActivations(hostKey(path.at(-1)!.query!.key));
      },
    };
  }

  /** Asks below a carrier for each bean on the path, since contextual bindings go by those. */
  resolve(request: ExternalRequest, path: readonly HostNeed[], asker: Asker = this.host): unknown {
    const { key, name, all, sync } = request;
    const mark = path.at(-1)?.bean.external === false ? undefined : HOSTS_OWN;
    const wanted: Wanted = { id: hostKey(key), name, isMultiple: all, mark };
    const ask = (ancestors: readonly (Service | undefined)[]): unknown => {
      const parts = [wanted.id, name, all, mark, ...ancestors.flatMap((each) => [each?.id, each?.name])];
      const probe = this.probes.probeFor(parts, () => ancestors.reduceRight(this.below, wanted));
      const open = (result: unknown): unknown => {
        let value = result;
        for (const _ of ancestors) {
          const given = carriedIn(value);
          // A child, or a `rebind`, has hidden the carrier.
          if (!given) return ask([]);
          value = given.get(undefined);
        }
        return value;
      };
      const result = this.probes.fetch(probe, asker, sync);
      return result instanceof Promise ? result.then(open) : open(result);
    };
    return ask(this.ancestorsOn(path));
  }

  intercepts(path: readonly HostNeed[], asker?: Asker): boolean {
    const binding = this.carriers.bindingFor(path.at(-1)!);
    if (!binding || !this.guests.isOpen) return false;
    const id = hostKey(binding.key);
    const all = this.view.bindingsOf(id);
    if (all.length === 0) return false;
    // What a child has bound shows only when it is asked.
    const isChild = asker !== undefined && asker !== this.host.get(this.context, { optional: true });
    if (isChild || this.view.hasActivations(id)) return true;
    const own = this.guests.hostsOwn(id);
    if (own.length === 0) return false;
    const ancestors = this.ancestorsOn(path).map((each) => each ?? { id: undefined });
    const constraints = constraintsOf([...ancestors, { id }]);
    const isRebound = !all.some((each) => each.serviceIdentifier === id && this.guests.isOurs(each));
    return isRebound ? own.some((each) => each.isSatisfiedBy(constraints)) : this.guests.hasContextual(id, constraints);
  }

  private ancestorsOn(path: readonly HostNeed[]): (Service | undefined)[] {
    return path.map(({ owner }) => this.carriers.serviceOf(owner));
  }

  private readonly below = (wanted: Wanted, service: Service | undefined): Wanted =>
    this.carriers.carry(service, { wants: [wanted], gather: ([value]) => new Given([[undefined, value]]) });
}

function givenAt(given: Given | undefined, path: readonly HostNeed[]): { value: unknown } | undefined {
  let value: unknown = given;
  for (const need of path) {
    if (!(value instanceof Given && value.has(need))) return undefined;
    value = value.get(need);
  }
  return { value };
}
