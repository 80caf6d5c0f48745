import type { PlannedBean } from '@adzuki/core';
import { type InjectionToken, Scope } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import type { NestProvider } from '../app/nest-app.js';
import { needsOfWrapper, type ScannedApp } from '../app/read-container.js';
import { type InstanceWrapper, isBuilt } from '../internals.js';
import { type Graph, isOffer } from '../wiring/graph.js';

/** What waits for a bean, directly or not. */
interface Users {
  readonly isAnyDurable: boolean;
  /** Those by which Nest can ask for the bean or for one of them. */
  readonly tokens: ReadonlySet<InjectionToken>;
}

// Each fetch of a transient asks, and the graph never changes.
const knownUsers = new WeakMap<PlannedBean, Users>();

function usersOf(bean: PlannedBean, graph: Graph, { wrappers }: ScannedApp): Users {
  const known = knownUsers.get(bean);
  if (known) return known;
  const nodes = graph.above([bean]);
  const users = {
    isAnyDurable: nodes.some((node) => wrappers.get(node as NestProvider)?.durable),
    tokens: new Set(nodes.filter(isOffer).map(({ token }) => token)),
  };
  knownUsers.set(bean, users);
  return users;
}

/**
 * Nest disposes nothing, and does not say whom a transient bean is for. One that is made during a request ends with that
 * request, unless it may be for a provider that lives longer.
 */
export function mayOutliveRequest(
  bean: PlannedBean,
  graph: Graph,
  scanned: ScannedApp,
  modules: ModulesContainer,
): boolean {
  const { isAnyDurable, tokens } = usersOf(bean, graph, scanned);
  if (isAnyDurable) return true;
  if (modules.size === scanned.modules.length) return false;

  const isWaitingSingleton = (wrapper: InstanceWrapper): boolean =>
    wrapper.scope !== Scope.REQUEST &&
    !isBuilt(wrapper) &&
    needsOfWrapper(wrapper).some(({ token }) => tokens.has(token));
  const lazy = [...modules.values()].filter((module) => !scanned.modules.includes(module));
  return lazy.some(({ providers }) => [...providers.values()].some(isWaitingSingleton));
}
