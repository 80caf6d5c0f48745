import { fileURLToPath } from 'node:url';
import { Database } from '@adzuki/starter-postgres';
import { Authenticator } from '@adzuki/starter-security';
import { WebServer } from '@adzuki/starter-web';
import { testContainer } from '@adzuki/testing';
import { expect, test } from 'vitest';
import { node } from '../../../../test/support/projects.js';
import app from '../dist/app.js';

const as = (credentials) => ({ authorization: `Basic ${btoa(credentials)}` });

const service = testContainer(app)
  .withProperties({ 'server.port': 0, 'logging.level': 'silent' })
  .override(Authenticator, { authenticate: (name) => name === 'tester' });

test('the routes can be tested with no database', async () => {
  const rows = [{ id: 1, text: 'canned' }];
  await using container = await service
    .override(Database, { execute: async () => {}, query: async () => ({ rows, rowCount: 1 }) })
    .start();
  const { url } = container.get(WebServer);

  expect(await (await fetch(`${url}/notes`, { headers: as('tester:') })).json()).toEqual(rows);
  expect((await fetch(`${url}/notes`, { headers: as('other:') })).status).toBe(401);
});

test('the service is down when its database is', async () => {
  await using container = await service
    .override(Database, { execute: async () => {}, query: () => Promise.reject(new Error('gone')) })
    .start();
  const response = await fetch(`${container.get(WebServer).url}/actuator/health`);

  expect(response.status).toBe(503);
  expect(await response.json()).toEqual({ status: 'DOWN', components: { database: { status: 'DOWN' } } });
});

test('the service starts with no set-up, keeps notes for who has the logged password, and ends on SIGTERM', async () => {
  const { child, prints, ended } = node(fileURLToPath(new URL('../dist/main.js', import.meta.url)), '--server.port=0');
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (log += data));
  await prints('Server listening');
  const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(log);
  const headers = { ...as(`user:${/password of user is (\w+)/.exec(log)[1]}`), 'content-type': 'application/json' };
  const post = (text) => fetch(`${url}/notes`, { method: 'POST', headers, body: JSON.stringify({ text }) });
  const text = "it's'); drop table notes; --";

  expect((await post(text)).status).toBe(201);
  expect((await post('\0')).status).toBe(400);
  expect(await (await fetch(`${url}/notes`, { headers })).json()).toEqual([{ id: 1, text }]);
  const open = ['/', '/actuator/health', '/notes', '/actuator/env'].map(async (path) => (await fetch(url + path)).ok);
  expect(await Promise.all(open)).toEqual([true, true, false, false]);

  child.kill('SIGTERM');
  expect(await ended).toMatchObject({ code: 0 });
});
