import { readdirSync, readFileSync } from 'node:fs';
import { Server } from 'node:net';
import { join } from 'node:path';
import { token } from '@adzuki/core';
import { expect, test, vi } from 'vitest';
import { codesOf, project, rejectionOf } from '../../../test/support/projects.js';
import { open } from './support.js';

const openIn = (directory) => open({ 'database.directory': directory });
const lockFiles = (directory) => readdirSync(directory).filter((name) => name.startsWith('adzuki.'));

test('of apps that start together in a deep folder, by any path, one has it', async () => {
  const deep = `${'long'.repeat(40)}/data`;
  const root = project({ [`${deep}/adzuki.lock`]: `${process.ppid}\t`, link: { link: `./${deep}` } });
  const directory = join(root, deep);
  const starts = await Promise.allSettled([deep, 'link', deep, 'link'].map((path) => openIn(join(root, path))));
  expect(starts.flatMap(({ reason }) => reason?.code ?? [])).toEqual(Array(3).fill('database-directory-locked'));
  await using app = starts.find(({ value }) => value).value;

  // As release 0.1.0 reads it.
  expect(Number(readFileSync(join(directory, 'adzuki.lock'), 'utf8'))).toBe(process.pid);
  const dump = await app.get(token.for('adzuki.postgres.PGlite')).dumpDataDir('none');
  expect(dump.size).toBeGreaterThan(1e6);
  await app.close();
  expect(lockFiles(directory)).toEqual([]);
});

test.runIf(process.platform === 'linux')('a folder that cannot hold a socket is locked too', async () => {
  const { listen } = Server.prototype;
  using _ = vi.spyOn(Server.prototype, 'listen').mockImplementation(function (options) {
    if (options.path.startsWith('\0')) return listen.call(this, options);
    throw Object.assign(new Error('not permitted'), { code: 'EPERM', syscall: 'listen' });
  });
  const directory = project();
  await using _app = await openIn(directory);
  expect(lockFiles(directory)).toEqual(['adzuki.lock']);
  expect(await codesOf(openIn(directory))).toEqual(['database-directory-locked']);
});

test('a folder of another version of PostgreSQL is refused as such, and left unlocked', async () => {
  const directory = project({ PG_VERSION: '17\n' }, { installed: [] });
  const error = await rejectionOf(openIn(directory));
  expect(error).toMatchObject({ code: 'database-directory-failed', message: expect.stringContaining('PostgreSQL 17') });
  expect(lockFiles(directory)).toEqual([]);
});
