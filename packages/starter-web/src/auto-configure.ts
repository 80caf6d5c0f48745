import { AppObserver, LogDestination, ServerLifecycle, WebApplication } from '@adzuki/boot';
import {
  all,
  autoConfiguration,
  bean,
  Container,
  customizer,
  type Definition,
  Environment,
  onMissingBean,
  onProperty,
  onSingleCandidate,
  scopeValue,
} from '@adzuki/core';
import { fastify } from 'fastify';
import { containerLog } from './container-log.js';
import { FastifyServer } from './fastify-server.js';
import {
  CurrentReply,
  CurrentRequest,
  Fastify,
  PinoLogger,
  PinoOptions,
  Routes,
  ServerOptions,
  WebServer,
} from './keys.js';
import { maskingLogger } from './masking-logger.js';
import { LoggingProperties, ServerProperties } from './properties.js';
import { RequestScopes } from './request-scopes.js';
import { shutdownDelay } from './shutdown-delay.js';
import { closeRefusedUpgrades } from './upgrades.js';

/** A pino logger, whether or not the app has a server. */
export const loggingAutoConfiguration: Definition = autoConfiguration({
  name: 'adzuki.logging',
  beans: [
    LoggingProperties,
    bean({
      name: 'pinoOptions',
      provides: PinoOptions,
      deps: [LoggingProperties],
      useFactory: ({ level }) => ({ level }),
      conditions: [onMissingBean()],
    }),
    bean({
      name: 'pinoLogger',
      provides: PinoLogger,
      deps: [PinoOptions, Environment],
      useFactory: maskingLogger,
      conditions: [onMissingBean()],
    }),
    bean({
      name: 'containerLog',
      provides: LogDestination,
      deps: [PinoLogger],
      useFactory: containerLog,
      conditions: [onSingleCandidate(PinoLogger), onMissingBean()],
    }),
  ],
});

/** A Fastify server for the beans that provide `Routes`, with a scope for each request. */
export const webAutoConfiguration: Definition = autoConfiguration({
  name: 'adzuki.web',
  conditions: [onProperty('server.enabled', { havingValue: true, matchIfMissing: true })],
  beans: [
    ServerProperties,
    scopeValue(CurrentRequest),
    scopeValue(CurrentReply),
    bean({
      name: 'serverOptions',
      provides: ServerOptions,
      deps: [ServerProperties, PinoLogger],
      // A request that reaches an open connection during shutdown is served, not turned away.
      useFactory: ({ bodyLimit }, loggerInstance) => ({ bodyLimit, loggerInstance, return503OnClosing: false }),
      conditions: [onMissingBean()],
    }),
    bean({
      name: 'fastify',
      provides: Fastify,
      deps: [ServerOptions],
      useFactory: (options) => fastify(options),
      conditions: [onMissingBean()],
    }),
    bean({ name: 'requestScopes', useClass: RequestScopes, deps: [Container, ServerProperties] }),
    customizer(Fastify, (app, scopes) => scopes.attachTo(app), { deps: [RequestScopes], order: -1000 }),
    customizer(Fastify, closeRefusedUpgrades, { order: -1000 }),
    bean({
      name: 'shutdownDelay',
      provides: AppObserver,
      deps: [ServerProperties],
      useFactory: shutdownDelay,
      lazy: false,
    }),
    bean({
      name: 'webServer',
      provides: [WebServer, WebApplication, ServerLifecycle],
      useClass: FastifyServer,
      deps: [Fastify, all(Routes), RequestScopes, ServerProperties, Container],
      conditions: [onMissingBean(WebServer)],
    }),
  ],
});
