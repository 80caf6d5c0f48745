import type { EventEmitter } from 'node:events';
import type { Http2Session } from 'node:http2';
import type { Server, Socket } from 'node:net';

/**
 * The connections of a server, as TCP sees them. Node's own list has only those that speak HTTP/1 right now: none that
 * speaks HTTP/2, has been upgraded or has yet to finish its TLS handshake.
 */
export class Connections {
  readonly #sockets = new Set<Socket>();
  readonly #sessions = new Set<Http2Session>();
  #isCut = false;

  constructor(server: Server) {
    server.on('session', (session: Http2Session) => keepWhileOpen(session, this.#sessions));
    server.on('connection', (socket) => {
      // The server listens until its preClose hooks are done, which may be after the cut.
      if (this.#isCut) socket.destroy();
      else keepWhileOpen(socket, this.#sockets);
    });
  }

  /** Tells HTTP/2 clients to start no more requests. A session closes when its last one is answered. */
  closeSessions(): void {
    for (const session of this.#sessions) session.close();
  }

  /** Destroys every connection, and any that comes later. */
  cut(): void {
    this.#isCut = true;
    for (const session of this.#sessions) session.destroy();
    for (const socket of this.#sockets) socket.destroy();
  }
}

function keepWhileOpen<T extends EventEmitter>(connection: T, open: Set<T>): void {
  open.add(connection);
  connection.once('close', () => open.delete(connection));
}
