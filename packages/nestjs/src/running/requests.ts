import type { IncomingMessage, ServerResponse } from 'node:http';
import { bean, type Container, type Definition, Logger } from '@adzuki/core';
import { formatWarning, isObject } from '@adzuki/core/internal';
import { requestScope } from '@adzuki/http';
import { type AbstractHttpAdapter, type ContextId, ContextIdFactory, type ModuleRef } from '@nestjs/core';
import { REQUEST_CONTEXT_ID } from '../internals.js';
import type { RequestRunner } from '../wiring/providers.js';

/** Nest's side of a request scope. */
export class NestContext {
  /** What Nest gives for `REQUEST`. */
  request: unknown;
  #id: ContextId | undefined;

  /** What Nest keeps this request's providers under. It is put on the request, where Nest's router looks for it. */
  idIn(modules: ModuleRef): ContextId {
    if (this.#id) return this.#id;
    const { request } = this;
    const id = ContextIdFactory.getByRequest(request as object);
    if (isObject(request) && !(REQUEST_CONTEXT_ID in request)) {
      Object.defineProperty(request, REQUEST_CONTEXT_ID, { value: id });
      modules.registerRequestByContextId(request, id);
    }
    this.#id = id;
    return id;
  }
}

export const nestContext: Definition = bean({ name: 'nestContext', useClass: NestContext, deps: [], scope: 'request' });

/** Fastify wraps Node's request, and GraphQL wraps either. */
function nodeRequestOf(request: unknown): object {
  const { req = request } = Object(request) as { req?: unknown };
  return Object((Object(req) as { raw?: unknown }).raw ?? req) as object;
}

interface Fastify {
  addHook(name: 'onRequest', hook: (request: object, reply: unknown, done: () => void) => void): void;
}

/** Gives each request a scope, and finds it again from what Nest calls the request. */
export class Requests {
  readonly #container: Container;
  readonly #runners = new WeakMap<object, RequestRunner>();
  #hasWarned = false;

  constructor(container: Container) {
    this.#container = container;
  }

  /** Call it before Nest binds the app's middleware and routes. */
  serve(server: AbstractHttpAdapter): void {
    const inScope = requestScope(this.#container);
    server.use((request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void) =>
      inScope(request, response, (error) => {
        if (error) return next(error);
        this.#runners.set(request, (work) => inScope(request, response, work) as ReturnType<typeof work>);
        this.#container.get(NestContext).request = request;
        return next();
      }),
    );
    if (server.getType() !== 'fastify') return;
    // Middleware gets Node's request. From here on, Nest's is Fastify's.
    server.getInstance<Fastify>().addHook('onRequest', (request, _reply, done) => {
      const run = this.#runners.get(nodeRequestOf(request));
      if (!run) return done();
      run(() => {
        this.#container.get(NestContext).request = request;
        done();
      });
    });
  }

  /** Outside HTTP, it is the scope that the app has opened, or else a new one that nothing can close before the app. */
  runnerFor(request: unknown): RequestRunner {
    const served = this.#runners.get(nodeRequestOf(request));
    if (served) return served;
    if (this.#joinCurrentScope(request)) return (work) => work();
    if (request !== undefined && !this.#hasWarned) this.#warn();
    const scope = this.#container.createScope();
    scope.get(NestContext).request = request;
    return (work) => scope.run(work);
  }

  #joinCurrentScope(request: unknown): boolean {
    try {
      this.#container.get(NestContext).request ??= request;
      return true;
    } catch (error) {
      if ((error as { code?: unknown }).code === 'no-scope') return false;
      throw error;
    }
  }

  #warn(): void {
    this.#hasWarned = true;
    const warning = formatWarning({
      code: 'unclosed-scope',
      message: 'A request bean was injected outside an HTTP request, so it is disposed only when the app closes.',
      cure: 'Inject the Container there, and open and close a scope for each message with createScope.',
    });
    this.#container.get(Logger).warn(warning);
  }
}
