// What only inversify's plugin API offers. It is marked experimental, so its shape is checked here.
import type { BindingConstraints, Container } from 'inversify';
import type { ServiceNode } from './short-collections.js';

const IS_PLUGIN = Symbol.for('@inversifyjs/plugin/isPlugin');

/** A binding as inversify keeps it. `snapshot` copies it, with the same `id`. */
export interface Binding {
  readonly id: number;
  /** Whose activation handlers run on it. It stays listed under the identifier that it was bound to. */
  serviceIdentifier: unknown;
  readonly type: string;
  readonly scope?: string;
  /** That of a `toService`. */
  readonly targetServiceIdentifier?: unknown;
  /** The class of a `to` or `toSelf`. */
  readonly implementationType?: Function;
  cache?: { readonly isRight: boolean; readonly value: unknown };
  readonly metadata?: { readonly arguments: readonly { readonly tags: object }[] };
  isSatisfiedBy(constraints: BindingConstraints): boolean;
}

/** `restore` puts other services in the place of these. */
interface PluginContext {
  readonly activationService?: { get(id: unknown): Iterable<unknown> | undefined };
  readonly deactivationService?: { get(id: unknown): Iterable<(instance: unknown) => unknown> | undefined };
  readonly bindingService?: {
    get(id: unknown): Iterable<Binding> | undefined;
    getById(id: number): Iterable<Binding> | undefined;
    getNonParentBindings(id: unknown): Iterable<Binding> | undefined;
    set(binding: Binding): void;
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
  /** The bindings that the host finds for an identifier now. */
  bindingsOf(id: unknown): Binding[];
  bindingById(id: number): Binding | undefined;
  hasActivations(id: unknown): boolean;
  deactivationsOf(id: unknown): ((instance: unknown) => unknown)[];
  /** A new binding is patched into cached plans at once, before it can be given its scope and its constraint. */
  forgetPlans(): void;
  /** The bindings that the host finds now, its parents' too. */
  allBindings(): Binding[];
  /** Calls back with those, and with each that the host itself is given later, until the result is called. */
  onBinding(listener: (binding: Binding) => void): () => void;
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
  const own = new Set(bindings.getNonParentBoundServices());
  const withParents = new Set(bindings.getBoundServices());
  const allBindings = (): Binding[] => {
    const now = context!.bindingService!;
    return [...now.getBoundServices!()].flatMap((id) => [...(now.get(id) ?? [])]);
  };
  return {
    allBindings,
    onBinding(listener) {
      let followed: PluginContext['bindingService'];
      let isOver = false;
      const follow = (): void => {
        const now = context!.bindingService!;
        if (isOver || now === followed) return;
        followed = now;
        const set = now.set.bind(now);
        now.set = (binding) => {
          set(binding);
          listener(binding);
        };
        allBindings().forEach(listener);
      };
      follow();
      // `restore` brings another service with copies of the bindings, and has everything planned anew.
      api?.onPlan?.(follow);
      return () => {
        isOver = true;
        Reflect.deleteProperty(followed!, 'set');
      };
    },
    own,
    withParents,
    bindingsOf(id) {
      const now = context!.bindingService!;
      const isInherited = withParents.has(id) && !own.has(id);
      return [...((isInherited ? now.get(id) : now.getNonParentBindings(id)) ?? [])];
    },
    bindingById: (id) => [...(context!.bindingService!.getById(id) ?? [])][0],
    hasActivations: (id) => [...(context!.activationService?.get(id) ?? [])].length > 0,
    deactivationsOf: (id) => [...(context!.deactivationService?.get(id) ?? [])],
    forgetPlans: () => plans.clearCache!(),
    onPlan: (listener) => api?.onPlan?.((_, plan) => listener(plan.tree.root)),
  };
}
