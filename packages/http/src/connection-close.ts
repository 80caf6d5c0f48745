/** A socket, or an HTTP/2 stream. */
export interface Connection {
  readonly destroyed: boolean;
  once(event: 'close', listener: () => void): unknown;
}

const listenersOf = new WeakMap<Connection, Set<() => void>>();

/**
 * A response that waits behind another on its connection is not told when the client leaves, so it listens here. Any
 * number of them share one listener on the socket. Gives a function that stops listening.
 */
export function onConnectionClose(connection: Connection, listener: () => void): () => void {
  const listeners = listenersOf.get(connection) ?? listenTo(connection);
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

function listenTo(connection: Connection): Set<() => void> {
  const listeners = new Set<() => void>();
  listenersOf.set(connection, listeners);
  connection.once('close', () => listeners.forEach((listener) => listener()));
  return listeners;
}
