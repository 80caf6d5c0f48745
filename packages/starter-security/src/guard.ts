import type { Logger } from '@adzuki/core';
import { fastifyBasicAuth } from '@fastify/basic-auth';
import type { FastifyInstance, FastifyRequest, onRequestHookHandler } from 'fastify';
import type { Authenticator } from './authenticator.js';
import { earlyHooksIn, noteDeclaredHooks, runHooks, takeEarlyHooks } from './early-hooks.js';
import { isPublic, noteWebSocket, warnOfUnusedPaths } from './public-routes.js';

/** Lets the guard see each route as it was declared. Call it before any plug-in is registered. */
export function watchRoutes(app: FastifyInstance): void {
  app.addHook('onRoute', noteDeclaredHooks);
  app.addHook('onRoute', noteWebSocket);
}

/** Puts HTTP Basic in front of all that a root instance serves: every plug-in's routes, and what is not found. */
export async function guard(
  app: FastifyInstance,
  authenticator: Authenticator,
  { publicPaths }: { readonly publicPaths: readonly string[] },
  logger: Logger,
): Promise<void> {
  warnOfUnusedPaths(app, publicPaths, logger);
  // The hooks come before anything is awaited, or a plug-in that is already queued would get its hooks in first.
  app.addHook('onRequest', (request, reply, done) => {
    const hooks = earlyHooksOf(request);
    return hooks.length === 0 ? done() : runHooks(hooks, request, reply);
  });
  app.addHook('onRequest', (request, reply, done) => {
    if (isPublic(request, publicPaths)) done();
    else (app.basicAuth as onRequestHookHandler).call(app, request, reply, done);
  });
  await app.register(fastifyBasicAuth, {
    authenticate: { realm: 'Restricted' },
    validate: (name, password, request) => validate(authenticator, name, password, request),
  });
  // By now the plug-ins ahead of the guard have loaded, awaited or not.
  app.addHook('onRoute', takeEarlyHooks);
  const earlyHooksOf = earlyHooksIn(app);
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
