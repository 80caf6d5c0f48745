// It has no init hooks, injected fields or providers. It cannot wait for an async bean's disposal: `onRemoved` is sync.
import {
  bindMultiValue,
  type Container,
  createContainer,
  type FactoryOptions,
  injectableClass,
  token,
  type Token,
} from 'ditox';
import type { Adapter } from '../adapter.js';
import type { Bean, GraphContainer } from '../subjects/graph.js';
import {
  createBegunUnitOfWork,
  createUnitOfWork,
  type Guard,
  GUARDS,
  Handler,
  Orders,
  PAGE_SIZE,
  Pool,
  type Request,
  type Server,
  type UnitOfWork,
} from '../subjects/served.js';

// A scoped value lives in the container where its factory is bound, so each request binds the factories again.
const SCOPED = { scope: 'scoped' } as const;

function startGraph(beans: readonly Bean[]): GraphContainer<Token<unknown>> {
  const container = createContainer();
  const tokens = new Map<Bean, Token<unknown>>();
  const requestBindings: { key: Token<unknown>; factory: (scope: Container) => unknown }[] = [];
  for (const bean of beans) {
    const key = token<unknown>(bean.name);
    tokens.set(bean, key);
    const factory = injectableClass(bean.type, ...bean.deps.map((dep) => tokens.get(dep)!));
    if (bean.scope === 'request') requestBindings.push({ key, factory });
    else container.bindFactory(key, factory, { scope: bean.scope });
  }
  return {
    keys: [...tokens.values()],
    get: (key) => container.resolve(key),
    getInNewScope(wanted) {
      const scope = createContainer(container);
      for (const { key, factory } of requestBindings) scope.bindFactory(key, factory, SCOPED);
      return scope.resolve(wanted);
    },
  };
}

function serverOf(makeWork: typeof createUnitOfWork): Server<Container> {
  const keys = {
    pool: token<Pool>(),
    pageSize: token<number>(),
    guards: token<readonly Guard[]>(),
    request: token<Request>(),
    work: token<UnitOfWork>(),
    orders: token<Orders>(),
    handler: token<Handler>(),
  };
  const container = createContainer();
  container.bindValue(keys.pool, new Pool());
  container.bindValue(keys.pageSize, PAGE_SIZE);
  for (const guard of GUARDS) bindMultiValue(container, keys.guards, guard);

  // Plain factories spare it the arrays that `injectableClass` makes on each call.
  const createWork = (scope: Container): UnitOfWork => makeWork(scope.resolve(keys.pool), scope.resolve(keys.request));
  const createOrders = (scope: Container): Orders => new Orders(scope.resolve(keys.work), scope.resolve(keys.pageSize));
  const createHandler = (scope: Container): Handler =>
    new Handler(scope.resolve(keys.orders), scope.resolve(keys.work), scope.resolve(keys.guards));
  const disposable: FactoryOptions<UnitOfWork> = { ...SCOPED, onRemoved: (work) => work.dispose() };

  return {
    open(request) {
      const scope = createContainer(container);
      scope.bindValue(keys.request, request);
      scope.bindFactory(keys.work, createWork, disposable);
      scope.bindFactory(keys.orders, createOrders, SCOPED);
      scope.bindFactory(keys.handler, createHandler, SCOPED);
      return scope;
    },
    getHandler: (scope) => scope.resolve(keys.handler),
    close: (scope) => scope.removeAll(),
  };
}

export const adapter: Adapter = {
  startGraph,
  startServer: () => serverOf(createUnitOfWork),
  startFactoryServer: () => serverOf(createBegunUnitOfWork),
};
