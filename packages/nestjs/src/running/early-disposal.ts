// A provider may close what a bean still needs in any of its shutdown hooks. Those keep their places, since one may be what
// lets the server close, so the bean is disposed just before it.
import type { Container, PlannedBean } from '@adzuki/core';
import { append, internalsOf, reachable } from '@adzuki/core/internal';
import { type Hook, type Hooked, SHUTDOWN_HOOKS } from '../app/hooks.js';
import type { NestProvider } from '../app/nest-app.js';
import type { ScannedApp } from '../app/read-container.js';
import { replaceMember } from '../replace-member.js';
import { type Graph, isBean, isProvider, type Node } from '../wiring/graph.js';
import { hookedInstancesOf } from './hook-order.js';

/** Call it before Nest begins on its shutdown hooks. */
export function disposeBeforeProviders(scanned: ScannedApp, graph: Graph, container: Container): void {
  const uses = (node: Node): Node[] => [...graph.needsOf(node), ...(isBean(node) ? node.reaches : [])];
  const internals = internalsOf(container)!;
  const beans = [...new Set(internals.beansToDispose())];
  const takenBy = new Map(beans.map((bean) => [bean, [...reachable<Node>([bean], uses)].filter(isProvider)]));
  let disposing = Promise.resolve();

  for (const hook of SHUTDOWN_HOOKS) {
    const dueBefore = new Map<NestProvider, PlannedBean[]>();
    for (const [bean, taken] of takenBy) {
      for (const closer of new Set(taken.flatMap((provider) => closersOf(provider, hook))))
        append(dueBefore, closer, bean);
    }
    for (const [closer, due] of dueBefore) {
      // Nest calls several hooks at once.
      const dispose = (): Promise<void> => (disposing = disposing.then(() => internals.disposeEarly(due)));
      for (const instance of hookedInstancesOf(closer, scanned, container)) precede(instance, hook, dispose);
    }
  }
}

/**
 * Whose hook may close a provider. Its module's class may, as TypeORM's does. Once the server has closed, nothing is lost
 * by counting all of that module, in which another provider may, as that of the event emitter does.
 */
function closersOf(provider: NestProvider, hook: Hook): NestProvider[] {
  const { providers, type, isRoot } = provider.module;
  if (isRoot) return [provider];
  return hook === 'onApplicationShutdown' ? [...providers.values()] : [provider, providers.get(type) ?? provider];
}

/** Only the next call waits, since a value may serve further apps. */
function precede(instance: Hooked, hook: Hook, work: () => Promise<void>): void {
  const method = instance[hook];
  if (typeof method !== 'function') return;
  const restore = replaceMember(instance, hook, async (...args: [signal?: string]) => {
    restore();
    await work();
    return method.apply(instance, args);
  });
}
