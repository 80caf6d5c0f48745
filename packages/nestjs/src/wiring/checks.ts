// What neither container can see alone. It is all found before any bean is built.
import type { PlannedBean, Problem } from '@adzuki/core';
import type { HostPlan } from '@adzuki/core/host';
import { components, cycleThrough, listOf } from '@adzuki/core/internal';
import { nameOf, type NestProvider, titleOf } from '../app/nest-app.js';
import { tokensOfBeans } from './forwards.js';
import { type Graph, isBean, isOffer, isProvider, isSingletonBean, type Node } from './graph.js';
import { lookUp, type Offer } from './offers.js';

export function problemsAcross(graph: Graph, hostPlan: HostPlan): Problem[] {
  return [
    ...unmetNeeds(graph),
    ...rivals(graph, hostPlan),
    ...cycles(graph),
    ...captives(graph),
    ...staticEnhancers(graph),
  ];
}

/** Gives a provider that asks for a skipped or ambiguous bean the explanation that a bean would get. */
function unmetNeeds(graph: Graph): Problem[] {
  const empty = [...graph.offers.values()].filter((offer) => !offer.isCollection && graph.needsOf(offer).length === 0);
  return empty.flatMap((offer) => {
    const askers = graph.askersOf(offer, false).map(titleOf);
    if (askers.length === 0) return [];
    return lookUp(offer, graph.plan).problems.map((problem) => ({
      ...problem,
      details: { 'Needed by': askers, ...problem.details },
    }));
  });
}

/** Several providers have displaced a default, and one who imports none of them asks for it. */
export function rivals({ app, overridden }: Graph, hostPlan: HostPlan): Problem[] {
  const contested = [...tokensOfBeans(hostPlan)].filter(
    (token) => app.ownBeans(token).length > 1 && !overridden.has(token),
  );
  return contested.flatMap((token) => {
    const asks = ({ needs, module }: NestProvider): boolean =>
      needs.some((need) => need.token === token) && !app.visibleFrom(module, token);
    const askers = app.members.filter(asks).map(titleOf);
    return askers.length > 0 ? { ...ambiguity(app.ownBeans(token)), details: { 'Needed by': askers } } : [];
  });
}

export function ambiguity(providers: readonly NestProvider[]): Problem {
  const modules = listOf(providers.map(({ module }) => module.type.name));
  return {
    code: 'ambiguous-bean',
    message: `${modules} each provide ${nameOf(providers[0]!.token)} in NestJS.`,
    cure: 'Keep one of them, or ask for all: all(...) in a bean, allOf(...) in a provider.',
  };
}

/** A cycle within one container is that container's to report, or to allow. Any other passes through an offer. */
function cycles(graph: Graph): Problem[] {
  const needsOf = (node: Node): readonly Node[] => graph.needsOf(node);
  return components(graph.nodes, needsOf).flatMap((group) => {
    const offer = group.length > 1 ? group.find(isOffer) : undefined;
    if (!offer) return [];
    return cycleAcross(cycleThrough<Node>(offer, group, needsOf).slice(0, -1));
  });
}

/** Each of the nodes waits for the next, and the last for the first. */
export function cycleAcross(nodes: readonly Node[]): Problem {
  const steps = nodes.filter(isShown);
  const loop = [...steps, steps[0]!];
  return {
    code: 'dependency-cycle',
    message: `${titleOfNode(steps[0]!)} needs itself, through both NestJS and Adzuki.`,
    path: loop.map((node) => (isProvider(node) ? nameOf(node.token) : node.name)),
    details: { Cycle: [loop.map(titleOfNode).join(' -> ')] },
    cure: 'Have a bean in the cycle take asyncProvider(...) of what it needs, and call that after the start.',
  };
}

function captives(graph: Graph): Problem[] {
  return graph.nodes.filter(isSingletonBean).flatMap((singleton) => {
    // The plan itself reports a request bean that a singleton holds.
    const held = graph
      .needsOf(singleton)
      .find((need) => graph.isPerRequest(need) && !(isBean(need) && need.needsScope));
    if (!held) return [];
    const names = (isShown(held) ? [held] : graph.needsOf(held).filter(isShown)).map(titleOfNode);
    return {
      code: 'captive-bean',
      message: `The singleton ${singleton.name} would keep the first request's ${listOf(names)} for ever: it is request-scoped in NestJS.`,
      path: [singleton.name],
      cure: `Inject asyncProvider(...) of it and call that during each request, or give ${singleton.name} the scope 'request'.`,
    };
  });
}

/** Nest builds a global guard, filter, pipe or interceptor for each request only if it says so itself. Early versions drop it. */
function staticEnhancers(graph: Graph): Problem[] {
  return graph.app.members.flatMap((member) => {
    const { token, module } = member;
    const kind = /^APP_[A-Z]+(?= \(UUID)/.exec(nameOf(token))?.[0];
    // Nest lists a scoped one apart from the providers.
    if (!kind || !module.providers.has(token) || !graph.isPerRequest(member)) return [];
    const held = graph
      .below([member])
      .filter(isBean)
      .find((bean) => !bean.external && graph.isPerRequest(bean));
    if (!held) return [];
    return {
      code: 'captive-bean',
      message: `An ${kind} of ${module.type.name} is built once, but needs ${held.name}, which belongs to a request.`,
      cure: `Write { provide: ${kind}, scope: Scope.REQUEST, useClass: ... }.`,
    };
  });
}

/** Offers and external beans are only doors between the containers. */
const isShown = (node: Node): node is NestProvider | PlannedBean =>
  isProvider(node) || (isBean(node) && !node.external);

const titleOfNode = (node: NestProvider | PlannedBean): string => (isProvider(node) ? titleOf(node) : node.name);

/** Offers that led to one bean before a test's overrides, and that Nest therefore treats as one, must still do so. */
export function splitsOf(groups: Iterable<readonly Offer[]>, graph: Graph): Problem[] {
  return [...groups].flatMap((group) => {
    const asked = group.filter((offer) => graph.dependentsOf(offer).length > 0 && graph.needsOf(offer).length > 0);
    if (new Set(asked.map((offer) => graph.needsOf(offer)[0])).size < 2) return [];
    return {
      code: 'override-splits-bean',
      message: `${listOf(asked.map(({ token }) => nameOf(token)))} are one bean in the app, and different ones under these overrides.`,
      cure: 'Override each of them, or give the overrides to AdzukiModule.forRoot in the option overrides.',
    };
  });
}
