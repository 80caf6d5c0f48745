// It has no init hooks or injected fields. `strict: false`, its fast mode, drops the checks for cycles and lifetimes.
import { Container, type ContainerOptions, type Lazy, type Spec } from '@inferdi/inferdi';
import type { Adapter } from '../adapter.js';
import { Clock, Mailer, PlainBean, type ProviderHolder } from '../subjects/features.js';
import type { GraphContainer } from '../subjects/graph.js';
import {
  createBegunUnitOfWork,
  GUARDS,
  Handler,
  openBegunUnitOfWork,
  openUnitOfWork,
  Orders,
  PAGE_SIZE,
  Pool,
  type Request,
  type Server,
  UnitOfWork,
} from '../subjects/served.js';

const KINDS = { singleton: 'singleton', transient: 'transient', request: 'scoped' } as const;

/** Its types follow keys that are written out, and so cannot follow a generated graph. */
interface UntypedContainer {
  registerClass(key: string, type: unknown, deps: readonly string[], kind: string): unknown;
  registerValue(key: string, value: unknown): UntypedContainer;
  createScope(): UntypedContainer;
  get(key: string): unknown;
  dispose(): Promise<void>;
}

const untyped = (container: object): UntypedContainer => container as UntypedContainer;

class LazyHolder implements ProviderHolder {
  constructor(private readonly lazy: Lazy<PlainBean>) {}

  fetch(): PlainBean {
    return this.lazy.get();
  }
}

/** A scope calls the `dispose` method of whatever it built. */
function serverOf(container: UntypedContainer): Server<UntypedContainer> {
  return {
    open: (request) => container.createScope().registerValue('request', request),
    getHandler: (scope) => scope.get('handler') as Handler | Promise<Handler>,
    close: (scope) => scope.dispose(),
  };
}

export function createAdapter(options: ContainerOptions): Adapter {
  const withSharedBeans = () =>
    new Container<{ request: Spec<Request, 'scoped'> }>(options)
      .registerClass('pool', Pool, [])
      .registerValue('pageSize', PAGE_SIZE)
      .registerValue('guards', GUARDS);

  /** Async factories: a scope keeps the promise, dependents await it, and `dispose` unwraps it. */
  function asyncServerOf(openWork: typeof openUnitOfWork): Server<UntypedContainer> {
    const container = withSharedBeans()
      .registerFactory('work', (scope) => openWork(scope.get('pool'), scope.get('request')), 'scoped')
      .registerFactory('orders', async (scope) => new Orders(await scope.get('work'), scope.get('pageSize')), 'scoped')
      .registerFactory(
        'handler',
        async (scope) => new Handler(await scope.get('orders'), await scope.get('work'), scope.get('guards')),
        'scoped',
      );
    return serverOf(untyped(container));
  }

  return {
    startGraph(beans): GraphContainer<string> {
      const container = untyped(new Container(options));
      for (const { name, type, scope, deps } of beans) {
        const depNames = deps.map((dep) => dep.name);
        container.registerClass(name, type, depNames, KINDS[scope]);
      }
      return {
        keys: beans.map(({ name }) => name),
        get: (key) => container.get(key),
        getInNewScope: (key) => container.createScope().get(key),
      };
    },

    startServer() {
      const container = withSharedBeans()
        .registerClass('work', UnitOfWork, ['pool', 'request'], 'scoped')
        .registerClass('orders', Orders, ['work', 'pageSize'], 'scoped')
        .registerClass('handler', Handler, ['orders', 'work', 'guards'], 'scoped');
      return serverOf(untyped(container));
    },

    startFactoryServer() {
      const container = withSharedBeans()
        .registerFactory('work', (scope) => createBegunUnitOfWork(scope.get('pool'), scope.get('request')), 'scoped')
        .registerClass('orders', Orders, ['work', 'pageSize'], 'scoped')
        .registerClass('handler', Handler, ['orders', 'work', 'guards'], 'scoped');
      return serverOf(untyped(container));
    },

    startAsyncServer: () => asyncServerOf(openUnitOfWork),
    startAsyncFactoryServer: () => asyncServerOf(openBegunUnitOfWork),

    // A `Lazy` companion key. It refuses a singleton the `Lazy` of a transient, so the holder is scoped to the root.
    startWithProvider: () =>
      new Container(options)
        .registerClass('clock', Clock, [])
        .registerClass('mailer', Mailer, [])
        .registerClass('bean', PlainBean, ['clock', 'mailer'], 'transient', 'lazyBean')
        .registerClass('holder', LazyHolder, ['lazyBean'], 'scoped')
        .get('holder'),
  };
}
