// What only inversify's plugin API offers. It is marked experimental, so its shape is checked here.
import type { Container } from 'inversify';
import type { ServiceNode } from './short-collections.js';

const IS_PLUGIN = Symbol.for('@inversifyjs/plugin/isPlugin');

interface PluginContext {
  readonly bindingService?: {
    getBoundServices?(): Iterable<unknown>;
    getNonParentBoundServices?(): Iterable<unknown>;
  };
  readonly planResultCacheService?: { clearCache?(): void };
}

interface PluginApi {
  onPlan?(handler: (options: unknown, plan: { readonly tree: { readonly root: ServiceNode } }) => void): void;
}

export interface PluginView {
  /**
   * The identifiers that had a binding, under any name, when the view was made. `isBound` would not do: with autobind it
   * binds the class that it is asked about, perhaps in a parent, where nothing can take that back.
   */
  readonly own: ReadonlySet<unknown>;
  readonly withParents: ReadonlySet<unknown>;
  /** A new binding is patched into cached plans at once, before it can be given its scope and its constraint. */
  forgetPlans(): void;
  /** Calls back with each new plan of the host itself, for as long as the host lives. */
  onPlan(listener: (root: ServiceNode) => void): void;
}

/** `undefined` for anything but a container of a version that offers all this. */
export function pluginViewOf(host: Container): PluginView | undefined {
  let context: PluginContext | undefined;
  let api: PluginApi | undefined;
  class Viewer {
    readonly [IS_PLUGIN] = true;
    constructor(_host: unknown, given: PluginContext) {
      context = given;
    }
    load(given: PluginApi): void {
      api = given;
    }
  }
  if (typeof host?.isCurrentBound === 'function') host.register?.(Viewer as never);

  const { bindingService: bindings, planResultCacheService: plans } = context ?? {};
  if (!bindings?.getBoundServices || !bindings.getNonParentBoundServices || !plans?.clearCache) return undefined;
  return {
    own: new Set(bindings.getNonParentBoundServices()),
    withParents: new Set(bindings.getBoundServices()),
    forgetPlans: () => plans.clearCache!(),
    onPlan: (listener) => api?.onPlan?.((_, plan) => listener(plan.tree.root)),
  };
}
