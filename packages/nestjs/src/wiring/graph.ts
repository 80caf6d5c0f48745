import type { Plan, PlannedBean } from '@adzuki/core';
import type { HostPlan } from '@adzuki/core/host';
import { append, reachable } from '@adzuki/core/internal';
import { type InjectionToken, Scope } from '@nestjs/common';
import type { NestApp, NestProvider } from '../app/nest-app.js';
import { keyOf } from '../tokens.js';
import { lookUp, type Offer, type Offers } from './offers.js';

export type Node = NestProvider | Offer | PlannedBean;

export const isProvider = (node: Node): node is NestProvider => (node as NestProvider).kind === 'provider';
export const isOffer = (node: Node): node is Offer => (node as Offer).kind === 'offer';
export const isBean = (node: Node): node is PlannedBean => !isProvider(node) && !isOffer(node);

/** The metadata of a bean that stands for what a test put in its place: that provider. */
export const STANDS_FOR = Symbol('stands for');

/** The token of the providers that an external bean stands for. */
const tokenOfExternal = ({ keys, qualifiedOnly, name }: PlannedBean): InjectionToken =>
  keyOf(keys[0]!, qualifiedOnly ? name : undefined);

/** What waits for what, through both containers. */
export class Graph {
  readonly plan: Plan;
  readonly nodes: readonly Node[];
  readonly #members = new Map<InjectionToken, readonly PlannedBean[]>();
  readonly #needs = new Map<Node, readonly Node[]>();
  readonly #dependents = new Map<Node, Node[]>();
  readonly #perRequest: ReadonlySet<Node>;

  constructor(
    readonly app: NestApp,
    readonly offers: Offers,
    { plan, bindings }: HostPlan,
    readonly overridden: ReadonlyMap<InjectionToken, NestProvider> = new Map(),
  ) {
    this.plan = plan;
    for (const { key, beans } of bindings) {
      const unqualified = beans.filter((bean) => !bean.qualifiedOnly);
      this.#members.set(keyOf(key), unqualified);
    }
    const active = plan.beans.filter(({ status }) => status === 'active');
    this.nodes = this.below([...app.members, ...offers.values(), ...active]);
    for (const node of this.nodes) for (const need of this.needsOf(node)) append(this.#dependents, need, node);

    const isRequestScoped = (node: Node): boolean => (isBean(node) ? node.needsScope : scopeOf(node) === Scope.REQUEST);
    // Nest makes whatever needs a request's instance request-scoped itself. A singleton bean stays one.
    const followers = (node: Node): Node[] => this.dependentsOf(node).filter((each) => !isSingletonBean(each));
    this.#perRequest = reachable(this.nodes.filter(isRequestScoped), followers);
  }

  needsOf(node: Node): readonly Node[] {
    if (!this.#needs.has(node)) this.#needs.set(node, this.#findNeeds(node));
    return this.#needs.get(node)!;
  }

  dependentsOf(node: Node): readonly Node[] {
    return this.#dependents.get(node) ?? [];
  }

  isPerRequest(node: Node): boolean {
    return this.#perRequest.has(node);
  }

  /** The nodes, and all that they wait for. */
  below(nodes: Iterable<Node>): Node[] {
    return [...reachable(nodes, (node) => this.needsOf(node))];
  }

  /** The nodes, and all that wait for them. */
  above(nodes: Iterable<Node>): Node[] {
    return [...reachable(nodes, (node) => this.dependentsOf(node))];
  }

  /** Whether Nest builds exactly one of it, at the start. */
  isStatic(provider: NestProvider): boolean {
    return provider.scope !== Scope.TRANSIENT && !this.isPerRequest(provider);
  }

  /** What a provider gets for a token. Nothing, if that is for Nest to give or to refuse. */
  answerTo(asker: NestProvider, token: InjectionToken): NestProvider | Offer | undefined {
    const visible = this.app.visibleFrom(asker.module, token) ?? this.overridden.get(token);
    return visible ?? this.offers.get(token) ?? this.app.ownBeans(token)[0];
  }

  /** The providers that ask for an offer, as an optional dependency or as a required one. */
  askersOf(offer: Offer, optional: boolean): NestProvider[] {
    const asks = ({ needs }: NestProvider): boolean =>
      needs.some((need) => need.token === offer.token && need.optional === optional);
    return [...new Set(this.dependentsOf(offer))].filter(isProvider).filter(asks);
  }

  #findNeeds(node: Node): readonly Node[] {
    if (isProvider(node)) return node.needs.flatMap(({ token }) => this.answerTo(node, token) ?? []);
    if (isOffer(node)) {
      const token = keyOf(node.key);
      if (node.isCollection) return [...this.app.ownBeans(token), ...(this.#members.get(token) ?? [])];
      const { bean } = lookUp(node, this.plan);
      return bean ? [bean] : [];
    }
    if (node.external) return this.app.ownBeans(tokenOfExternal(node));
    const fake = node.metadata?.[STANDS_FOR] as NestProvider | undefined;
    return fake ? [fake] : node.needs;
  }
}

const scopeOf = (node: NestProvider | Offer): Scope | undefined => (isProvider(node) ? node.scope : undefined);

export const isTransientBean = (node: Node): node is PlannedBean => isBean(node) && node.scope === 'transient';

export const isSingletonBean = (node: Node): node is PlannedBean => isBean(node) && node.scope === 'singleton';
