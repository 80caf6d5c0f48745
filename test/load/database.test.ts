import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as delay } from 'node:timers/promises';
import { Database } from '@adzuki/starter-postgres';
import { expect, onTestFinished, test, vi } from 'vitest';
import { project } from '../support/projects.js';
import { serve } from '../support/services.js';

const serverUrl = process.env.TEST_DATABASE_URL;
const embedded = () => ({ 'database.directory': project({}, { installed: [] }) });

/** A process that is ready to open a database. */
async function startApp() {
  const child = fork(new URL('fixtures/ledger.mjs', import.meta.url), {
    env: {},
    execArgv: [],
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const acknowledged = [];
  createInterface(child.stdout).on('line', (id) => acknowledged.push(id));
  const ended = once(child, 'close');
  const answer = async () => (await Promise.race([once(child, 'message'), ended]))[0];
  await answer();
  const open = (message) => (child.send(message), answer());
  const kill = async () => (child.kill('SIGKILL'), (await ended)[1]);
  return { child, acknowledged, open, kill };
}

async function withDatabase(properties, use) {
  await using container = (await serve(['postgres'], { properties })).container;
  return await use(container.get(Database));
}

test.for(['embedded', 'server'])(
  'killed under load, an app on the %s database leaves each acknowledged transaction whole, and none in part',
  async (driver, { skip }) => {
    skip(driver === 'server' && !serverUrl);
    const properties = driver === 'server' ? { 'database.url': serverUrl } : embedded();
    const table = `ledger_${process.pid}`;
    await withDatabase(properties, (database) =>
      database.execute(`create table ${table} (id text, part int, primary key (id, part))`),
    );

    const acknowledged = [];
    for (const round of [1, 2, 3, 4, 5]) {
      const app = await startApp();
      expect(await app.open({ properties, table, round })).toBe('open');
      await vi.waitUntil(() => app.acknowledged.length >= 100, 60_000);
      await delay(round * 7);
      expect(await app.kill()).toBe('SIGKILL');
      acknowledged.push(...app.acknowledged);
    }

    const { rows } = await withDatabase(properties, (database) =>
      database
        .query(`select id, count(*)::int as parts from ${table} group by id`)
        .finally(() => database.execute(`drop table ${table}`)),
    );
    const stored = new Set(rows.map(({ id }) => id));
    expect(acknowledged.filter((id) => !stored.has(id))).toEqual([]);
    expect(rows.filter(({ parts }) => parts !== 5)).toEqual([]);
    expect(rows.filter(({ id }) => id.split('-')[2] % 4 === 0)).toEqual([]);
  },
);

test('after each crash, one of the apps that start together has the folder', async () => {
  const properties = embedded();
  const pidFile = join(properties['database.directory'], 'adzuki.lock');
  const apps = await Promise.all([1, 2, 3, 4].map(startApp));
  for (let round = 0; round < 6; round++) {
    const answers = await Promise.all(apps.map((app) => app.open({ properties })));
    expect(answers.filter((answer) => answer !== 'open')).toEqual(Array(3).fill('database-directory-locked'));
    const [winner] = apps.splice(answers.indexOf('open'), 1);

    winner.child.kill('SIGSTOP');
    expect(await apps[0].open({ properties })).toBe('database-directory-locked');
    await winner.kill();
    // A live process has the dead one's id now.
    writeFileSync(pidFile, readFileSync(pidFile, 'utf8').replace(String(winner.child.pid), String(process.pid)));
    apps.push(await startApp());
  }
});
