import { setTimeout as delay } from 'node:timers/promises';
import type { FastifyInstance, FastifyReply } from 'fastify';
import type { Connections } from './connections.js';
import type { RequestScopes } from './request-scopes.js';

/** How long a connection that has sent no whole request yet may hold up a server with nothing else to do. */
const LINGER_MILLISECONDS = 1000;

/** Stops listening, lets the requests in flight finish, and closes the connections. Returns how many it had to cut off. */
export async function drain(
  app: FastifyInstance,
  scopes: RequestScopes,
  connections: Connections,
  timeout: number,
): Promise<number> {
  const { server } = app;
  // Node's `close` calls this at once, and takes a response that is ended but not yet flushed for idle.
  // An HTTP/2 server has neither this method nor `closeAllConnections`.
  const closeIdleConnections = server.closeIdleConnections?.bind(server);
  server.closeIdleConnections = () => undefined;
  announceLastResponses(scopes.inFlight);
  connections.closeSessions();

  const timers = new AbortController();
  const after = (milliseconds: number): Promise<void> =>
    delay(milliseconds, undefined, { signal: timers.signal }).catch(() => undefined);
  const closed = app.close();
  const finish = async (): Promise<void> => {
    do {
      await scopes.idle();
      closeIdleConnections?.();
      await Promise.race([closed, after(LINGER_MILLISECONDS)]);
    } while (scopes.inFlight.length > 0);
    server.closeAllConnections?.();
    // What HTTP does not know of, such as a socket that a library took over, has until the timeout.
    await closed;
  };
  // An error from `closed` is thrown below, once the connections are closed.
  await Promise.race([finish().catch(() => undefined), after(timeout)]);
  timers.abort();
  const cutOff = scopes.inFlight;
  server.closeIdleConnections = closeIdleConnections;
  connections.cut();
  // For the host `localhost` Fastify has a second server, which it does not show.
  for (const { raw } of cutOff) raw.destroy();
  await closed;
  return cutOff.length;
}

/** Tells each client not to use its connection again. Only on its last response, or pipelined ones would be dropped. */
function announceLastResponses(replies: readonly FastifyReply[]): void {
  const lastOnSocket = new Map(replies.map((reply) => [reply.request.raw.socket, reply]));
  for (const { raw, request } of lastOnSocket.values())
    if (!raw.headersSent && request.raw.httpVersionMajor === 1) raw.setHeader('connection', 'close');
}
