import {
  all,
  annotation,
  argument,
  bean,
  Component,
  type Container,
  type ContainerOptions,
  createContainer,
  type Definition,
  factory,
  Inject,
  interceptor,
  property,
  provider,
  type Scope,
  scopeValue,
  token,
} from '@adzuki/core';
import type { Adapter } from '../adapter.js';
import { Meter } from '../subjects/calls.js';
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

const CurrentRequest = token<Request>('CurrentRequest');

function servedApp(unitOfWork: Definition): ContainerOptions {
  return {
    properties: { 'page.size': String(PAGE_SIZE) },
    beans: [
      bean({ useClass: Pool }),
      scopeValue(CurrentRequest),
      GUARDS.map((guard, i) => bean({ name: `guard${i}`, provides: Guard, useValue: guard })),
      unitOfWork,
      bean({ useClass: Orders, scope: 'request', deps: [UnitOfWork, property('page.size', { type: 'number' })] }),
      bean({ useClass: Handler, scope: 'request', deps: [Orders, UnitOfWork, all(Guard)] }),
    ],
  };
}

function workFrom(useFactory: typeof createUnitOfWork | typeof openUnitOfWork, init?: 'begin'): Definition {
  return bean({
    provides: UnitOfWork,
    useFactory,
    scope: 'request',
    deps: [Pool, CurrentRequest],
    init,
    destroy: 'dispose',
  });
}

function serverOf(container: Container, getHandler: Server<Scope>['getHandler']): Server<Scope> {
  return {
    open: (request) => container.createScope([[CurrentRequest, request]]),
    getHandler,
    close: (scope) => scope.close(),
    run: (scope, callback) => scope.run(callback),
  };
}

export function createAdapter({ generateCode }: { generateCode: boolean }): Adapter {
  const startWithSingletons = (beans: readonly (Definition | typeof FieldBean)[]): Promise<Container> =>
    createContainer({ beans: [bean({ useClass: Clock }), bean({ useClass: Mailer }), beans], generateCode });

  return {
    async startGraph(beans, again): Promise<GraphContainer<BeanClass>> {
      for (const { type, scope, deps } of again ? [] : beans)
        Component({ scope, deps: deps.map((dep) => dep.type) })(type);
      const keys = beans.map(({ type }) => type);
      const container = await createContainer({ beans: keys, generateCode });
      return { keys, get: (key) => container.get(key), getInNewScope: (key) => container.createScope().get(key) };
    },

    async startServer(asyncContext) {
      const work = bean({ useClass: UnitOfWork, scope: 'request', deps: [Pool, CurrentRequest], destroy: 'dispose' });
      const container = await createContainer({ ...servedApp(work), asyncContext, generateCode });
      return serverOf(container, (scope) => scope.get(Handler));
    },

    async startAsyncServer() {
      const container = await createContainer({ ...servedApp(workFrom(openUnitOfWork)), generateCode });
      return serverOf(container, (scope) => scope.getAsync(Handler));
    },

    async startFactoryServer(asyncContext) {
      const work = workFrom(createUnitOfWork, 'begin');
      const container = await createContainer({ ...servedApp(work), asyncContext, generateCode });
      return serverOf(container, (scope) => scope.get(Handler));
    },

    async startAsyncFactoryServer(asyncContext) {
      const work = workFrom(openUnitOfWork, 'begin');
      const container = await createContainer({ ...servedApp(work), asyncContext, generateCode });
      return serverOf(container, (scope) => scope.getAsync(Handler));
    },

    async startWithInitHook() {
      const container = await startWithSingletons([
        bean({ useClass: HookedBean, scope: 'transient', deps: [Clock, Mailer], init: 'initialize' }),
      ]);
      return () => container.get(HookedBean);
    },

    async startWithFields() {
      Inject(Clock)(FieldBean.prototype, 'clock');
      Inject(Mailer)(FieldBean.prototype, 'mailer');
      Component({ scope: 'transient' })(FieldBean);
      const container = await startWithSingletons([FieldBean]);
      return () => container.get(FieldBean);
    },

    async startWithProvider() {
      const container = await startWithSingletons([
        bean({ useClass: PlainBean, scope: 'transient', deps: [Clock, Mailer] }),
        bean({ useClass: FunctionHolder, deps: [provider(PlainBean)] }),
      ]);
      return container.get(FunctionHolder);
    },

    async startWithFactory() {
      const container = await startWithSingletons([
        bean({ useClass: PlainBean, scope: 'transient', deps: [Clock, argument(Mailer)] }),
        bean({ useClass: FactoryHolder, deps: [factory(PlainBean, Mailer)] }),
      ]);
      return container.get(FactoryHolder);
    },

    async startMetered(types, meter) {
      const Metered = annotation<{ name: string }>('bench.metered');
      for (const { name, prototype } of types)
        Metered({ name })(prototype as object, 'price', Object.getOwnPropertyDescriptor(prototype, 'price')!);
      const metering = interceptor(
        Metered,
        (call, given) => {
          given.count(call.options.name);
          return call.proceed();
        },
        { deps: [Meter] },
      );
      const beans = [types.map((type) => bean({ useClass: type })), bean({ useValue: meter }), metering];
      const container = await createContainer({ beans, generateCode });
      return types.map((type) => container.get(type));
    },
  };
}
