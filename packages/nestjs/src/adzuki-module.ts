import { AsyncLocalStorage } from 'node:async_hooks';
import { type App, isApp, prepareApp } from '@adzuki/boot';
import { callerOf, definedIn } from '@adzuki/boot/internal';
import { AdzukiError, type ContainerOptions, type Logger, planContainer, refuse } from '@adzuki/core';
import { isRecord, kindOf } from '@adzuki/core/internal';
import { type DynamicModule, Logger as NestLogger, type Type } from '@nestjs/common';
import { install } from './install.js';
import { afterScan, checkNest } from './internals.js';
import type { Blueprint } from './running/connection.js';
import { hookModules } from './running/hooks.js';
import { nestContext } from './running/requests.js';
import { SUPPLIER } from './wiring/providers.js';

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
    checkNest();
    const { wrapper, beans } = hookModules();
    // Before any wait, since Nest is scanning by the time that it awaits this promise.
    afterScan(wrapper, (scan, module) => install(scan, module, checked));
    const checked = await containerOptionsOf(options === undefined ? definedIn({}, caller) : await options);
    if (typeof rootModule !== 'function' && typeof rootModule?.module !== 'function') refuseRoot(rootModule);
    const providers = [{ provide: SUPPLIER, useFactory: refuseUnscanned }];
    return { module: wrapper, imports: [{ module: beans, global: true, providers, exports: [SUPPLIER] }, rootModule] };
  }
}

async function containerOptionsOf(given: ContainerOptions | App): Promise<Blueprint['options']> {
  if (!isRecord(given)) {
    const message = `The options of AdzukiModule.forRoot must be an object, but are ${kindOf(given)}.`;
    refuse({ code: 'invalid-option', message, cure: 'Leave them out, or pass what defineApp returned.' });
  }
  const options: ContainerOptions = isApp(given) ? await prepareApp(given) : given;
  checkOptions(options);
  return {
    ...options,
    beans: [options.beans ?? [], nestContext],
    asyncContext: options.asyncContext ?? new AsyncLocalStorage(),
    logger: options.logger ?? nestLogger(),
  };
}

/** What the lists hold is checked at the start, by when a test may have overridden it. */
function checkOptions(options: ContainerOptions): void {
  const emptied = Object.entries(options).map(([name, value]) => [name, Array.isArray(value) ? [] : value]);
  const { problems } = planContainer(Object.fromEntries(emptied) as ContainerOptions);
  const invalid = problems.filter(({ code }) => code.endsWith('-option'));
  if (invalid.length > 0) throw new AdzukiError(invalid);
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

function refuseUnscanned(): never {
  const message = 'The result of AdzukiModule.forRoot was loaded lazily, or by another installed copy of @nestjs/core.';
  return refuse({ code: 'invalid-host', message, cure: 'Give it to NestFactory, and install @nestjs/core once.' });
}
