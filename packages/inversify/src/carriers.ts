// Gives the host's plan a node for a bean that only the container builds, so that the host resolves that bean's needs in
// its own way: in the child that asks, in the same request scope, and with the bean as their parent. The node's binding,
// a carrier, yields no instance, but what the host gave.
import type { Key, PlannedBean } from '@adzuki/core';
import { type HostBinding, hostKey, type HostNeed, hostNeedsOf } from '@adzuki/core/host';
import type { BindingConstraints } from 'inversify';
import { constraintsOf, type Service, verdictOf } from './constraints.js';
import { type GuestBindings, HOSTS_OWN, type Wanted } from './guest-bindings.js';
import type { Binding } from './plugin-view.js';

/** What the host gave: for a need that it met, the instance; for one that a carrier answered, what that bean is given. */
export class Given extends Map<HostNeed | undefined, unknown> {}

export interface Declared<Result = Given> {
  readonly wants: readonly Wanted[];
  /** From a value for each of `wants`. */
  readonly gather: (values: readonly unknown[]) => Result;
}

const NO_NEEDS: Declared = { wants: [], gather: () => new Given() };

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
    // A singleton is everybody's, so whoever asks for it has no say in its needs.
    if (!this.declared.has(bean)) this.declared.set(bean, bean.scope === 'singleton' ? NO_NEEDS : this.needsOf(bean));
    return this.declared.get(bean)!;
  }

  needsOf(bean: PlannedBean): Declared {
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
    return { wants: wanted.map(({ want }) => want), gather };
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
    return this.guests.hostAnswers(service) ? undefined : service;
  }

  /** Binds a carrier as a service, and gives what asks for it. A child may hide it, so it comes in a list. */
  carry(service: Service | undefined, { wants, gather }: Declared): Wanted {
    const { id, name } = service ?? { id: Symbol('a bean') };
    return { id, name, isMultiple: true, mark: this.bind(id, { wants, gather }, () => true) };
  }

  private wantFor(need: HostNeed): Wanted | undefined {
    const { owner, bean, query } = need;
    // A request bean may be built already, and then needs nothing. What is one for each resolution does no harm.
    if (owner.scope === 'request') return bean.external && this.isPerResolution(query!.key) ? wantOf(need) : undefined;
    if (bean.external) return this.isPlainFactory(query!.key) ? undefined : wantOf(need);
    const binding = this.bindingFor(need);
    if (binding) return this.carryAsKey(binding, bean);
    const declared = this.declare(bean);
    return declared.wants.length > 0 ? this.carry(this.serviceOf(bean), declared) : undefined;
  }

  /** Whatever the host has in the bean's place answers instead: a child's binding, a mock, a contextual one. */
  private carryAsKey({ key, isDefault, redirects }: HostBinding, bean: PlannedBean): Wanted {
    const known = this.byKey.get(key);
    if (known) return known;
    const id = hostKey(key);
    const target = redirects?.get(bean);
    const declared: Declared<unknown> =
      target === undefined
        ? this.declare(bean)
        : { wants: [this.carryAsKey(this.bindings.get(target)!, bean)], gather: ([value]) => value };
    const mark = this.bind(id, declared, (asked) => !(isDefault && this.guests.hasContextual(id, asked)));
    const want = { id, optional: true, mark };
    this.byKey.set(key, want);
    return want;
  }

  private bind(
    id: unknown,
    { wants, gather }: Declared<unknown>,
    when: (asked: BindingConstraints) => boolean,
  ): symbol {
    const mark = Symbol('adzuki');
    this.guests.addResolved(id, wants, (...values) => gather(values), { mark, when, activatedAs: mark });
    return mark;
  }

  /** A plan has nothing below a `toDynamicValue`. Fetched late, a cycle through it is found, where it would never end. */
  isPlainFactory(key: Key): boolean {
    const constraints = constraintsOf([{ id: hostKey(key) }]);
    const isPlain = (own: Binding): boolean =>
      own.type === 'DynamicValue' && !verdictOf(own, constraints).hasLooked && own.isSatisfiedBy(constraints);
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
  const { key, name, all, optional } = query!;
  return { id: hostKey(key), name, isMultiple: all, optional, mark: HOSTS_OWN };
}
