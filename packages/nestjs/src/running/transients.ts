import type { PlannedBean } from '@adzuki/core';
import { Scope } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import { STATIC_CONTEXT } from '@nestjs/core/injector/constants.js';
import type { InstanceWrapper } from '@nestjs/core/injector/instance-wrapper.js';
import type { NestProvider } from '../app/nest-app.js';
import { needsOfWrapper, type ScannedApp } from '../app/read-container.js';
import { type Graph, isOffer } from '../wiring/graph.js';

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
  const users = graph.above([bean]);
  if (users.some((user) => scanned.wrappers.get(user as NestProvider)?.durable)) return true;
  if (modules.size === scanned.modules.length) return false;

  const tokens = new Set(users.filter(isOffer).map(({ token }) => token));
  const isWaitingSingleton = (wrapper: InstanceWrapper): boolean =>
    wrapper.scope !== Scope.REQUEST &&
    !wrapper.getInstanceByContextId(STATIC_CONTEXT).isResolved &&
    needsOfWrapper(wrapper).some(({ token }) => tokens.has(token));
  const lazy = [...modules.values()].filter((module) => !scanned.modules.includes(module));
  return lazy.some(({ providers }) => [...providers.values()].some(isWaitingSingleton));
}
