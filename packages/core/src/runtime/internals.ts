import type { Logger, Scope } from '../api.js';
import { isObject } from '../model/values.js';
import { STATE } from './container.js';
import { visibleScopeOf } from './model/context.js';
import type { ContainerState } from './model/state.js';

/** What a package that opens scopes needs to know of a container. */
export interface ContainerInternals {
  readonly logger: Logger;
  readonly hasAsyncContext: boolean;
  isCurrent(scope: Scope): boolean;
}

/** `undefined` for anything but a container of this version. */
export function internalsOf(container: unknown): ContainerInternals | undefined {
  const state = isObject(container) ? (container as { [STATE]?: ContainerState })[STATE] : undefined;
  if (!state) return undefined;
  return {
    logger: state.logger,
    hasAsyncContext: state.tree.asyncContext !== undefined,
    isCurrent: (scope: unknown) => visibleScopeOf(state.tree) === scope,
  };
}
