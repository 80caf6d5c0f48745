// Nest calls its hooks module by module, in the order of the imports. What a provider gets through the adapter has no import
// behind it, so Nest could call a hook before that of something which it needs.
import type { Container } from '@adzuki/core';
import { components, isObject } from '@adzuki/core/internal';
import { InstanceWrapper } from '@nestjs/core/injector/instance-wrapper.js';
import type { NestProvider } from '../app/nest-app.js';
import type { ScannedApp } from '../app/read-container.js';
import { type Graph, isOffer, isProvider, isSingletonBean, type Node } from '../wiring/graph.js';

const HOOKS = [
  'onModuleInit',
  'onApplicationBootstrap',
  'onModuleDestroy',
  'beforeApplicationShutdown',
  'onApplicationShutdown',
] as const;

export type Hook = (typeof HOOKS)[number];
export type Hooked = Partial<Record<Hook, (signal?: string) => unknown>>;

const hasHooks = (instance: unknown): instance is Hooked =>
  isObject(instance) && HOOKS.some((hook) => typeof (instance as Hooked)[hook] === 'function');

/** The hooks that the adapter calls in Nest's place: those of the beans, and of the providers that Nest would call too late. */
export interface TakenHooks {
  /** Each comes after what it needs. */
  readonly instances: readonly Hooked[];
  readonly wrappers: ReadonlySet<InstanceWrapper>;
}

/** Keeps Nest from calling the taken hooks, and puts the beans' module first. `taken` is asked once all is built. */
export function withholdHooks({ modules, beansModule }: ScannedApp, taken: () => TakenHooks): void {
  beansModule.distance = Infinity;
  for (const module of modules) {
    // Nest uses this list for hooks alone. It takes the first entry for the module's own class.
    const list = module.getNonAliasProviders.bind(module);
    module.getNonAliasProviders = () => {
      const { wrappers } = taken();
      const [own, ...others] = list();
      const left = module === beansModule ? [] : others.filter(([, wrapper]) => !wrappers.has(wrapper));
      return [wrappers.has(own![1]) ? [own![0], new InstanceWrapper()] : own!, ...left];
    };
  }
}

export function hooksToTake(scanned: ScannedApp, graph: Graph, container: Container): TakenHooks {
  const hookedOf = (node: Node): Hooked[] => instancesOf(node, scanned, container).filter(hasHooks);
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
  const inTurn = [...modules].sort((one, other) => other.distance - one.distance);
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
  const classOfModule = (need: NestProvider): NestProvider[] => {
    const type = need.module.providers.get(need.module.type);
    return type && need.module !== module && !need.module.isRoot ? [type] : [];
  };
  const members = token === module.type ? [...module.providers.values()] : [];
  return [...needs, ...needs.filter(isProvider).flatMap(classOfModule), ...members];
}

/** What Nest would call the hooks of. */
function instancesOf(node: Node, { wrappers, beansModule }: ScannedApp, container: Container): unknown[] {
  if (isSingletonBean(node)) return node.external ? [] : [container.peek(node)];
  const wrapper = isOffer(node) ? beansModule.providers.get(node.token) : wrappers.get(node as NestProvider);
  if (!wrapper || wrapper.isAlias || !wrapper.isDependencyTreeStatic()) return [];
  if (!wrapper.isTransient) return [wrapper.instance];
  return wrapper.getStaticTransientInstances().map((each) => each?.instance as unknown);
}
