// It has no init hooks, injected fields or providers.
import {
  asClass,
  asFunction,
  asValue,
  type AwilixContainer,
  type BuildResolver,
  type DisposableResolver,
  createContainer,
  InjectionMode,
  Lifetime,
  type Resolver,
} from 'awilix';
import type { Adapter } from '../adapter.js';
import type { GraphContainer } from '../subjects/graph.js';
import {
  createBegunUnitOfWork,
  type Guard,
  GUARDS,
  Handler,
  openBegunUnitOfWork,
  openUnitOfWork,
  Orders,
  PAGE_SIZE,
  Pool,
  type Server,
  UnitOfWork,
} from '../subjects/served.js';

const LIFETIMES = { singleton: Lifetime.SINGLETON, transient: Lifetime.TRANSIENT, request: Lifetime.SCOPED };

function serverOf(requestBeans: Record<'work' | 'orders' | 'handler', Resolver<unknown>>): Server<AwilixContainer> {
  const container = createContainer({ injectionMode: InjectionMode.CLASSIC }).register({
    pool: asClass(Pool).singleton(),
    pageSize: asValue(PAGE_SIZE),
    guards: asValue(GUARDS),
    ...requestBeans,
  });
  return {
    open: (request) => container.createScope().register('request', asValue(request)),
    getHandler: (scope) => scope.resolve<Handler | Promise<Handler>>('handler'),
    close: (scope) => scope.dispose(),
  };
}

function syncServerOf(resolver: BuildResolver<UnitOfWork> & DisposableResolver<UnitOfWork>): Server<AwilixContainer> {
  return serverOf({
    work: resolver.scoped().disposer((work) => work.dispose()),
    orders: asClass(Orders).scoped(),
    handler: asClass(Handler).scoped(),
  });
}

/** A scope keeps the promise, so each dependent, and the disposer, awaits it. */
function asyncServerOf(openWork: typeof openUnitOfWork): Server<AwilixContainer> {
  return serverOf({
    work: asFunction(openWork)
      .scoped()
      .disposer(async (work) => (await work).dispose()),
    orders: asFunction(
      async (work: Promise<UnitOfWork>, pageSize: number) => new Orders(await work, pageSize),
    ).scoped(),
    handler: asFunction(
      async (orders: Promise<Orders>, work: Promise<UnitOfWork>, guards: Guard[]) =>
        new Handler(await orders, await work, guards),
    ).scoped(),
  });
}

export const adapter: Adapter = {
  startGraph(beans): GraphContainer<string> {
    const container = createContainer({ injectionMode: InjectionMode.CLASSIC });
    container.register(
      Object.fromEntries(beans.map(({ name, type, scope }) => [name, asClass(type, { lifetime: LIFETIMES[scope] })])),
    );
    return {
      keys: beans.map(({ name }) => name),
      get: (key) => container.resolve<unknown>(key),
      getInNewScope: (key) => container.createScope().resolve<unknown>(key),
    };
  },

  startServer: () => syncServerOf(asClass(UnitOfWork)),
  startAsyncServer: () => asyncServerOf(openUnitOfWork),
  startFactoryServer: () => syncServerOf(asFunction(createBegunUnitOfWork)),
  startAsyncFactoryServer: () => asyncServerOf(openBegunUnitOfWork),
};
