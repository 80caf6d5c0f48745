import type { Logger } from '@adzuki/core';
import type { FastifyInstance, FastifyRequest, RouteOptions } from 'fastify';

/** In a route's `config`, this opens it to all. The actuator sets it on health. */
const PUBLIC = Symbol.for('adzuki.security.public');

/** In a route's `config`, this says that it was declared as a WebSocket. */
const WEBSOCKET = Symbol('websocket');

/** An `onRoute` hook. A request does not show these options of its route. */
export function noteWebSocket(route: RouteOptions): void {
  const { websocket, wsHandler } = route as { websocket?: unknown; wsHandler?: unknown };
  if (websocket || wsHandler) route.config = { ...route.config, [WEBSOCKET]: true };
}

/** It looks at the route that the router chose, never at the URL, so no spelling of a path can make the two disagree. */
export function isPublic(request: FastifyRequest, publicPaths: readonly string[]): boolean {
  const { url, config } = request.routeOptions;
  if (url === undefined) return false;
  if (opensWebSocket(request) && !(WEBSOCKET in config)) return false;
  return PUBLIC in config || publicPaths.some((path) => covers(path, url));
}

/** @fastify/websocket upgrades a request for any route within its reach, and tells the app's connection listeners. */
function opensWebSocket({ raw, headers, server }: FastifyRequest): boolean {
  // Node has said whether it is an upgrade, unless the request was injected.
  const isUpgrade = (raw as { upgrade?: boolean }).upgrade ?? headers.upgrade !== undefined;
  return isUpgrade && server.hasDecorator('websocketServer');
}

function covers(path: string, route: string): boolean {
  return path.endsWith('/**') ? `${route}/`.startsWith(path.slice(0, -2)) : path === route;
}

export function warnOfUnusedPaths(app: FastifyInstance, publicPaths: readonly string[], logger: Logger): void {
  let unused = publicPaths;
  app.addHook('onRoute', ({ url }) => {
    unused = unused.filter((path) => !covers(path, url));
  });
  app.addHook('onReady', (done) => {
    const cure = 'Write it as the route is declared, such as /notes/:id, or end it with /**.';
    for (const path of unused)
      logger.warn(`${path}, in security.public-paths, matches no route. ${cure} [unused-public-path]`);
    done();
  });
}
