import { resolve } from 'node:path';
import { AppRoot, onMissingPackage, onPackage } from '@adzuki/boot';
import {
  autoConfiguration,
  bean,
  type Definition,
  Environment,
  fromEnvironment,
  Logger,
  not,
  onMissingBean,
  onPropertySet,
  onSingleCandidate,
  optional,
  refuse,
  token,
} from '@adzuki/core';
import { clientBeans, OpenDriver } from './client-beans.js';
import { Database } from './database.js';
import { DriverDatabase } from './driver-database.js';
import { openEmbedded } from './embedded/driver.js';
import { DatabaseProperties } from './properties.js';
import { openServer } from './server/driver.js';

const PG = ['pg', '>=8.12'] as const;
const PGLITE = ['@electric-sql/pglite', '>=0.6.3'] as const;

// pg makes a host of almost any text, and of part of a password that has a bare /, ? or #.
const SERVER_URL = /^postgres(ql)?:\/\/[^/?#]*(\/[^?#@]*)?(\?[\w-]+=[^#]*)?$/i;

// Dependencies, so that planning finds these faults along with all others.
const validUrl = fromEnvironment((environment) => {
  const url = environment.get('database.url', { default: '' }).trim();
  if (SERVER_URL.test(url)) return url;
  return refuse({
    code: 'invalid-database-url',
    message: 'database.url is not a PostgreSQL URL.',
    details: { From: environment.describe('database.url').map(({ origin }) => origin) },
    cure: 'Write postgres://user:password@host:5432/name, with any /, ? or # in the password percent-encoded.',
  });
});
const missingDriver = fromEnvironment((): Database =>
  refuse({
    code: 'missing-driver',
    message: `database.url is set, but the package pg (${PG[1]}) is not installed.`,
    cure: 'Install pg, or unset database.url to use the embedded database.',
  }),
);

/** A `Database`: a server if `database.url` is set, else an embedded one. */
export const postgresAutoConfiguration: Definition = autoConfiguration({
  name: 'adzuki.postgres',
  conditions: [onMissingBean(Database)],
  beans: [
    DatabaseProperties,
    bean({
      name: 'serverDatabase',
      provides: Database,
      deps: [validUrl, DatabaseProperties, Environment, Logger, OpenDriver],
      useFactory: async (url, properties, environment, logger, open) =>
        new DriverDatabase(open.keep(await openServer(url, properties, environment, logger))),
      destroy: 'close',
      conditions: [onPropertySet('database.url'), onPackage(...PG)],
    }),
    bean({
      name: 'driverlessDatabase',
      provides: Database,
      deps: [missingDriver],
      useFactory: (database) => database,
      conditions: [onPropertySet('database.url'), onMissingPackage(...PG)],
    }),
    bean({
      name: 'embeddedDatabase',
      provides: Database,
      deps: [DatabaseProperties, optional(AppRoot), Logger, OpenDriver],
      useFactory: async ({ directory }, root = '.', logger, open) =>
        new DriverDatabase(open.keep(await openEmbedded(directory ? resolve(root, directory) : undefined, logger))),
      destroy: 'close',
      conditions: [not(onPropertySet('database.url')), onPackage(...PGLITE)],
    }),
    ...clientBeans,
  ],
});

// The actuator's key. That package may be absent.
const HealthIndicator = token.for<{ check(): Promise<{ status: 'UP' }> }>('adzuki.actuator.HealthIndicator');

/** Tells the actuator whether the `Database` answers, whoever declared it. */
export const postgresHealthAutoConfiguration: Definition = autoConfiguration({
  name: 'adzuki.postgres.health',
  conditions: [onPackage('@adzuki/starter-actuator'), onSingleCandidate(Database)],
  beans: [
    bean({
      name: 'databaseHealthIndicator',
      provides: HealthIndicator,
      deps: [Database],
      useFactory: (database) => ({
        async check() {
          await database.query('select 1');
          return { status: 'UP' as const };
        },
      }),
      conditions: [onMissingBean({ name: 'databaseHealthIndicator' })],
    }),
  ],
});
