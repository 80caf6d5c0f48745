// A factory can wait for more than it is given: it may call a provider, the `Container`, a `ModuleRef` or a lazy loader.
// If that closes a cycle, neither container sees it.
import { AsyncLocalStorage, AsyncResource } from 'node:async_hooks';
import { setImmediate } from 'node:timers/promises';
import { AdzukiError, Container, type PlannedBean } from '@adzuki/core';
import { cycleThrough } from '@adzuki/core/internal';
import type { NestProvider } from '../app/nest-app.js';
import type { ScannedApp } from '../app/read-container.js';
import { aroundFactory, onLookUp } from '../internals.js';
import { cycleAcross } from '../wiring/checks.js';
import { type Graph, isBean, isProvider, type Node } from '../wiring/graph.js';

interface Wait {
  readonly caller: Node;
  readonly wanted: readonly Node[];
  /** The caller's factory has not ended. */
  readonly isOpen: () => boolean;
}

export interface WaitListener {
  /** The bean whose factory or hook the calling code is a part of. */
  callingBean(): PlannedBean | undefined;
  /** The container's start may be waiting for something that takes the container. */
  onContainerNeeded(): void;
  onCycle(error: AdzukiError): void;
}

/** Watches what factories ask for while Nest builds the app, and leaves no trace after that. */
export class StartWaits {
  readonly #graph: Graph;
  readonly #listener: WaitListener;
  readonly #factory = new AsyncLocalStorage<{ readonly provider: NestProvider; isRunning: boolean }>();
  readonly #neededByBeans: ReadonlySet<Node>;
  readonly #undo: (() => void)[] = [];
  #waits: Wait[] = [];

  constructor({ wrappers, modules, beansModule }: ScannedApp, graph: Graph, listener: WaitListener) {
    this.#graph = graph;
    this.#listener = listener;
    this.#neededByBeans = new Set(graph.below(graph.nodes.filter(isBean)));
    if ([...this.#neededByBeans].some(takesContainer)) listener.onContainerNeeded();

    const providers = new Map(Array.from(wrappers, ([provider, wrapper]) => [wrapper, provider]));
    for (const [wrapper, provider] of providers)
      if (wrapper.inject?.length && !wrapper.isAlias)
        this.#undo.push(aroundFactory(wrapper, (call) => this.#run(provider, call)));
    for (const module of modules) {
      const stop = onLookUp(module, (wrapper) => {
        const node = providers.get(wrapper) ?? (module === beansModule ? graph.offers.get(wrapper.token) : undefined);
        this.note(node ? [node] : [], wrapper.token === Container);
      });
      this.#undo.push(stop);
    }
  }

  /** The calling code waits for these. */
  note(wanted: readonly Node[], wantsContainer = false): void {
    const wait = this.#undo.length > 0 ? this.#waitOfCaller(wanted) : undefined;
    if (!wait) return;
    const holdsUpStart = this.#neededByBeans.has(wait.caller);
    if (holdsUpStart && (wantsContainer || this.#graph.below(wanted).some(takesContainer)))
      this.#listener.onContainerNeeded();
    // A factory that only keeps the promise has returned by then.
    void setImmediate().then(() => this.#add(wait));
  }

  end(): void {
    for (const undo of this.#undo.splice(0)) undo();
    this.#waits = [];
    this.#factory.disable();
  }

  /** A bean comes first: the container may go on to build any bean in the context of a factory that asked for another. */
  #waitOfCaller(wanted: readonly Node[]): Wait | undefined {
    const bean = this.#listener.callingBean();
    if (bean) return { caller: bean, wanted, isOpen: AsyncResource.bind(() => this.#listener.callingBean() === bean) };
    const factory = this.#factory.getStore();
    return factory && { caller: factory.provider, wanted, isOpen: () => factory.isRunning };
  }

  #add(wait: Wait): void {
    if (this.#undo.length === 0 || !wait.isOpen()) return;
    this.#waits = [...this.#waits.filter(({ isOpen }) => isOpen()), wait];
    const waitsOf = (node: Node): Node[] => [
      ...this.#graph.needsOf(node),
      ...this.#waits.filter(({ caller }) => caller === node).flatMap(({ wanted }) => wanted),
    ];
    const loop = cycleThrough(wait.caller, this.#graph.nodes, waitsOf);
    if (loop.some(isBean)) this.#listener.onCycle(new AdzukiError([cycleAcross(loop.slice(0, -1))]));
  }

  #run(provider: NestProvider, call: () => unknown): unknown {
    const factory = { provider, isRunning: true };
    const finish = (): void => void (factory.isRunning = false);
    let result: unknown;
    try {
      return (result = this.#factory.run(factory, call));
    } finally {
      if (result instanceof Promise) result.then(finish, finish);
      else finish();
    }
  }
}

const takesContainer = (node: Node): boolean => isProvider(node) && node.needs.some(({ token }) => token === Container);
