// Nest calls its hooks module by module, in the order of the imports. What a provider gets through the adapter has no import
// behind it, so Nest could call a hook before that of something which it needs.
import type { Container } from '@adzuki/core';
import { components } from '@adzuki/core/internal';
import { hasHooks, type Hooked } from '../app/hooks.js';
import type { NestProvider } from '../app/nest-app.js';
import type { ScannedApp } from '../app/read-container.js';
import { inHookOrder, type InstanceWrapper, staticInstancesOf } from '../internals.js';
import { type Graph, isOffer, isProvider, isSingletonBean, type Node } from '../wiring/graph.js';

/** The hooks that the adapter calls in Nest's place: those of the beans, and of the providers that Nest would call too late. */
export interface TakenHooks {
  /** Each comes after what it needs. */
  readonly instances: readonly Hooked[];
  readonly wrappers: ReadonlySet<InstanceWrapper>;
}

export function hooksToTake(scanned: ScannedApp, graph: Graph, container: Container): TakenHooks {
  const hookedOf = (node: Node): Hooked[] => hookedInstancesOf(node, scanned, container);
  const inOrder = (roots: Iterable<Node>): Node[] => components(roots, (node) => precedingOf(node, graph)).flat();
  const late = lateProviders(scanned, graph, (node) => hookedOf(node).length > 0);
  const providers = new Set([...scanned.overridden.values(), ...inOrder(late).filter(isProvider)]);
  const isTaken = (node: Node): boolean => !isProvider(node) || providers.has(node);
  // A bean may hand on a provider's instance.
  const leftToNest = new Set(graph.nodes.filter((node) => !isTaken(node)).flatMap(hookedOf));
  const instances = new Set(inOrder(graph.nodes).filter(isTaken).flatMap(hookedOf));
  return {
    instances: [...instances].filter((instance) => !leftToNest.has(instance)),
    wrappers: new Set(Array.from(providers, (provider) => scanned.wrappers.get(provider)!)),
  };
}

/** The providers with hooks whose modules do not come before all that has hooks and needs them through the adapter. */
function lateProviders({ wrappers, modules }: ScannedApp, graph: Graph, isHooked: (node: Node) => boolean): Set<Node> {
  const inTurn = inHookOrder(modules);
  const turnOf = (node: Node): number => (isProvider(node) ? inTurn.indexOf(wrappers.get(node)!.host!) : -1);
  const late = new Set<Node>();
  for (const provider of graph.app.members) {
    const hasNoImport = (asker: Node): boolean =>
      !isProvider(asker) || graph.app.visibleFrom(asker.module, provider.token) !== provider;
    const users = graph.above(graph.dependentsOf(provider).filter(hasNoImport)).filter(isHooked);
    if (users.length === 0) continue;
    const firstTurn = Math.min(...users.map(turnOf));
    for (const need of graph.below([provider])) if (turnOf(need) >= firstTurn && isHooked(need)) late.add(need);
  }
  return late;
}

/** Whose hooks come first. As in Nest, that is the whole of another module that a provider takes something from. */
function precedingOf(node: Node, graph: Graph): readonly Node[] {
  const needs = graph.needsOf(node);
  if (!isProvider(node)) return needs;
  const { token, module } = node;
  const members = token === module.type ? [...module.providers.values()] : [];
  const foreign = needs.filter(isProvider).filter((need) => need.module !== module);
  return [...needs, ...foreign.flatMap(moduleClassOf), ...members];
}

/** The class of a provider's module, which may have hooks on its behalf. The root's are for the whole app. */
function moduleClassOf({ module }: NestProvider): NestProvider[] {
  const type = module.providers.get(module.type);
  return type && !module.isRoot ? [type] : [];
}

export function hookedInstancesOf(node: Node, { wrappers, beansModule }: ScannedApp, container: Container): Hooked[] {
  if (isSingletonBean(node)) return node.external ? [] : [container.peek(node)].filter(hasHooks);
  const wrapper = isOffer(node) ? beansModule.providers.get(node.token) : wrappers.get(node as NestProvider);
  return wrapper ? staticInstancesOf(wrapper).filter(hasHooks) : [];
}
