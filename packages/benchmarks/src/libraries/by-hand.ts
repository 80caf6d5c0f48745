import { compileFunction } from 'node:vm';
import type { Adapter } from '../adapter.js';
import type { Service, ServiceClass } from '../subjects/calls.js';
import {
  Clock,
  FactoryHolder,
  FieldBean,
  FunctionHolder,
  HookedBean,
  Mailer,
  PlainBean,
} from '../subjects/features.js';
import type { Bean, GraphContainer } from '../subjects/graph.js';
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

/** The floor: singletons in an array, and for the last bean the `new` expressions that a person would write. */
function startGraph(beans: readonly Bean[]): GraphContainer<number> {
  const places = new Map(beans.map((bean, i) => [bean, i]));
  const singletons: unknown[] = [];
  for (const { type, scope, deps } of beans) {
    singletons.push(scope === 'singleton' ? new type(...deps.map((dep) => singletons[places.get(dep)!])) : undefined);
  }
  const keys = [...beans.keys()];
  if (beans.at(-1)!.scope === 'singleton') return { keys, get: (key) => singletons[key] };

  const construct = (bean: Bean): string => `new ${bean.type.name}(${bean.deps.map(refer).join(', ')})`;
  const refer = (bean: Bean): string => (bean.scope === 'transient' ? construct(bean) : bean.name);
  const perRequest = beans
    .filter(({ scope }) => scope === 'request')
    .map((bean) => `const ${bean.name} = ${construct(bean)};`);
  const parameters = [...beans.map(({ type }) => type.name), ...beans.map(({ name }) => name)];
  const link = compileFunction(`return () => { ${perRequest.join(' ')} return ${refer(beans.at(-1)!)}; };`, parameters);
  const build = link(...beans.map(({ type }) => type), ...singletons) as () => unknown;
  return { keys, get: build, getInNewScope: build };
}

interface RequestState {
  readonly request: Request;
  handler: Handler | undefined;
}

const pool = new Pool();
const clock = new Clock();
const mailer = new Mailer();

const createHandler = (work: UnitOfWork): Handler => new Handler(new Orders(work, PAGE_SIZE), work, GUARDS);

function serverOf(getHandler: Server<RequestState>['getHandler']): Server<RequestState> {
  return {
    open: (request) => ({ request, handler: undefined }),
    getHandler,
    close: (state) => state.handler?.work.dispose(),
  };
}

export const adapter: Adapter = {
  startGraph,

  startServer: () =>
    serverOf((state) => {
      state.handler ??= createHandler(new UnitOfWork(pool, state.request));
      return state.handler;
    }),

  startAsyncServer: () =>
    serverOf(async (state) => {
      state.handler ??= createHandler(await openUnitOfWork(pool, state.request));
      return state.handler;
    }),

  startFactoryServer: () =>
    serverOf((state) => {
      state.handler ??= createHandler(createBegunUnitOfWork(pool, state.request));
      return state.handler;
    }),

  startAsyncFactoryServer: () =>
    serverOf(async (state) => {
      state.handler ??= createHandler(await openBegunUnitOfWork(pool, state.request));
      return state.handler;
    }),

  startWithInitHook: () => () => {
    const bean = new HookedBean(clock, mailer);
    bean.initialize();
    return bean;
  },

  startWithFields: () => () => {
    const bean = new FieldBean();
    bean.clock = clock;
    bean.mailer = mailer;
    return bean;
  },

  startWithProvider: () => new FunctionHolder(() => new PlainBean(clock, mailer)),

  startWithFactory: () => new FactoryHolder((given) => new PlainBean(clock, given)),

  startMetered: (types, meter) =>
    types.map((type) => {
      const { name, prototype } = type as ServiceClass & { prototype: Service };
      const { price } = prototype;
      prototype.price = function (...args) {
        meter.count(name);
        return price.apply(this, args);
      };
      return new type();
    }),
};
