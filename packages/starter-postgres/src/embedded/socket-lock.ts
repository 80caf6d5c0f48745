import { createHash, randomBytes } from 'node:crypto';
import { mkdir, readdir, realpath, rename, rm, rmdir } from 'node:fs/promises';
import type { Server } from 'node:net';
import { join } from 'node:path';
import { hasCode, isListening, listen, listenAt } from './sockets.js';

export type Unlock = () => Promise<void>;

/** Holds the socket of the process that has the lock, and nothing else. */
export const OWNER_FOLDER = 'adzuki.owner';

/** What binding gives on a file system that cannot hold a socket, such as FAT or the share of a virtual machine. */
const NO_SOCKETS = ['EPERM', 'ENOTSUP', 'ENOSYS', 'EIO', 'EINVAL'];

/**
 * Locks a directory by listening on a socket, or gives nothing if another process or this one has the lock. The
 * system closes the socket when its process dies, so no process id or clock has to be trusted.
 */
export async function takeSocketLock(directory: string): Promise<Unlock | undefined> {
  if (process.platform === 'win32') return lockByName('\\\\.\\pipe\\', directory);
  try {
    return await lockByFolder(directory);
  } catch (error) {
    const holdsNoSockets = (error as NodeJS.ErrnoException).syscall === 'listen' && hasCode(error, ...NO_SOCKETS);
    if (holdsNoSockets && process.platform === 'linux') return lockByName('\0', directory);
    throw error;
  }
}

/** Listens in a folder of its own, then makes that the owner's. Every container that has the directory sees it. */
async function lockByFolder(directory: string): Promise<Unlock | undefined> {
  const id = randomBytes(8).toString('hex');
  const owner = join(directory, OWNER_FOLDER);
  const candidate = `${owner}-${id}`;
  let server: Server | undefined;
  const unlock = async (): Promise<void> => {
    server?.close();
    await rm(candidate, { recursive: true, force: true });
    await rm(join(owner, id), { force: true });
    // This fails if the folder is another's, which is never empty.
    await rmdir(owner).catch(() => undefined);
  };
  let isOwner = false;
  try {
    await mkdir(candidate);
    server = await listenAt(join(candidate, id));
    isOwner = await becomeOwner(candidate, owner);
    return isOwner ? unlock : undefined;
  } finally {
    if (!isOwner) await unlock();
  }
}

/**
 * A rename replaces a folder only if that is empty, and is atomic, so of many candidates one wins. No socket's name is
 * used twice, so removing a dead one, however late, never removes a live one.
 */
async function becomeOwner(candidate: string, owner: string): Promise<boolean> {
  for (;;) {
    try {
      await rename(candidate, owner);
      return true;
    } catch (error) {
      if (!hasCode(error, 'ENOTEMPTY', 'EEXIST')) throw error;
    }
    for (const name of await namesIn(owner)) {
      if (await isListening(join(owner, name))) return false;
      await rm(join(owner, name), { force: true });
    }
  }
}

async function namesIn(folder: string): Promise<string[]> {
  try {
    return await readdir(folder);
  } catch (error) {
    if (hasCode(error, 'ENOENT')) return [];
    throw error;
  }
}

/** A named pipe of Windows, or an abstract socket of Linux: the system gives each name to one listener. */
async function lockByName(namespace: string, directory: string): Promise<Unlock | undefined> {
  const path = await realpath(directory);
  // It fills the address, since versions of Node pad a shorter name in different ways.
  const name = `adzuki-${createHash('sha512').update(path).digest('hex')}`.slice(0, 107);
  try {
    const server = await listen(namespace + name);
    return async () => void server.close();
  } catch (error) {
    if (hasCode(error, 'EADDRINUSE')) return undefined;
    throw error;
  }
}
