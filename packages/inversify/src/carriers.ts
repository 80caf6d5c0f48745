// Gives the host's plan a node for a bean that only the container builds, so that the host resolves that bean's needs in
// its own way: in the child that asks, in the same request scope, and with the bean as their parent. The node's binding,
// a carrier, yields no instance, but what the host gave.
import type { Key, PlannedBean } from '@adzuki/core';
import { type HostBinding, hostKey, type HostNeed, hostNeedsOf } from '@adzuki/core/host';
import type { BindingConstraints } from 'inversify';
import { answersInContext, constraintsOf, type Service } from './constraints.js';
import { type GuestBindings, HOSTS_OWN, type Wanted } from './guest-bindings.js';
import type { Binding } from './plugin-view.js';

/** What the host gave: for a need that it met, the instance; for one that a carrier answered, what that bean is given. */
export class Given extends Map<HostNeed | undefined, unknown> {}

export interface Declared {
  readonly wants: readonly Wanted[];
  /** From a value for each of `wants`. */
  readonly gather: (values: readonly unknown[]) => Given;
}

export class Carriers {
  private readonly bindings: ReadonlyMap<Key, HostBinding>;
  private readonly declared = new Map<PlannedBean, Declared>();
  private readonly byKey = new Map<Key, Wanted>();

  constructor(
    bindings: readonly HostBinding[],
    private readonly guests: GuestBindings,
  ) {
    this.bindings = new Map(bindings.map((binding) => [binding.key, binding]));
  }

  /** The needs that the host resolves before a bean is built. The others are fetched if and when it is. */
  declare(bean: PlannedBean): Declared {
    const known = this.declared.get(bean);
    if (known) return known;
    const wanted = hostNeedsOf(bean).flatMap((need) => {
      const want = this.wantFor(need);
      return want ? [{ need, want }] : [];
    });
    const gather = (values: readonly unknown[]): Given => {
      const given = new Given();
      wanted.forEach(({ need, want }, place) => {
        const value = want.isMultiple && !need.bean.external ? carriedIn(values[place]) : values[place];
        if (value !== undefined || need.bean.external) given.set(need, value);
      });
      return given;
    };
    const declared = { wants: wanted.map(({ want }) => want), gather };
    this.declared.set(bean, declared);
    return declared;
  }

  /** The key's binding, if the need is for the very bean that the host has under that key. */
  bindingFor({ bean, query }: HostNeed): HostBinding | undefined {
    const binding = query && this.bindings.get(query.key);
    return !bean.external && binding?.chosen === bean ? binding : undefined;
  }

  /** What the host knows a bean as. Unset if asking for that would also build a binding of the host's own. */
  serviceOf(bean: PlannedBean): Service | undefined {
    const key = bean.keys.find((each) => this.bindings.get(each)?.declaredBy?.includes(bean));
    if (key === undefined) return undefined;
    const service = { id: hostKey(key), name: bean.qualifiedOnly ? bean.name : undefined };
    const constraints = constraintsOf([service]);
    return this.guests.hostsOwn(service.id).some((own) => own.isSatisfiedBy(constraints)) ? undefined : service;
  }

  /** Binds a carrier as a service, and gives what asks for it. A child may hide it, so it comes in a list. */
  carry(service: Service | undefined, { wants, gather }: Declared): Wanted {
    const { id, name } = service ?? { id: Symbol('a bean') };
    return { id, name, isMultiple: true, mark: this.bind(id, { wants, gather }, () => true) };
  }

  private wantFor(need: HostNeed): Wanted | undefined {
    const { owner, bean, query } = need;
    if (owner.scope === 'singleton') return undefined;
    // A request bean may be built already, and then needs nothing. What is one for each resolution does no harm.
    if (owner.scope === 'request') return bean.external && this.isPerResolution(query!.key) ? wantOf(need) : undefined;
    if (bean.external) return this.isPlainFactory(query!.key) ? undefined : wantOf(need);
    const binding = this.bindingFor(need);
    if (binding) return this.byKey.get(binding.key) ?? this.carryAsKey(binding, bean);
    const declared = this.declare(bean);
    return declared.wants.length > 0 ? this.carry(this.serviceOf(bean), declared) : undefined;
  }

  /** Whatever the host has in the bean's place answers instead: a child's binding, a mock, a contextual one. */
  private carryAsKey({ key, isDefault }: HostBinding, bean: PlannedBean): Wanted {
    const id = hostKey(key);
    const mark = this.bind(id, this.declare(bean), (asked) => !(isDefault && this.guests.hasContextual(id, asked)));
    const want = { id, optional: true, mark };
    this.byKey.set(key, want);
    return want;
  }

  private bind(id: unknown, { wants, gather }: Declared, when: (asked: BindingConstraints) => boolean): symbol {
    const mark = Symbol('adzuki');
    this.guests.addResolved(id, wants, (...values) => gather(values), { mark, when, activatedAs: mark });
    return mark;
  }

  /** A plan has nothing below a `toDynamicValue`. Fetched late, a cycle through it is found, where it would never end. */
  private isPlainFactory(key: Key): boolean {
    const constraints = constraintsOf([{ id: hostKey(key) }]);
    const isPlain = (own: Binding): boolean =>
      own.type === 'DynamicValue' && own.isSatisfiedBy(constraints) && !answersInContext(own, constraints);
    const own = this.guests.hostsOwn(hostKey(key));
    return own.length > 0 && own.every(isPlain) && !own.some(({ scope }) => scope === 'Request');
  }

  private isPerResolution(key: Key): boolean {
    const own = this.guests.hostsOwn(hostKey(key));
    return own.length > 0 && own.every(({ scope }) => scope === 'Request');
  }
}

export const carriedIn = (list: unknown): Given | undefined =>
  (list as unknown[]).find((each) => each instanceof Given);

function wantOf({ query }: HostNeed): Wanted {
  return { id: hostKey(query!.key), name: query!.name, isMultiple: query!.all, mark: HOSTS_OWN };
}
