import { type Token, token } from '@adzuki/core';
import type {
  FastifyInstance,
  FastifyPluginOptions,
  FastifyReply,
  FastifyRequest,
  FastifyServerOptions,
} from 'fastify';
import type { Logger, LoggerOptions } from 'pino';

/** A Fastify plug-in, async or with a callback. */
export type Routes = (
  app: FastifyInstance,
  options: FastifyPluginOptions,
  done: (error?: Error) => void,
) => void | Promise<void>;

/** The key of the plug-ins that the server registers, by `order`, before it listens. */
export const Routes: Token<Routes> = token.for('adzuki.web.Routes');

/** The server of a running app. */
export interface WebServer {
  /** Where it listens, with the port that was bound and no slash at the end. Throws until the app has started. */
  readonly url: string;
}

/** The key of the server. */
export const WebServer: Token<WebServer> = token.for('adzuki.web.WebServer');

/** The key of the root Fastify instance. What a customizer adds to it applies to every route. */
export const Fastify: Token<FastifyInstance> = token.for('adzuki.web.Fastify');

/** The key of the options that {@link Fastify} is made with, for a customizer to change. */
export const ServerOptions: Token<FastifyServerOptions> = token.for('adzuki.web.ServerOptions');

/** The key of the pino logger that Fastify writes to. */
export const PinoLogger: Token<Logger> = token.for('adzuki.web.PinoLogger');

/**
 * The key of the options that the starter's {@link PinoLogger} is made with, for a customizer to change. Credentials are
 * masked whatever they are: `hooks.streamWrite` and a transport get the masked line.
 */
export const PinoOptions: Token<LoggerOptions> = token.for('adzuki.web.PinoOptions');

/** The key of the request being served, a request bean. */
export const CurrentRequest: Token<FastifyRequest> = token.for('adzuki.web.CurrentRequest');

/** The key of the reply being made, a request bean. */
export const CurrentReply: Token<FastifyReply> = token.for('adzuki.web.CurrentReply');
