import { readFile, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { refuse } from '@adzuki/core';
import { takeSocketLock, type Unlock } from './socket-lock.js';
import { hasCode } from './sockets.js';

/** Follows the id of a process that had the socket lock. Release 0.1.0 writes the id alone, and reads past this. */
const SOCKET_MARK = '\t';

/**
 * Claims a data directory, and gives the function that frees it. PGlite itself lets two instances open one directory,
 * and each then overwrites what the other has committed.
 *
 * The socket is the lock. Its holder also keeps a file with its process id, which is all that release 0.1.0 knows of.
 */
export async function lockDirectory(directory: string): Promise<Unlock> {
  const unlockSocket = (await takeSocketLock(directory)) ?? locked(directory);
  const pidFile = join(directory, 'adzuki.lock');
  try {
    if (!(await takePidFile(pidFile))) locked(directory, ` If nothing has it, delete ${pidFile}.`);
  } catch (error) {
    await unlockSocket();
    throw error;
  }
  return () => rm(pidFile, { force: true }).finally(unlockSocket);
}

function locked(directory: string, lastResort = ''): never {
  return refuse({
    code: 'database-directory-locked',
    message: `The embedded database in ${directory} is open already.`,
    cure: `Stop the app or test that has it, or set database.directory to another folder.${lastResort}`,
  });
}

async function takePidFile(file: string): Promise<boolean> {
  if (await create(file)) return true;
  try {
    if (await isHeld(file)) return false;
    await rm(file);
  } catch (error) {
    // Its holder has just closed.
    if (!hasCode(error, 'ENOENT')) throw error;
  }
  return create(file);
}

async function create(file: string): Promise<boolean> {
  try {
    await writeFile(file, `${process.pid}${SOCKET_MARK}`, { flag: 'wx' });
    return true;
  } catch (error) {
    if (hasCode(error, 'EEXIST')) return false;
    throw error;
  }
}

async function isHeld(file: string): Promise<boolean> {
  const text = await readFile(file, 'utf8');
  // The socket lock was free, so the writer is dead, whichever process has its id now.
  if (text.endsWith(SOCKET_MARK)) return false;
  const pid = Number(text);
  // A restarted container gives its process the same id again. An empty file is one that is being written.
  if (pid === process.pid || !pid) return (await stat(file)).mtimeMs >= Date.now() - process.uptime() * 1000;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return hasCode(error, 'EPERM');
  }
}
