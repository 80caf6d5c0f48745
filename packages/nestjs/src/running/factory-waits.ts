// A provider's factory can wait for more than it injects: it may ask the `Container` or a `ModuleRef`. If that closes a cycle,
// neither container sees it.
import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate } from 'node:timers/promises';
import { AdzukiError, Container, type Dep } from '@adzuki/core';
import { append, cycleThrough } from '@adzuki/core/internal';
import type { Type } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import type { InstanceWrapper } from '@nestjs/core/injector/instance-wrapper.js';
import type { NestProvider } from '../app/nest-app.js';
import { needsOfClass } from '../app/needs.js';
import type { ScannedApp } from '../app/read-container.js';
import { cycleAcross } from '../wiring/checks.js';
import { type Graph, isBean, type Node } from '../wiring/graph.js';

/** Watches what the factories ask for while Nest builds the app, and leaves no trace after that. */
export class FactoryWaits {
  readonly #graph: Graph;
  readonly #caller = new AsyncLocalStorage<NestProvider>();
  /** What each running factory has asked for. */
  readonly #asked = new Map<Node, Node[]>();
  readonly #undo: (() => void)[] = [];

  constructor({ app, wrappers }: ScannedApp, graph: Graph) {
    this.#graph = graph;
    const takesResolver = ({ needs }: NestProvider): boolean =>
      needs.some(({ token }) => token === Container || token === ModuleRef);
    const mayAsk = new Set(graph.above(app.members.filter(takesResolver)));
    for (const [provider, wrapper] of wrappers) {
      if (provider.token === ModuleRef) this.#watchModuleRef(provider, wrapper.instance as ModuleRef);
      else if (wrapper.inject && mayAsk.has(provider)) this.#watchFactory(provider, wrapper);
    }
  }

  watchContainer(container: Container): void {
    const getAsync = container.getAsync.bind(container);
    this.#replace(container, 'getAsync', (dep: Dep) => this.waitFor(getAsync(dep), () => container.plan.beansFor(dep)));
  }

  /** Gives the same result, unless what is `wanted` waits for the calling factory. */
  waitFor<T>(result: Promise<T>, wanted: () => readonly Node[]): Promise<T> {
    const caller = this.#caller.getStore();
    if (!caller || !this.#asked.has(caller)) return result;
    return Promise.race([result, this.#refuseCycle(caller, wanted).then(() => result)]);
  }

  end(): void {
    for (const undo of this.#undo.splice(0)) undo();
    this.#caller.disable();
  }

  async #refuseCycle(caller: NestProvider, wanted: () => readonly Node[]): Promise<void> {
    // A factory that only keeps the promise has returned by then.
    await setImmediate();
    if (!this.#asked.has(caller)) return;
    for (const node of wanted()) append(this.#asked, caller, node);
    const waitsOf = (node: Node): Node[] => [...this.#graph.needsOf(node), ...(this.#asked.get(node) ?? [])];
    const loop = cycleThrough<Node>(caller, this.#graph.nodes, waitsOf);
    if (loop.some(isBean)) throw new AdzukiError([cycleAcross(loop.slice(0, -1))]);
  }

  #watchFactory(provider: NestProvider, wrapper: InstanceWrapper): void {
    const factory = wrapper.metatype as (...args: unknown[]) => unknown;
    this.#replace(wrapper, 'metatype', async (...args: unknown[]) => {
      this.#asked.set(provider, []);
      try {
        return await this.#caller.run(provider, factory, ...args);
      } finally {
        this.#asked.delete(provider);
      }
    });
  }

  #watchModuleRef(provider: NestProvider, moduleRef: ModuleRef): void {
    const create = moduleRef.create.bind(moduleRef);
    const needsOf = (type: Type): Node[] =>
      needsOfClass(type).flatMap(({ token }) => this.#graph.answerTo(provider, token) ?? []);
    this.#replace(moduleRef, 'create', (...args: Parameters<typeof create>) =>
      this.waitFor(create(...args), () => needsOf(args[0])),
    );
  }

  #replace(target: object, name: string, replacement: Function): void {
    const own = Object.getOwnPropertyDescriptor(target, name);
    Reflect.set(target, name, replacement);
    this.#undo.push(() => (own ? Reflect.defineProperty(target, name, own) : Reflect.deleteProperty(target, name)));
  }
}
