// The adapter calls some hooks in Nest's place: those that `hook-order.ts` takes, and the shutdown hooks of the providers
// that a bean needs until it is disposed.
import { type Container, messageOf, type PlannedBean } from '@adzuki/core';
import { components, internalsOf, reachable } from '@adzuki/core/internal';
import { type Hook, type Hooked, SHUTDOWN_HOOKS } from '../app/hooks.js';
import type { ScannedApp } from '../app/read-container.js';
import type { InstanceWrapper } from '../internals.js';
import { type Graph, isBean, isProvider, type Node } from '../wiring/graph.js';
import { hookedInstancesOf, hooksToTake, moduleClassOf, type TakenHooks } from './hook-order.js';

/** Make it once Nest has built the app. */
export class HookCalls {
  readonly #scanned: ScannedApp;
  readonly #graph: Graph;
  readonly #container: Container;
  readonly #taken: TakenHooks;
  readonly #withheld: Set<InstanceWrapper>;
  /** Instances whose shutdown hooks wait for a bean's disposal, each before what it needs. */
  readonly #postponed = new Map<Hooked, Node>();
  readonly #failures: unknown[] = [];
  #isClosed = false;

  constructor(scanned: ScannedApp, graph: Graph, container: Container) {
    this.#scanned = scanned;
    this.#graph = graph;
    this.#container = container;
    this.#taken = hooksToTake(scanned, graph, container);
    this.#withheld = new Set(this.#taken.wrappers);
  }

  isWithheld(wrapper: InstanceWrapper): boolean {
    return this.#withheld.has(wrapper);
  }

  async start(hook: Hook): Promise<void> {
    for (const instance of this.#taken.instances) await call(instance, hook);
  }

  /** Call it before Nest begins on its shutdown hooks. */
  postponeForBeans(): void {
    // A module's class counts, since it may close what its providers give, as TypeORM's does.
    const uses = (node: Node): Node[] => [...this.#needsOf(node), ...(isProvider(node) ? moduleClassOf(node) : [])];
    const providers = [...reachable<Node>(internalsOf(this.#container)!.beansToDispose(), uses)].filter(isProvider);
    const classFirst = (group: Node[]): Node[] =>
      group.sort((a, b) => Number(isModuleClass(b)) - Number(isModuleClass(a)));
    for (const node of components<Node>(providers, uses).flatMap(classFirst).reverse()) {
      if (isProvider(node)) this.#withheld.add(this.#scanned.wrappers.get(node)!);
      for (const instance of hookedInstancesOf(node, this.#scanned, this.#container))
        this.#postponed.set(instance, node);
    }
  }

  async stop(hook: Hook, signal?: string): Promise<void> {
    const due = this.#isClosed ? [] : this.#taken.instances.filter((instance) => !this.#postponed.has(instance));
    for (const instance of due.reverse()) await this.#callToStop(instance, hook, signal);
  }

  /** Disposes the beans, each after the hooks of what needs it, and then throws all that went wrong in stopping. */
  async close(signal: string | undefined): Promise<void> {
    this.#isClosed = true;
    const needing = (bean: PlannedBean) => (node: Node) => reachable([node], (each) => this.#needsOf(each)).has(bean);
    internalsOf(this.#container)!.beforeDisposing((bean) => this.#stopPostponed(needing(bean), signal));
    await this.#container.close().catch((error: unknown) => this.#failures.push(error));
    await this.#stopPostponed(() => true, signal);
    const failures = this.#failures.splice(0);
    if (failures.length > 1) throw new AggregateError(failures, failures.map(messageOf).join('\n'));
    if (failures.length > 0) throw failures[0];
  }

  #needsOf(node: Node): Node[] {
    return [...this.#graph.needsOf(node), ...(isBean(node) ? node.reaches : [])];
  }

  async #stopPostponed(isDue: (node: Node) => boolean, signal: string | undefined): Promise<void> {
    const due = [...this.#postponed].filter(([, node]) => isDue(node)).map(([instance]) => instance);
    for (const instance of due) this.#postponed.delete(instance);
    for (const hook of SHUTDOWN_HOOKS) for (const instance of due) await this.#callToStop(instance, hook, signal);
  }

  /** A rejection would end Nest 11's shutdown early, so it is kept until the beans are disposed. */
  async #callToStop(instance: Hooked, hook: Hook, signal: string | undefined): Promise<void> {
    const args: [signal?: string] = hook === 'onModuleDestroy' ? [] : [signal];
    await call(instance, hook, ...args).catch((error: unknown) => this.#failures.push(error));
  }
}

const isModuleClass = (node: Node): boolean => isProvider(node) && node.token === node.module.type;

async function call(instance: Hooked, hook: Hook, ...args: [signal?: string]): Promise<void> {
  if (typeof instance[hook] === 'function') await instance[hook](...args);
}
