// It has no injected fields or providers (`delay` stands for one instance), and never disposes what a factory made.
import 'reflect-metadata/lite';
import { container, type DependencyContainer, inject, injectable, injectAll, Lifecycle } from 'tsyringe';
import type { Adapter } from '../adapter.js';
import { Clock, HookedBean, Mailer } from '../subjects/features.js';
import type { BeanClass, GraphContainer } from '../subjects/graph.js';
import { Guard, GUARDS, Handler, Orders, PAGE_SIZE, Pool, type Server, UnitOfWork } from '../subjects/served.js';

// Where nothing is given or disposed, one call of resolve is its cheapest request: a child container is far slower.
const LIFECYCLES = {
  singleton: Lifecycle.Singleton,
  transient: Lifecycle.Transient,
  request: Lifecycle.ResolutionScoped,
};

function register(type: new (...args: never[]) => unknown, parameterTypes: unknown[], lifecycle: Lifecycle): void {
  const useClass = type as BeanClass;
  Reflect.defineMetadata('design:paramtypes', parameterTypes, useClass);
  injectable()(useClass);
  container.register(useClass, { useClass }, { lifecycle });
}

export const adapter: Adapter = {
  startGraph(beans, again): GraphContainer<BeanClass> {
    if (again) container.reset();
    for (const { type, scope, deps } of beans) {
      const depTypes = deps.map((dep) => dep.type);
      if (again) container.register(type, { useClass: type }, { lifecycle: LIFECYCLES[scope] });
      else register(type, depTypes, LIFECYCLES[scope]);
    }
    return {
      keys: beans.map(({ type }) => type),
      get: (key) => container.resolve(key),
      getInNewScope: (key) => container.resolve(key),
    };
  },

  // A child container, which calls the `dispose` method of whatever it constructed.
  startServer(): Server<DependencyContainer> {
    container.registerInstance(Pool, new Pool());
    container.registerInstance('pageSize', PAGE_SIZE);
    for (const guard of GUARDS) container.registerInstance(Guard, guard);
    inject('request')(UnitOfWork, undefined, 1);
    register(UnitOfWork, [Pool, Object], Lifecycle.ContainerScoped);
    inject('pageSize')(Orders, undefined, 1);
    register(Orders, [UnitOfWork, Number], Lifecycle.ContainerScoped);
    injectAll(Guard)(Handler, undefined, 2);
    register(Handler, [Orders, UnitOfWork, Array], Lifecycle.ContainerScoped);
    return {
      open: (request) => container.createChildContainer().registerInstance('request', request),
      getHandler: (child) => child.resolve(Handler),
      close: (child) => child.dispose(),
    };
  },

  // An `afterResolution` interceptor, which for a transient runs once for each instance.
  startWithInitHook() {
    register(Clock, [], Lifecycle.Singleton);
    register(Mailer, [], Lifecycle.Singleton);
    register(HookedBean, [Clock, Mailer], Lifecycle.Transient);
    container.afterResolution(HookedBean, (_key, bean) => (bean as HookedBean).initialize(), { frequency: 'Always' });
    return () => container.resolve(HookedBean);
  },
};
