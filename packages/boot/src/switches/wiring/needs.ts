import { all, named } from '@adzuki/core';
import {
  append,
  type BeanCandidate,
  type Candidate,
  isForEveryBean,
  reachable,
  type Wanted,
} from '@adzuki/core/internal';
import { type Causes, joinCauses } from '../settings/switchboard.js';
import type { Activation } from './activation.js';
import { annotationKeysOf, Annotations } from './annotations.js';
import { type Request, requestOf, requestOfDependsOn } from './requests.js';

/** A dependency of a bean that may be active, with every bean that could meet it. */
export interface Need extends Request {
  /** As it is written. Unset for the instance that a method is called on, and for a bean's interceptors. */
  readonly written?: { readonly dep: unknown };
  /** Unset for an entry of the option `only`, and for a customizer of every bean, taken by itself. */
  readonly asker: BeanCandidate | undefined;
  /** The asker, and the customizer whose dependency it is, if any. */
  readonly users: readonly Candidate[];
  readonly providers: readonly BeanCandidate[];
  /** The beans whose being active may take a provider out. */
  readonly displacers?: readonly BeanCandidate[];
}

/** One way in which a need may be met. */
export interface Edge {
  readonly need: Need;
  readonly provider: BeanCandidate;
}

/** The union of the app's graphs under all combinations. */
export class Needs {
  readonly all: readonly Need[];
  readonly annotations: Annotations;
  private readonly outgoing = new Map<BeanCandidate | undefined, Edge[]>();
  private readonly incoming = new Map<BeanCandidate, Edge[]>();

  constructor(
    readonly activation: Activation,
    /** The option of that name. */
    private readonly only: readonly unknown[] | undefined,
  ) {
    this.annotations = new Annotations(activation);
    const beans = activation.beans.beans.filter(activation.mayBeActive);
    const customizers = activation.candidates
      .filter(({ kind }) => kind === 'customizer')
      .filter(activation.mayBeActive);
    this.all = [
      ...(only ?? []).map((dep) => this.need(dep, requestOf(dep, undefined), undefined, [])),
      ...customizers.filter(isForEveryBean).flatMap((each) => this.argumentsOf(each, undefined)),
      ...beans.flatMap((bean) => this.needsOf(bean, customizers)),
    ];
    for (const need of this.all) {
      for (const provider of need.providers) {
        append(this.outgoing, need.asker, { need, provider });
        append(this.incoming, provider, { need, provider });
      }
    }
  }

  /** The edges to the beans that may have to be built before this one. */
  readonly edgesFrom = (bean: BeanCandidate): Edge[] =>
    (this.outgoing.get(bean) ?? []).filter(({ need }) => !need.isDeferred);

  /** The edges from an alias to its targets, and on through those that are aliases. They decide its scope. */
  edgesOfAlias(bean: BeanCandidate): Edge[] {
    const toTargets = (each: BeanCandidate): Edge[] => (isAlias(each) ? this.edgesFrom(each) : []);
    return [...reachable([bean], (each) => toTargets(each).map(({ provider }) => provider))].flatMap(toTargets);
  }

  /** What decides whether a need is there, and how it is met. */
  causesOfNeed(need: Need): Causes {
    return joinCauses([this.causesOfChoice(need, need.providers), this.causesOfLinking(need.asker)]);
  }

  /** What decides whether all these edges are there. */
  causesOfEdges(edges: readonly Edge[]): Causes {
    const askers = new Set(edges.map(({ need }) => need.asker));
    return joinCauses([...edges.map(this.causesOfEdge), ...Array.from(askers, (asker) => this.causesOfLinking(asker))]);
  }

  /** Under `only`, a bean is checked only while something leads to it. */
  causesOfLinking(bean: BeanCandidate | undefined): Causes {
    if (!this.only || !bean) return joinCauses([]);
    const edgesTo = (each: BeanCandidate): Edge[] => this.incoming.get(each) ?? [];
    const upstream = reachable([bean], (each) => edgesTo(each).flatMap(({ need }) => need.asker ?? []));
    return joinCauses([...upstream].flatMap(edgesTo).map(this.causesOfEdge));
  }

  /** The beans of the ancestors that answer. No switch of this container changes them. */
  inherited({ key, name }: Wanted): readonly { readonly needsScope: boolean }[] {
    return this.activation.plan.parent?.graph.linker.indexes.flatMap((index) => index.matching(key, name)) ?? [];
  }

  /** The needs of these beans that an ancestor may meet with a bean that needs a scope. */
  heldFromAncestors(askers: ReadonlySet<BeanCandidate>): Need[] {
    if (!this.activation.plan.parent) return [];
    const isScoped = (wanted: Wanted): boolean => this.inherited(wanted).some(({ needsScope }) => needsScope);
    return this.all.filter(
      ({ asker, isDeferred, wanted }) => askers.has(asker!) && !isDeferred && wanted.some(isScoped),
    );
  }

  /** A collection takes each of its members whatever becomes of the others. */
  private readonly causesOfEdge = ({ need, provider }: Edge): Causes => {
    const isCollection = need.wanted.length === 1 && need.wanted[0]!.isCollected;
    const causes = this.causesOfChoice(need, isCollection ? [provider] : need.providers);
    if (!need.users.some(isForEveryBean) || provider.spec.scope === 'singleton') return causes;
    // Such a customizer passes over the beans that it needs, which decides whether they hold this one captive.
    const below = reachable([provider], (bean) => this.edgesFrom(bean).map((edge) => edge.provider));
    const deciding = [...below].flatMap(this.edgesFrom).flatMap((edge) => [...edge.need.users, edge.provider]);
    return joinCauses([causes, this.activation.causesOf(deciding)]);
  };

  private causesOfChoice({ users, properties, displacers = [] }: Need, providers: readonly BeanCandidate[]): Causes {
    const { activation } = this;
    const ofProperties = providers.length > 0 ? properties.map((name) => activation.board.behindProperty(name)) : [];
    return joinCauses([activation.causesOf([...users, ...providers, ...displacers]), ...ofProperties]);
  }

  private needsOf(bean: BeanCandidate, customizers: readonly Candidate[]): Need[] {
    const { fields, dependsOn } = bean.spec;
    return [
      ...this.argumentsOf(bean, bean),
      ...fields.map(({ dep }) => this.need(dep, requestOf(dep, bean), bean, [bean])),
      ...this.interceptorsOf(bean),
      ...customizers.filter((each) => customizes(each, bean)).flatMap((each) => this.argumentsOf(each, bean)),
      ...dependsOn.map((dep) =>
        this.need(typeof dep === 'string' ? named(dep) : dep, requestOfDependsOn(dep, bean), bean, [bean]),
      ),
    ];
  }

  /** A bean takes those of each annotation as it would a collection. A value is not intercepted. */
  private interceptorsOf(bean: BeanCandidate): Need[] {
    if (bean.spec.use === 'value') return [];
    return annotationKeysOf(bean).map((key) => {
      const providers = this.annotations.interceptorsOf(key);
      return { ...requestOf(all(key), bean), asker: bean, users: [bean], providers };
    });
  }

  /** A method also needs the instance of its configuration. */
  private argumentsOf(user: Candidate, asker: BeanCandidate | undefined): Need[] {
    if (user.kind === 'configuration') return [];
    const users = asker ? [asker, user] : [user];
    const needs = user.spec.deps.map((dep) => this.need(dep, requestOf(dep, user), asker, users));
    if (user.spec.use !== 'method') return needs;
    const providers = [this.standInFor(user.parents[0]!.instance!)];
    return [{ ...requestOf(undefined, user), asker, users, providers }, ...needs];
  }

  private need(dep: unknown, request: Request, asker: BeanCandidate | undefined, users: Candidate[]): Need {
    const { activation } = this;
    const matches = request.wanted.flatMap(({ key, name, isCollected }) => {
      const found = activation.answering(key, name);
      // In a collection, an override may keep the place of the bean that it removed.
      return isCollected ? found.map(this.standInFor) : found;
    });
    const providers = [...new Set(matches)].filter((bean) => bean !== users.at(-1) && activation.mayBeActive(bean));
    const listed = (request.listed ?? []).flatMap(this.annotations.beansWith);
    // A fallback is listed only where it wins.
    const contested = listed.flatMap(({ spec }) => (spec.fallback ? spec.keys : []));
    const rivals = contested.flatMap((key) => activation.answering(key, undefined));
    const displacers = [...rivals, ...activation.decidingRedirects([...matches, ...rivals])];
    return { ...request, written: { dep }, asker, users, providers: [...providers, ...listed], displacers };
  }

  private readonly standInFor = (bean: BeanCandidate): BeanCandidate => {
    const { decision } = this.activation.plan;
    return decision.replacement.candidates[decision.standInFor(bean).index] as BeanCandidate;
  };
}

export const isAlias = ({ spec }: BeanCandidate): boolean => spec.role === 'alias';

export function customizes({ spec }: Candidate, bean: BeanCandidate): boolean {
  if (spec.kind !== 'customizer' || spec.key === undefined) return false;
  return spec.key === Object || bean.spec.keys.includes(spec.key);
}
