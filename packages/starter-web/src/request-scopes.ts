import type { Socket } from 'node:net';
import type { Container } from '@adzuki/core';
import type { FastifyInstance, FastifyReply, FastifyRequest, onSendHookHandler, RouteOptions } from 'fastify';
import { Exchange } from './exchange.js';
import { CurrentReply, CurrentRequest } from './keys.js';

/** Gives each request a scope, and knows which requests are in flight. */
export class RequestScopes {
  readonly #container: Container;
  readonly #patience: number;
  readonly #open = new Map<FastifyRequest, Exchange>();
  readonly #pipelined = new WeakMap<Socket, Set<Exchange>>();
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
    app.addHook('onRequest', (request, reply, done) => this.#begin(request, reply, done));
    app.addHook('preParsing', (request, _reply, _payload, done) => done(lostBody(request)));
    app.addHook('onRoute', (route) => this.#follow(route));
    // A not-found handler is no route.
    app.addHook('onSend', (request, _reply, _payload, done) => {
      done();
      if (request.is404) this.#open.get(request)?.answered();
    });
  }

  #begin(request: FastifyRequest, reply: FastifyReply, proceed: () => void): void {
    const scope = this.#container.createScope([
      [CurrentRequest, request],
      [CurrentReply, reply],
    ]);
    const { socket } = request.raw;
    const exchange = new Exchange(reply, scope, () => {
      this.#open.delete(request);
      this.#pipelined.get(socket)?.delete(exchange);
      if (this.#open.size === 0) for (const resolve of this.#waiting.splice(0)) resolve();
    });
    this.#open.set(request, exchange);
    reply.raw.once('close', () => exchange.responseIsOver(this.#patience));
    if (reply.raw.socket === null) this.#pipelinedOn(socket).add(exchange);
    scope.run(proceed);
  }

  /** A response that waits behind another on its connection is not told when the client leaves. */
  #pipelinedOn(socket: Socket): Set<Exchange> {
    const known = this.#pipelined.get(socket);
    if (known) return known;
    const exchanges = new Set<Exchange>();
    this.#pipelined.set(socket, exchanges);
    socket.once('close', () => exchanges.forEach((exchange) => exchange.responseIsOver(this.#patience)));
    return exchanges;
  }

  #follow(route: RouteOptions): void {
    const open = this.#open;
    const { handler } = route;
    route.handler = function (request, reply) {
      const handle = (): unknown => handler.call(this, request, reply);
      const exchange = open.get(request);
      return exchange ? exchange.handle(handle) : handle();
    };
    const answered: onSendHookHandler = (request, _reply, _payload, done) => {
      done();
      open.get(request)?.answered();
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
