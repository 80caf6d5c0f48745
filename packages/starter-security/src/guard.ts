import type { Logger } from '@adzuki/core';
import { fastifyBasicAuth } from '@fastify/basic-auth';
import type { FastifyInstance, FastifyRequest, onRequestHookHandler } from 'fastify';
import type { Authenticator } from './authenticator.js';

/** In a route's `config`, this opens it to all. The actuator sets it on health. */
const PUBLIC = Symbol.for('adzuki.security.public');

/** Puts HTTP Basic in front of all that a root instance serves: every plug-in's routes, and what is not found. */
export async function guard(
  app: FastifyInstance,
  authenticator: Authenticator,
  { publicPaths }: { readonly publicPaths: readonly string[] },
  logger: Logger,
): Promise<void> {
  warnOfUnusedPaths(app, publicPaths, logger);
  // The hook comes before anything is awaited, or a plug-in that is already queued would get its hooks in first.
  app.addHook('onRequest', (request, reply, done) => {
    if (isPublic(request, publicPaths)) done();
    else (app.basicAuth as onRequestHookHandler).call(app, request, reply, done);
  });
  await app.register(fastifyBasicAuth, {
    authenticate: { realm: 'Restricted' },
    validate: (name, password, request) => validate(authenticator, name, password, request),
  });
}

/** It looks at the route that the router chose, never at the URL, so no spelling of a path can make the two disagree. */
function isPublic({ routeOptions: { url, config } }: FastifyRequest, publicPaths: readonly string[]): boolean {
  return url !== undefined && (PUBLIC in config || publicPaths.some((path) => covers(path, url)));
}

function covers(path: string, route: string): boolean {
  return path.endsWith('/**') ? `${route}/`.startsWith(path.slice(0, -2)) : path === route;
}

async function validate(
  authenticator: Authenticator,
  name: string,
  password: string,
  request: FastifyRequest,
): Promise<void> {
  let verdict: unknown;
  try {
    verdict = await authenticator.authenticate(name, password, request);
  } catch (cause) {
    // Fastify sends an error's message to the client, who has not been let in. It logs the cause.
    throw Object.assign(new Error('The credentials could not be checked', { cause }), { statusCode: 500 });
  }
  if (verdict !== true) throw Object.assign(new Error('Wrong name or password'), { statusCode: 401 });
}

function warnOfUnusedPaths(app: FastifyInstance, publicPaths: readonly string[], logger: Logger): void {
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
