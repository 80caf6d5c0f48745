import type { Socket } from 'node:net';
import type { Container } from '@adzuki/core';
import type { FastifyInstance, FastifyReply, FastifyRequest, onSendHookHandler, RouteOptions } from 'fastify';
import { Exchange } from './exchange.js';
import { scopeCallbacksOf, scopeSending } from './fastify-callbacks.js';

/** Gives each request a scope, and knows which requests are in flight. */
export class RequestScopes {
  readonly #container: Container;
  readonly #patience: number;
  readonly #open = new Map<FastifyRequest, Exchange>();
  readonly #pipelines = new WeakMap<Socket, Set<Exchange>>();
  readonly #waiting: (() => void)[] = [];

  constructor(container: Container, { drainTimeout }: { readonly drainTimeout: number }) {
    this.#container = container;
    this.#patience = drainTimeout;
  }

  /** The replies of the requests whose scopes are open, oldest first. */
  get inFlight(): FastifyReply[] {
    return [...this.#open.values()].map(({ reply }) => reply);
  }

  /** Resolves when no scope is open. */
  async idle(): Promise<void> {
    if (this.#open.size > 0) await new Promise<void>((resolve) => this.#waiting.push(resolve));
  }

  /** Call it before any other hook or route is added. */
  attachTo(app: FastifyInstance): void {
    scopeCallbacksOf(app);
    app.addHook('onRequest', (request, reply, done) => this.#begin(request, reply, done));
    app.addHook('preParsing', (request, _reply, _payload, done) => done(lostBody(request)));
    // Its `done` leads back into the scope, for the routes and hooks that the app's own instance came with.
    app.addHook('preHandler', (_request, _reply, done) => done());
    app.addHook('onRoute', (route) => this.#awaitAnswer(route));
    // A not-found handler is no route.
    app.addHook('onSend', (request, _reply, _payload, done) => {
      done();
      if (request.is404) this.#open.get(request)?.answered();
    });
  }

  #begin(request: FastifyRequest, reply: FastifyReply, proceed: () => void): void {
    const isPipelined = reply.raw.socket === null;
    const pipeline = isPipelined ? this.#pipelineOf(request.raw.socket) : undefined;
    const exchange = new Exchange(reply, this.#container, () => {
      this.#open.delete(request);
      pipeline?.delete(exchange);
      if (this.#open.size === 0) for (const resolve of this.#waiting.splice(0)) resolve();
    });
    this.#open.set(request, exchange);
    pipeline?.add(exchange);
    scopeSending(exchange);
    reply.raw.once('close', () => {
      // The app's listeners to a WebSocket or a stream hear of a broken connection after this one does.
      if (reply.raw.writableEnded) exchange.responseIsOver(this.#patience);
      else setImmediate(() => exchange.responseIsOver(this.#patience));
    });
    exchange.run(proceed);
  }

  /** The exchanges that wait behind another on a connection. Their responses are not told when the client leaves. */
  #pipelineOf(socket: Socket): Set<Exchange> {
    const known = this.#pipelines.get(socket);
    if (known) return known;
    const pipeline = new Set<Exchange>();
    this.#pipelines.set(socket, pipeline);
    socket.once('close', () => pipeline.forEach((exchange) => exchange.responseIsOver(this.#patience)));
    return pipeline;
  }

  #awaitAnswer(route: RouteOptions): void {
    const answered: onSendHookHandler = (request, _reply, _payload, done) => {
      done();
      this.#open.get(request)?.answered();
    };
    route.onSend = [route.onSend ?? [], answered].flat();
  }
}

/** Fastify would wait for ever for the body of a request whose client left during an earlier hook. */
function lostBody({ raw, headers, method }: FastifyRequest): Error | null {
  const hasBody = method !== 'GET' && method !== 'HEAD' && (headers['content-type'] ?? headers['transfer-encoding']);
  if (!raw.readableAborted || !hasBody) return null;
  return Object.assign(new Error('The client left before its request was read.'), { statusCode: 400 });
}
