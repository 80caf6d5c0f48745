import { bean, type Definition, onBean, onMissingBean, refuse, token } from '@adzuki/core';
import type { Driver } from './driver.js';

/** Hands the driver to the beans below. They cannot ask the `Database`, which an app may wrap or replace. */
export class OpenDriver {
  #driver: Driver | undefined;

  keep(driver: Driver): Driver {
    this.#driver = driver;
    return driver;
  }

  clientOf(databaseBean: string): object {
    if (this.#driver) return this.#driver.client;
    return refuse({
      code: 'missing-driver',
      message: `No driver is open, because another bean has taken the place of ${databaseBean}.`,
      cure: 'Declare a pool or a PGlite of your own.',
    });
  }
}

/** The key is not exported, since its type is from a package that may be absent. */
function clientBean(name: string, keyName: string, databaseBean: string): Definition {
  const key = token.for<object>(keyName);
  return bean({
    name,
    provides: key,
    deps: [OpenDriver],
    dependsOn: [databaseBean],
    useFactory: (open) => open.clientOf(databaseBean),
    lazy: true,
    // The database closes it.
    destroy: false,
    conditions: [onBean({ name: databaseBean }), onMissingBean(key)],
  });
}

/** The driver's own pool or PGlite, for query builders. */
export const clientBeans: readonly Definition[] = [
  bean({ name: 'openDatabaseDriver', provides: OpenDriver, useFactory: () => new OpenDriver() }),
  clientBean('serverDatabasePool', 'adzuki.postgres.Pool', 'serverDatabase'),
  clientBean('embeddedDatabasePglite', 'adzuki.postgres.PGlite', 'embeddedDatabase'),
];
