import {
  Container,
  inject,
  injectable,
  multiInject,
  type Newable,
  postConstruct,
  type ServiceIdentifier,
} from 'inversify';
import type { Adapter } from '../adapter.js';
import {
  Clock,
  FactoryHolder,
  FieldBean,
  FunctionHolder,
  HookedBean,
  Mailer,
  PlainBean,
} from '../subjects/features.js';
import type { BeanClass, GraphContainer } from '../subjects/graph.js';
import {
  createUnitOfWork,
  Guard,
  GUARDS,
  Handler,
  openUnitOfWork,
  Orders,
  PAGE_SIZE,
  Pool,
  type Request,
  type Server,
  UnitOfWork,
} from '../subjects/served.js';

function decorate(type: Newable, deps: readonly ServiceIdentifier[]): void {
  deps.forEach((dep, i) => inject(dep)(type, undefined, i));
  injectable()(type);
}

/**
 * Its request scope holds no value from outside and disposes nothing, so a request gets a child container, whose
 * singletons are deactivated when it is emptied. `bindWork` binds the unit of work there.
 */
function childContainers(jitless: boolean, bindWork: (child: Container) => void): Server<Container>['open'] {
  decorate(Orders, [UnitOfWork, 'pageSize']);
  multiInject(Guard)(Handler, undefined, 2);
  decorate(Handler, [Orders, UnitOfWork]);
  const parent = new Container({ jitless });
  parent.bind(Pool).toConstantValue(new Pool());
  parent.bind('pageSize').toConstantValue(PAGE_SIZE);
  for (const guard of GUARDS) parent.bind(Guard).toConstantValue(guard);
  parent.onDeactivation(UnitOfWork, (work) => work.dispose());
  return (request) => {
    const child = new Container({ parent, jitless, defaultScope: 'Singleton' });
    child.bind<Request>('request').toConstantValue(request);
    bindWork(child);
    child.bind(Orders).toSelf();
    child.bind(Handler).toSelf();
    return child;
  };
}

/** A binding's activation handler is the init hook of what a factory made. */
function begin(_context: unknown, work: UnitOfWork): UnitOfWork {
  work.begin();
  return work;
}

export function createAdapter({ jitless }: { jitless: boolean }): Adapter {
  function containerWith(transient: Newable): Container {
    const container = new Container({ jitless });
    for (const type of [Clock, Mailer]) {
      decorate(type, []);
      container.bind(type).toSelf().inSingletonScope();
    }
    container.bind(transient).toSelf();
    return container;
  }

  return {
    startGraph(beans, again): GraphContainer<BeanClass> {
      const container = new Container({ jitless });
      for (const { type, scope, deps } of beans) {
        const depTypes = deps.map((dep) => dep.type);
        if (!again) decorate(type, depTypes);
        const binding = container.bind(type).toSelf();
        if (scope === 'singleton') binding.inSingletonScope();
        else if (scope === 'request') binding.inRequestScope();
      }
      // Its request scope is one call of get.
      return {
        keys: beans.map(({ type }) => type),
        get: (key) => container.get(key),
        getInNewScope: (key) => container.get(key),
      };
    },

    startServer(): Server<Container> {
      decorate(UnitOfWork, [Pool, 'request']);
      return {
        open: childContainers(jitless, (child) => child.bind(UnitOfWork).toSelf()),
        getHandler: (child) => child.get(Handler),
        close: (child) => child.unbindAll(),
      };
    },

    // An async `toResolvedValue`, which `getAsync` awaits for the dependents.
    startAsyncServer: (): Server<Container> => ({
      open: childContainers(jitless, (child) =>
        child.bind(UnitOfWork).toResolvedValue(openUnitOfWork, [Pool, 'request']),
      ),
      getHandler: (child) => child.getAsync(Handler),
      close: (child) => child.unbindAllAsync(),
    }),

    startFactoryServer: (): Server<Container> => ({
      open: childContainers(jitless, (child) =>
        child.bind(UnitOfWork).toResolvedValue(createUnitOfWork, [Pool, 'request']).onActivation(begin),
      ),
      getHandler: (child) => child.get(Handler),
      close: (child) => child.unbindAll(),
    }),

    startAsyncFactoryServer: (): Server<Container> => ({
      open: childContainers(jitless, (child) =>
        child.bind(UnitOfWork).toResolvedValue(openUnitOfWork, [Pool, 'request']).onActivation(begin),
      ),
      getHandler: (child) => child.getAsync(Handler),
      close: (child) => child.unbindAllAsync(),
    }),

    // `@postConstruct`.
    startWithInitHook() {
      const { prototype } = HookedBean;
      postConstruct()(prototype, 'initialize', Object.getOwnPropertyDescriptor(prototype, 'initialize')!);
      decorate(HookedBean, [Clock, Mailer]);
      const container = containerWith(HookedBean);
      return () => container.get(HookedBean);
    },

    // `@inject` on properties.
    startWithFields() {
      inject(Clock)(FieldBean.prototype, 'clock');
      inject(Mailer)(FieldBean.prototype, 'mailer');
      decorate(FieldBean, []);
      const container = containerWith(FieldBean);
      return () => container.get(FieldBean);
    },

    // A `toFactory` binding.
    startWithProvider() {
      decorate(PlainBean, [Clock, Mailer]);
      decorate(FunctionHolder, ['factory']);
      const container = containerWith(PlainBean);
      container.bind<() => PlainBean>('factory').toFactory((context) => () => context.get(PlainBean));
      container.bind(FunctionHolder).toSelf().inSingletonScope();
      return container.get(FunctionHolder);
    },

    // It injects no arguments, so a `toFactory` binding fetches the rest and calls the constructor itself.
    startWithFactory() {
      decorate(FactoryHolder, ['factory']);
      const container = containerWith(FactoryHolder);
      container
        .bind<(mailer: Mailer) => PlainBean>('factory')
        .toFactory((context) => (mailer) => new PlainBean(context.get(Clock), mailer));
      return container.get(FactoryHolder);
    },
  };
}
