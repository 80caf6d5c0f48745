import type { FastifyInstance } from 'fastify';

/**
 * Closes the connection of an upgrade that gets an ordinary response. Node lets go of such a socket, and a plug-in that
 * hands the request to `routing` closes it only if its own hooks ran: not after an earlier refusal, or for another route.
 */
export function closeRefusedUpgrades(app: FastifyInstance): void {
  const route = app.routing.bind(app);
  app.routing = (request, response) => {
    if ('upgrade' in request && request.upgrade === true) {
      response.shouldKeepAlive = false;
      response.once('finish', () => request.socket.destroy());
    }
    route(request, response);
  };
}
