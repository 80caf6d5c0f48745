import { mkdir, readFile, realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { AdzukiError, messageOf, refuse } from '@adzuki/core';
import type { PGlite } from '@electric-sql/pglite';
import { driverFailed } from '../problems.js';
import { lockDirectory } from './lock.js';
import { OWNER_FOLDER, type Unlock } from './socket-lock.js';
import { faithfulSerializers, PARSERS } from './values.js';

/** Gives a running PGlite and, if it has a directory, the function that frees that. */
export async function startPglite(dataDir: string | undefined): Promise<{ pglite: PGlite; unlock?: Unlock }> {
  // A bundler lets an import of an absent package pass only if its failure is handled on the spot.
  const { PGlite, types } = await import('@electric-sql/pglite').catch((cause: unknown) =>
    driverFailed('@electric-sql/pglite', cause),
  );
  const create = async (folder?: string): Promise<PGlite> => {
    const pglite = await PGlite.create({ dataDir: folder, parsers: PARSERS });
    pglite.serializers = faithfulSerializers(pglite.serializers, types);
    return pglite;
  };
  if (dataDir === undefined) return { pglite: await create() };
  let unlock: Unlock | undefined;
  try {
    await mkdir(dataDir, { recursive: true });
    unlock = await lockDirectory(dataDir);
    // PGlite fails on a folder that is a symbolic link.
    const pglite = await create(await realpath(dataDir));
    hideFolder(pglite, `${PGlite.paths.PGDATA}/${OWNER_FOLDER}`);
    return { pglite, unlock };
  } catch (cause) {
    await unlock?.();
    if (cause instanceof AdzukiError) throw cause;
    await checkVersion(dataDir, create);
    return refuse({
      code: 'database-directory-failed',
      message: `The embedded database cannot use ${dataDir}: ${messageOf(cause)}`,
      cure: 'Set database.directory to a folder that this user may write, and that holds nothing else.',
      cause,
    });
  }
}

/** Shows PGlite an empty folder in its place. Its `dumpDataDir` fails on a socket. */
function hideFolder({ Module: { FS, MEMFS } }: PGlite, path: string): void {
  if (FS.analyzePath(path).exists) FS.mount(MEMFS, {}, path);
}

/** Refuses a directory that another major version of PostgreSQL made. PGlite does not say why it fails on one. */
async function checkVersion(dataDir: string, startInMemory: () => Promise<PGlite>): Promise<void> {
  const stored = Number(await readFile(join(dataDir, 'PG_VERSION'), 'utf8').catch(() => ''));
  if (!stored) return;
  await using pglite = await startInMemory();
  const { rows } = await pglite.query<{ server_version: string }>('show server_version');
  const installed = Number.parseInt(rows[0]!.server_version, 10);
  if (stored === installed) return;
  refuse({
    code: 'database-directory-failed',
    message: `PostgreSQL ${stored} made ${dataDir}, but the installed version of PGlite is PostgreSQL ${installed}.`,
    cure: 'Dump the data with the version of @electric-sql/pglite that made the folder, and load it into a new one.',
  });
}
