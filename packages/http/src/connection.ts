import { intercept } from './intercept.js';

/** A socket, or an HTTP/2 stream. */
export interface Connection {
  readonly destroyed: boolean;
  once(event: 'close', listener: () => void): unknown;
}

/** What a socket of Node's has besides. */
export interface Socket extends Connection {
  readonly readableEnded?: boolean;
  readonly bytesWritten?: number;
}

interface Watcher {
  /** This side destroys a sound connection. It is called in the async context of the code that does so. */
  onHangUp(): void;
  onClose(): void;
}

const watchersOf = new WeakMap<Connection, Set<Watcher>>();

/**
 * A response that waits behind another on its connection is not told when the client leaves, so it listens here. Any
 * number of them share one listener on the socket. Gives a function that stops listening.
 */
export function watchConnection(connection: Connection, watcher: Watcher): () => void {
  const watchers = watchersOf.get(connection) ?? listenTo(connection);
  watchers.add(watcher);
  return () => void watchers.delete(watcher);
}

function listenTo(connection: Socket): Set<Watcher> {
  const watchers = new Set<Watcher>();
  watchersOf.set(connection, watchers);
  connection.once('close', () => watchers.forEach((watcher) => watcher.onClose()));
  intercept(connection, 'destroy', (destroy, [error]) => {
    const isSound = !error && !connection.destroyed && !connection.readableEnded;
    if (isSound) watchers.forEach((watcher) => watcher.onHangUp());
    return destroy();
  });
  return watchers;
}
