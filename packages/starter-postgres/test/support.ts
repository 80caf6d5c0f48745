import { randomUUID } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { run } from '@adzuki/boot';
import { Database } from '@adzuki/starter-postgres';
import { postgresAutoConfiguration } from '@adzuki/starter-postgres/auto-configure';
import { afterAll, beforeAll, describe } from 'vitest';
import { recordingLogger } from '../../../test/scenarios/support.js';
import { isolated } from '../../../test/support/projects.js';

export const serverUrl = process.env.TEST_DATABASE_URL;

export const uniqueName = () => `t${randomUUID().replaceAll('-', '')}`;

export const open = (properties, options) =>
  run({
    ...isolated,
    root: fileURLToPath(new URL('..', import.meta.url)),
    autoConfigurations: [postgresAutoConfiguration],
    logger: recordingLogger(),
    properties,
    ...options,
  });

/** Declares the same tests for each driver. They share one app, whose `container` and `database` come once they run. */
export function onEachDriver(declare) {
  for (const [driver, url] of Object.entries({ embedded: '', server: serverUrl })) {
    describe.skipIf(url === undefined)(driver, () => {
      const app = { driver, properties: { 'database.url': url } };
      beforeAll(async () => {
        app.container = await open(app.properties);
        app.database = app.container.get(Database);
      });
      afterAll(() => app.container.close());
      declare(app);
    });
  }
}
