import {
  autoConfiguration,
  bean,
  customizer,
  type Definition,
  Logger,
  onBean,
  onMissingBean,
  onProperty,
  token,
} from '@adzuki/core';
import type { FastifyInstance } from 'fastify';
import { Authenticator } from './authenticator.js';
import { guard, watchRoutes } from './guard.js';
import { SecurityProperties } from './properties.js';
import { singleUser } from './single-user.js';

// The web starter's key. That package may be absent.
const Fastify = token.for<FastifyInstance>('adzuki.web.Fastify');

/** Guards every route with HTTP Basic, if the app has a web server. */
export const securityAutoConfiguration: Definition = autoConfiguration({
  name: 'adzuki.security',
  conditions: [onBean(Fastify), onProperty('security.enabled', { havingValue: true, matchIfMissing: true })],
  beans: [
    SecurityProperties,
    bean({
      name: 'singleUserAuthenticator',
      provides: Authenticator,
      deps: [SecurityProperties, Logger],
      useFactory: ({ user }, logger) => singleUser(user, logger),
      conditions: [onMissingBean()],
    }),
    customizer(Fastify, watchRoutes, { order: Number.MIN_SAFE_INTEGER }),
    customizer(Fastify, guard, { deps: [Authenticator, SecurityProperties, Logger], order: -100 }),
  ],
});
