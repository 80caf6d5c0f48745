import { AsyncLocalStorage } from 'node:async_hooks';
import { type App, isApp, prepareApp } from '@adzuki/boot';
import { callerOf, definedIn } from '@adzuki/boot/internal';
import { AdzukiError, type ContainerOptions, type Logger, refuse } from '@adzuki/core';
import { planHost } from '@adzuki/core/host';
import { isRecord, kindOf } from '@adzuki/core/internal';
import { type DynamicModule, type InjectionToken, Logger as NestLogger, type Type } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { isModuleDefinition, readMetadata, typeOf } from './app/read-metadata.js';
import { type Blueprint, Connection } from './running/connection.js';
import { hookModules } from './running/hooks.js';
import { nestContext } from './running/requests.js';
import { rivals } from './wiring/checks.js';
import { forwardsOf } from './wiring/forwards.js';
import { Graph } from './wiring/graph.js';
import { NestHost } from './wiring/nest-host.js';
import { offersOf } from './wiring/offers.js';
import { providersFor, SUPPLIER } from './wiring/providers.js';

/** Brings libraries' defaults, and any other beans, into a NestJS app. */
export class AdzukiModule {
  /**
   * Wraps the app's root module: give the result to `NestFactory.create`, or import it in a testing module. The options
   * are a container's, or a `defineApp` value. Without any, the installed starters and the settings files are used.
   */
  static async forRoot(
    this: void,
    rootModule: Type | DynamicModule,
    options?: ContainerOptions | App | Promise<ContainerOptions | App>,
  ): Promise<DynamicModule> {
    const caller = callerOf(AdzukiModule.forRoot);
    const checked = await containerOptionsOf(options === undefined ? definedIn({}, caller) : await options);
    if (!isModuleDefinition(rootModule)) refuseRoot(rootModule);
    // A copy, because the root's exports are added to.
    return wrap(typeof rootModule === 'function' ? rootModule : { ...rootModule }, checked);
  }
}

/** Nest has no hook between scanning and building, so the conditions are decided before it sees the app at all. */
async function wrap(root: Type | DynamicModule, options: Blueprint['options']): Promise<DynamicModule> {
  const { app, definitions } = await readMetadata(root);
  const hostPlan = planHost(new NestHost(app), options);
  // Other problems wait for the start, by when a test may have overridden their cause.
  const invalid = hostPlan.problems.filter(({ code }) => code.endsWith('-option'));
  if (invalid.length > 0) throw new AdzukiError(invalid);

  const planned = new Graph(app, offersOf(hostPlan, app), hostPlan);
  // Nest would miss such a provider before the start could explain it.
  const contested = rivals(planned, hostPlan);
  if (contested.length > 0) throw new AdzukiError(contested, { plan: hostPlan.plan });

  const { providers: ofBeans, shared } = providersFor(planned);
  const forwards = forwardsOf(hostPlan, app, definitions);
  const providers = [...ofBeans, ...forwards.providers];
  const firstNeeds = new Map(
    providers.map((each) => [
      each.provide,
      ('useExisting' in each ? each.useExisting : each.inject![0]) as InjectionToken,
    ]),
  );
  const { wrapper, beans } = hookModules();
  const blueprint: Blueprint = { options, planned, shared, root: typeOf(root), wrapper, beans, firstNeeds };
  // Nest finds a module's own ModuleRef soonest, so this runs before the app's factories.
  const connect = (own: ModuleRef): Connection => new Connection(own['container'].getModules(), blueprint);

  const beansModule: DynamicModule = {
    module: beans,
    global: true,
    imports: forwards.imports,
    providers: [{ provide: SUPPLIER, inject: [ModuleRef], useFactory: connect }, ...providers],
    exports: [SUPPLIER, ...ofBeans.map(({ provide }) => provide), ...forwards.exports],
  };
  return { module: wrapper, imports: [beansModule, root] };
}

async function containerOptionsOf(given: ContainerOptions | App): Promise<Blueprint['options']> {
  if (!isRecord(given)) {
    const message = `The options of AdzukiModule.forRoot must be an object, but are ${kindOf(given)}.`;
    refuse({ code: 'invalid-option', message, cure: 'Leave them out, or pass what defineApp returned.' });
  }
  const options: ContainerOptions = isApp(given) ? await prepareApp(given) : given;
  const { beans = [] } = options;
  return {
    ...options,
    beans: Array.isArray(beans) ? [...beans, nestContext] : beans,
    asyncContext: options.asyncContext ?? new AsyncLocalStorage(),
    logger: options.logger ?? nestLogger(),
  };
}

function nestLogger(): Logger {
  const logger = new NestLogger('Adzuki');
  return {
    debug: (message) => logger.debug(message),
    info: (message) => logger.log(message),
    warn: (message) => logger.warn(message),
    error: (message) => logger.error(message),
  };
}

function refuseRoot(given: unknown): never {
  const message = `AdzukiModule.forRoot takes the app's root module first, but got ${kindOf(given)}.`;
  const cure =
    'Write NestFactory.create(AdzukiModule.forRoot(AppModule)). It wraps the root module, and is not imported by it.';
  return refuse({ code: 'invalid-host', message, cure });
}
