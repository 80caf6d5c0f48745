// Answers the needs of beans: from what the host resolved beforehand, or else by asking it now.
import { type ExternalRequest, type HostCaller, hostKey, type HostNeed, hostNeedsOf } from '@adzuki/core/host';
import type { Container } from 'inversify';
import { carriedIn, type Carriers, Given } from './carriers.js';
import { constraintsOf, type Service } from './constraints.js';
import { type GuestBindings, HOSTS_OWN, type Wanted } from './guest-bindings.js';
import type { PluginView } from './plugin-view.js';
import type { Asker, Probes } from './probes.js';

export class HostNeeds {
  /** Yields the context of the container that is asked. */
  readonly context = Symbol('adzuki');
  private readonly hasRequestScope: boolean;
  /** What the host gave for each singleton that is being built, or a promise of that. */
  private readonly resolutions = new WeakMap<object, unknown>();

  constructor(
    private readonly host: Container,
    private readonly view: PluginView,
    private readonly guests: GuestBindings,
    private readonly carriers: Carriers,
    private readonly probes: Probes,
  ) {
    guests.add(this.context, (to) => to.toDynamicValue((context) => context));
    this.hasRequestScope = [...view.withParents].some((id) =>
      view.bindingsOf(id).some(({ scope }) => scope === 'Request'),
    );
  }

  callerFor(asker: Asker, given?: Given): HostCaller {
    return {
      resolve: (request, path = []) => this.answer(request, path, asker, given),
      intercepts: (path) => {
        const found = givenAt(given, path);
        if (!found) return this.intercepts(path, asker);
        return !(found.value instanceof Given) || this.someKeyOf(path, (id) => this.hasHandlers(id, path));
      },
    };
  }

  /** inversify's request scope lasts for one `get`, so where it is in use a singleton's needs are all fetched in one. */
  gathers(path: readonly HostNeed[]): boolean {
    const [first] = path;
    if (!this.hasRequestScope || first?.owner.scope !== 'singleton') return false;
    return hostNeedsOf(first.owner).includes(first) && !this.carriers.isPlainFactory(path.at(-1)!.query!.key);
  }

  resolve(request: ExternalRequest, path: readonly HostNeed[]): unknown {
    const { host, carriers, resolutions } = this;
    const { resolution } = request;
    if (!resolution || !this.gathers(path)) return this.ask(request, path, host);
    if (!resolutions.has(resolution)) {
      const { owner } = path[0]!;
      const service = carriers.serviceOf(owner);
      const wanted = (): Wanted => carriers.carry(service, carriers.needsOf(owner));
      resolutions.set(resolution, this.probes.fetch([owner, service?.id], wanted, host));
    }
    return whenReady(resolutions.get(resolution), (list) => this.answer(request, path, host, carriedIn(list)));
  }

  intercepts(path: readonly HostNeed[], asker?: Asker): boolean {
    // After `unbindAll`, the beans have nobody to ask but each other.
    if (!this.guests.isOpen || this.view.bindingsOf(this.context).length === 0) return false;
    return this.someKeyOf(path, (id) => {
      // What a child has bound shows only when it is asked.
      const isChild = asker !== undefined && asker !== this.host.get(this.context, { optional: true });
      const isBound = this.view
        .bindingsOf(id)
        .some((each) => each.serviceIdentifier === id && this.guests.isOurs(each));
      if (isChild || !isBound || this.hasHandlers(id, path)) return true;
      if (this.guests.hostsOwn(id).length === 0) return false;
      const ancestors = this.ancestorsOn(path).map((each) => each ?? { id: undefined });
      return this.guests.hasContextual(id, constraintsOf([...ancestors, { id }]));
    });
  }

  /** Tests the identifiers by way of which the host would come to the bean at the end of a path. */
  private someKeyOf(path: readonly HostNeed[], test: (id: unknown) => boolean): boolean {
    const need = path.at(-1)!;
    const binding = this.carriers.bindingFor(need);
    return [binding?.key, binding?.redirects?.get(need.bean)].some((key) => key !== undefined && test(hostKey(key)));
  }

  private hasHandlers(id: unknown, path: readonly HostNeed[]): boolean {
    const isSingleton = path.at(-1)!.bean.scope === 'singleton';
    return this.view.hasActivations(id) || (isSingleton && this.view.deactivationsOf(id).length > 0);
  }

  private answer(request: ExternalRequest, path: readonly HostNeed[], asker: Asker, given: Given | undefined): unknown {
    const found = givenAt(given, path);
    return found && !(found.value instanceof Given) ? found.value : this.ask(request, path, asker);
  }

  /** Asks below a carrier for each bean on the path, since contextual bindings go by those. */
  private ask({ key, name, all, optional }: ExternalRequest, path: readonly HostNeed[], asker: Asker): unknown {
    const mark = path.at(-1)?.bean.external === false ? undefined : HOSTS_OWN;
    const wanted: Wanted = { id: hostKey(key), name, isMultiple: all, optional, mark };
    const ask = (ancestors: readonly (Service | undefined)[]): unknown => {
      const parts = [wanted.id, name, all, optional, mark, ...ancestors.flatMap((each) => [each?.id, each?.name])];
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
      return whenReady(
        this.probes.fetch(parts, () => ancestors.reduceRight(this.below, wanted), asker),
        open,
      );
    };
    return ask(this.ancestorsOn(path));
  }

  private ancestorsOn(path: readonly HostNeed[]): (Service | undefined)[] {
    return path.map(({ owner }) => this.carriers.serviceOf(owner));
  }

  private readonly below = (wanted: Wanted, service: Service | undefined): Wanted =>
    this.carriers.carry(service, { wants: [wanted], gather: ([value]) => new Given([[undefined, value]]) });
}

const whenReady = (value: unknown, use: (value: unknown) => unknown): unknown =>
  value instanceof Promise ? value.then(use) : use(value);

function givenAt(given: Given | undefined, path: readonly HostNeed[]): { value: unknown } | undefined {
  let value: unknown = given;
  for (const need of path) {
    if (!(value instanceof Given && value.has(need))) return undefined;
    value = value.get(need);
  }
  return { value };
}
