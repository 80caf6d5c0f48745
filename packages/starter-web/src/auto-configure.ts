import { ServerLifecycle, WebApplication } from '@adzuki/boot';
import {
  all,
  autoConfiguration,
  bean,
  Container,
  customizer,
  type Definition,
  onMissingBean,
  onProperty,
  scopeValue,
} from '@adzuki/core';
import { fastify } from 'fastify';
import { pino } from 'pino';
import { FastifyServer } from './fastify-server.js';
import { CurrentReply, CurrentRequest, Fastify, PinoLogger, Routes, ServerOptions, WebServer } from './keys.js';
import { LoggingProperties, ServerProperties } from './properties.js';
import { RequestScopes } from './request-scopes.js';

// Fastify logs no header. These paths are for an app that logs them itself.
const SECRET_HEADERS = ['authorization', '["proxy-authorization"]', 'cookie', '["set-cookie"]'].flatMap((header) =>
  ['headers', '*.headers'].map((holder) => holder + (header.startsWith('[') ? header : `.${header}`)),
);

/** A pino logger, whether or not the app has a server. */
export const loggingAutoConfiguration: Definition = autoConfiguration({
  name: 'adzuki.logging',
  beans: [
    LoggingProperties,
    bean({
      name: 'pinoLogger',
      provides: PinoLogger,
      deps: [LoggingProperties],
      useFactory: ({ level }) => pino<never>({ level, redact: { paths: SECRET_HEADERS, censor: '******' } }),
      conditions: [onMissingBean()],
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
    bean({
      name: 'webServer',
      provides: [WebServer, WebApplication, ServerLifecycle],
      useClass: FastifyServer,
      deps: [Fastify, all(Routes), RequestScopes, ServerProperties, Container],
      conditions: [onMissingBean(WebServer)],
    }),
  ],
});
