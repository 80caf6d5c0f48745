import { Component } from '@adzuki/core';
import { Database } from '@adzuki/starter-postgres';
import { expect, test } from 'vitest';
import { codesOf } from '../support/projects.js';
import { closedPort, serve } from '../support/services.js';
import { statusOf } from './support.js';

const serverUrl = process.env.TEST_DATABASE_URL;
const starters = ['web', 'actuator', 'postgres'];
const showDetails = { 'management.health.show-details': true };
const up = { status: 'UP', components: { database: { status: 'UP' } } };

@Component({ deps: [Database] })
class Sums {
  constructor(readonly database) {}

  async add(a, b) {
    return (await this.database.query('select $1::int + $2::int as sum', [a, b])).rows[0].sum;
  }
}

test('the database is embedded, with no set-up', async () => {
  const { container, json } = await serve(starters, { beans: [Sums], properties: showDetails });
  expect(await container.get(Sums).add(2, 3)).toBe(5);
  expect(statusOf(container, 'embeddedDatabase')).toBe('active');
  expect(await json('/actuator/health')).toEqual(up);
});

test.skipIf(!serverUrl)('the database is a server once a URL is set', async () => {
  const env = { DATABASE_URL: serverUrl };
  const { container, json } = await serve(starters, { beans: [Sums], properties: showDetails, env });
  expect(await container.get(Sums).add(2, 3)).toBe(5);
  const { rows } = await container.get(Database).query('select inet_server_port() as port');
  expect(rows).toEqual([{ port: Number(new URL(serverUrl).port || 5432) }]);
  expect(await json('/actuator/health')).toEqual(up);
});

test('a URL that cannot be used is an error, not a reason to use the embedded database', async () => {
  const env = { DATABASE_URL: `postgres://app@127.0.0.1:${await closedPort()}/shop` };
  expect(await codesOf(serve(starters, { env }))).toEqual(['database-unreachable']);
  expect(await codesOf(serve(starters, { env, absentPackages: ['pg'] }))).toEqual(['missing-driver']);
});

test.each([
  ['the embedded one', false],
  ['a server', true],
])("the app's own database wins over %s", async (_, hasUrl) => {
  @Component({ provides: Database })
  class OwnDatabase {
    async query() {
      return { rows: [{ sum: 42 }], rowCount: 1 };
    }
  }
  const env = hasUrl ? { DATABASE_URL: `postgres://127.0.0.1:${await closedPort()}/shop` } : {};
  const { container, json } = await serve(starters, { beans: [Sums, OwnDatabase], properties: showDetails, env });

  expect(await container.get(Sums).add(2, 3)).toBe(42);
  expect(await json('/actuator/health')).toEqual(up);
  expect(container.explain('embeddedDatabase')).toContain('ownDatabase');
});
