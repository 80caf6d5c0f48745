import { AppObserver, onWebApplication } from '@adzuki/boot';
import { all, autoConfiguration, bean, Container, type Definition, onMissingBean, token } from '@adzuki/core';
import type { FastifyPluginAsync } from 'fastify';
import { ActuatorEndpoint } from './actuator-endpoint.js';
import { Availability } from './availability.js';
import { HealthIndicator } from './health-indicator.js';
import { ManagementProperties } from './properties.js';
import { actuatorRoutes } from './routes.js';

// The web starter's key. That package may be absent.
const Routes = token.for<FastifyPluginAsync>('adzuki.web.Routes');

/** Serves health, and what else is included, if the app has a web server. */
export const actuatorAutoConfiguration: Definition = autoConfiguration({
  name: 'adzuki.actuator',
  conditions: [onWebApplication()],
  beans: [
    ManagementProperties,
    bean({ name: 'availability', provides: [Availability, AppObserver], useClass: Availability, lazy: false }),
    bean({
      name: 'actuatorRoutes',
      provides: Routes,
      deps: [all(HealthIndicator), all(ActuatorEndpoint), ManagementProperties, Availability, Container],
      useFactory: actuatorRoutes,
      conditions: [onMissingBean({ name: 'actuatorRoutes' })],
    }),
  ],
});
