// Express tells a middleware nothing of the handlers after it, but it puts each route on the request before it calls
// the route's handlers. Wrapping those shows when an async handler is done, which may be long after it has answered.

import { isAsyncFunction } from './handler-result.js';

type Handler = (...args: unknown[]) => unknown;
/** Calls a handler for a request, which may be one that has no scope. */
type Around = (request: object, call: () => unknown, isAsync: boolean) => unknown;

interface Route {
  readonly stack?: readonly { handle?: unknown }[];
}

const wrappedLayers = new WeakSet<object>();

/** Has the handlers of each route that this request reaches called through `around`, from now on. */
export function wrapRoutesOf(request: object, around: Around): void {
  let { route } = request as { route?: Route };
  wrapHandlers(route, around);
  Object.defineProperty(request, 'route', {
    configurable: true,
    enumerable: true,
    get: () => route,
    set(reached: Route | undefined) {
      route = reached;
      wrapHandlers(route, around);
    },
  });
}

function wrapHandlers(route: Route | undefined, around: Around): void {
  if (!Array.isArray(route?.stack)) return;
  for (const layer of route.stack) {
    if (typeof layer?.handle !== 'function' || wrappedLayers.has(layer)) continue;
    wrappedLayers.add(layer);
    // A proxy, because Express goes by a function's arity. The request comes second for an error handler.
    const value = new Proxy(layer.handle as Handler, {
      apply: (handler, self, args) =>
        around(args[handler.length === 4 ? 1 : 0], () => handler.apply(self, args), isAsyncFunction(handler)),
    });
    // Not assigned: a setter, as express-async-errors has, would wrap the handler again and report each failure twice.
    Object.defineProperty(layer, 'handle', { value, configurable: true, enumerable: true, writable: true });
  }
}
