// A plug-in such as a rate limiter adds its hook to each route, and Fastify runs a route's hooks after all others. Where
// the plug-in came before the guard, its hook is taken off the route and run ahead of the guard.
import type { FastifyInstance, FastifyReply, FastifyRequest, RouteOptions } from 'fastify';

type Hook = (
  this: FastifyInstance,
  request: FastifyRequest,
  reply: FastifyReply,
  done: (error?: Error) => void,
) => void | Promise<unknown>;

/** In a route's `config`, the hooks that run ahead of the guard. */
const EARLY = Symbol('early hooks');

const declaredHooks = new WeakMap<RouteOptions, readonly Hook[]>();

const hooksOf = (route: RouteOptions): Hook[] => [route.onRequest ?? []].flat() as Hook[];

/** An `onRoute` hook, to come before any plug-in's. */
export function noteDeclaredHooks(route: RouteOptions): void {
  declaredHooks.set(route, hooksOf(route));
  // A plug-in would push onto the app's array, which other routes may share, and its hook would pass for declared there.
  if (Array.isArray(route.onRequest)) route.onRequest = [...route.onRequest];
}

/** An `onRoute` hook, to come after those of the plug-ins that are ahead of the guard. */
export function takeEarlyHooks(route: RouteOptions): void {
  const declared = declaredHooks.get(route);
  const hooks = hooksOf(route);
  // If a plug-in has wrapped the route's own hooks they cannot be told from its own, and all stay behind the guard.
  if (!declared?.every((hook) => hooks.includes(hook))) return;
  const early = hooks.filter((hook) => !declared.includes(hook));
  if (early.length === 0) return;
  route.onRequest = [...declared];
  route.config = { ...route.config, [EARLY]: early };
}

/** Makes the function that gives the hooks to run ahead of the guard for a request. */
export function earlyHooksIn(app: FastifyInstance): (request: FastifyRequest) => readonly Hook[] {
  // An unknown path has no route for @fastify/rate-limit to add to, yet its 404 tells a right password from a wrong one.
  const { rateLimit } = app as { rateLimit?: unknown };
  const forUnknownPaths = app.hasPlugin('@fastify/rate-limit') ? [(rateLimit as () => Hook)()] : [];
  return ({ is404, routeOptions }) =>
    is404 ? forUnknownPaths : ((routeOptions.config as { [EARLY]?: Hook[] })[EARLY] ?? []);
}

/** Runs hooks as Fastify does: each ends by `done` or by its promise, and one that replies is the last. */
export async function runHooks(hooks: readonly Hook[], request: FastifyRequest, reply: FastifyReply): Promise<void> {
  for (const hook of hooks) {
    if (reply.sent) return;
    await new Promise((resolve, reject) => {
      const result = hook.call(request.server, request, reply, (error) => (error ? reject(error) : resolve(undefined)));
      result?.then?.(resolve, reject);
    });
  }
}
