// Nest builds a class in `@UseGuards` and its kin, or a middleware, by itself. A bean's class must give the bean instead.
import type { HostPlan } from '@adzuki/core/host';
import { hasHooks, isHook } from '../app/hooks.js';
import { type InstanceWrapper, makeByFactory, type Module, onMiddleware } from '../internals.js';
import type { Graph } from './graph.js';
import { classOf, skippedBeansOf } from './offers.js';
import { onDemand } from './providers.js';

/** `factories` gets the factory of each that comes from a bean, with its class. */
export function useBeansAsEnhancers(
  modules: readonly Module[],
  graph: Graph,
  hostPlan: HostPlan,
  factories: Map<unknown, Function>,
): void {
  const classes = classesOfBeans(graph, hostPlan);

  function useBean(wrapper: InstanceWrapper, type: Function, adapt: (bean: object) => object): void {
    const offer = graph.offers.get(type) ?? graph.app.ownBeans(type)[0]!;
    const provider = onDemand(offer, graph);
    makeByFactory(wrapper, {
      ...provider,
      useFactory: async (...args: unknown[]) => adapt((await provider.useFactory(...args)) as object),
    });
    factories.set(wrapper.metatype, type);
  }

  function useAsMiddleware(wrapper: InstanceWrapper): void {
    const type = wrapper.token as Function;
    if (classes.has(type)) return useBean(wrapper, type, withoutHooks);
    // For `exclude`, Nest makes a subclass of the same name, whose `use` calls its superclass's.
    const base = Object.getPrototypeOf(type) as Function;
    const { use } = type.prototype as { use: Function };
    if (classes.has(base) && base.name === type.name)
      useBean(wrapper, base, (bean) => ({ use: use.bind(bean) as Function }));
  }

  for (const module of modules) {
    // Those under `APP_GUARD` and its kin are among the providers.
    const enhancers = [
      ...module.injectables.values(),
      ...[...module.providers.values()].filter(({ subtype }) => subtype),
    ];
    for (const wrapper of enhancers)
      if (classes.has(wrapper.metatype)) useBean(wrapper, wrapper.metatype!, withoutHooks);
    onMiddleware(module, useAsMiddleware);
  }
}

/** Not a mere superclass of a bean, nor a class that the app lists as a provider: Nest knows how to make those. */
function classesOfBeans({ app, offers }: Graph, { plan, bindings }: HostPlan): Set<unknown> {
  const skipped = skippedBeansOf(plan);
  const declared = bindings.filter(({ implied }) => !implied).map(({ key }) => key);
  const displaced = skipped.flatMap(({ keys }) => keys).filter((key) => !offers.has(key as Function));
  const classes = [...declared, ...skipped.map(classOf), ...displaced].filter((key) => typeof key === 'function');
  return new Set(classes.filter((key) => app.ownBeans(key).every(({ type }) => type !== key)));
}

/** Nest would call a bean's hooks again in each module that names it. */
function withoutHooks(bean: object): object {
  if (!hasHooks(bean)) return bean;
  return new Proxy(Object.create(Object.getPrototypeOf(bean) as object) as object, {
    get(_target, name) {
      const member: unknown = isHook(name) ? undefined : Reflect.get(bean, name);
      return typeof member === 'function' && name !== 'constructor' ? (member.bind(bean) as unknown) : member;
    },
  });
}
