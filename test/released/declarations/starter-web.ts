import {
  CurrentReply,
  CurrentRequest,
  Fastify,
  PinoLogger,
  Routes,
  ServerOptions,
  WebServer,
} from '@adzuki/starter-web';
import type { Token } from '@adzuki/core';
import type {
  FastifyInstance,
  FastifyPluginOptions,
  FastifyReply,
  FastifyRequest,
  FastifyServerOptions,
} from 'fastify';
import type { Logger as Pino } from 'pino';
import { a, gives, takes } from './claims.js';

export const values = [CurrentReply, CurrentRequest, Fastify, PinoLogger, Routes, ServerOptions, WebServer];

export type Types = [Routes, WebServer];

gives<Token<FastifyReply>>(CurrentReply);

gives<Token<FastifyRequest>>(CurrentRequest);

gives<Token<FastifyInstance>>(Fastify);

gives<Token<Pino>>(PinoLogger);

gives<Token<Routes>>(Routes);
takes<Routes>(
  a<(app: FastifyInstance, options: FastifyPluginOptions, done: (error?: Error) => void) => void | Promise<void>>(),
);

gives<Token<FastifyServerOptions>>(ServerOptions);

gives<Token<WebServer>>(WebServer);
takes<WebServer>({ url: a<string>() });
gives<string>(a<WebServer>().url);
