import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { chmod, mkdtemp, open, rm, symlink } from 'node:fs/promises';
import { connect, createServer, type Server } from 'node:net';
import { basename, dirname, join } from 'node:path';

/** The longest address of a socket on macOS, which has the lowest limit. Node cuts a longer one without a word. */
const MAX_ADDRESS_BYTES = 103;

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException).code ?? '');
}

/** Listens only to be found alive: it reads nothing, and does not keep the process running. */
export async function listen(address: string): Promise<Server> {
  const server = createServer((socket) => socket.destroy());
  // Without `exclusive`, the workers of a cluster would share a socket that their primary holds.
  await once(server.listen({ path: address, exclusive: true }), 'listening');
  // A connection that it fails to accept has found it alive all the same.
  return server.on('error', () => undefined).unref();
}

/** Listens on a socket file, which any user who can reach it may test. */
export async function listenAt(file: string): Promise<Server> {
  const server = await withAddress(file, listen);
  // Where modes cannot be set, the file system ignores them.
  await chmod(file, 0o666).catch(() => undefined);
  return server;
}

/** The system answers for a listener that is busy or stopped. */
export async function isListening(file: string): Promise<boolean> {
  try {
    await withAddress(file, async (address) => {
      const socket = connect(address);
      await once(socket, 'connect');
      socket.destroy();
    });
    return true;
  } catch (error) {
    if (hasCode(error, 'ECONNREFUSED', 'ENOENT', 'ENOTSOCK')) return false;
    // Its queue is full, or it has hung up already.
    if (hasCode(error, 'EAGAIN', 'ECONNRESET')) return true;
    throw error;
  }
}

/** Gives `use` a path to the file that is short enough for a socket. */
async function withAddress<Result>(file: string, use: (address: string) => Promise<Result>): Promise<Result> {
  if (Buffer.byteLength(file) <= MAX_ADDRESS_BYTES) return use(file);
  if (existsSync('/proc/self/fd')) {
    await using folder = await open(dirname(file));
    return await use(`/proc/self/fd/${folder.fd}/${basename(file)}`);
  }
  // Not `tmpdir()`, which may be long itself.
  const shortcuts = await mkdtemp('/tmp/adzuki-');
  try {
    await symlink(dirname(file), join(shortcuts, 'folder'));
    return await use(join(shortcuts, 'folder', basename(file)));
  } finally {
    await rm(shortcuts, { recursive: true });
  }
}
