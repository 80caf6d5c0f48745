import type { Lifecycle } from '@adzuki/boot';
import { AdzukiError, all, type Container, Logger, messageOf, type Problem, refuse, type Resolved } from '@adzuki/core';
import type { FastifyInstance } from 'fastify';
import { Connections } from './connections.js';
import { drain } from './drain.js';
import { Routes, type WebServer } from './keys.js';
import type { ServerProperties } from './properties.js';
import type { RequestScopes } from './request-scopes.js';

type Settings = Resolved<typeof ServerProperties>;

/** Registers the routes and listens when the app starts, and drains when it stops. */
export class FastifyServer implements WebServer, Lifecycle {
  readonly #app: FastifyInstance;
  readonly #routes: readonly Routes[];
  readonly #scopes: RequestScopes;
  readonly #settings: Settings;
  readonly #container: Container;
  readonly #connections: Connections;
  #url: string | undefined;

  constructor(app: FastifyInstance, routes: Routes[], scopes: RequestScopes, settings: Settings, container: Container) {
    this.#app = app;
    this.#routes = routes;
    this.#scopes = scopes;
    this.#settings = settings;
    this.#container = container;
    this.#connections = new Connections(app.server);
  }

  get url(): string {
    if (this.#url !== undefined) return this.#url;
    const message = 'The server is not listening yet.';
    const cure = 'Read url once the app has started: the server starts after every other bean.';
    return refuse({ code: 'not-listening', message, cure }, "give the server's URL");
  }

  async start(): Promise<void> {
    await this.#registerRoutes();
    await this.#app.ready();
    const { host, port } = this.#settings;
    const profiles = this.#container.environment.profiles.join(', ');
    const listenTextResolver = (address: string): string =>
      `Server listening at ${address} (active profiles: ${profiles})`;
    try {
      this.#url = await this.#app.listen({ host, port, listenTextResolver });
    } catch (cause) {
      refuse(this.#cannotListen(cause as NodeJS.ErrnoException));
    }
  }

  async stop(): Promise<void> {
    const { drainTimeout } = this.#settings;
    const cutOff = await drain(this.#app, this.#scopes, this.#connections, drainTimeout);
    if (cutOff === 0) return;
    const requests = cutOff === 1 ? '1 request' : `${cutOff} requests`;
    this.#container
      .get(Logger)
      .warn(`The server cut off ${requests} after ${drainTimeout} ms, its server.drain-timeout. [drain-cut-short]`);
  }

  /** One by one, so that a failure names its bean. */
  async #registerRoutes(): Promise<void> {
    const { plan, environment } = this.#container;
    const names = plan.beansFor(all(Routes)).map(({ title }) => title);
    const invalid = names.filter((_, i) => typeof this.#routes[i] !== 'function').map(notAPlugin);
    if (invalid.length > 0) throw new AdzukiError(invalid);
    for (const [i, routes] of this.#routes.entries()) {
      try {
        await this.#app.register(routes);
      } catch (cause) {
        const message = `Registering ${names[i]} failed: ${environment.redact(messageOf(cause))}`;
        refuse({ code: 'routes-failed', message, cure: 'The original error, with its stack, is in cause.', cause });
      }
    }
  }

  #cannotListen(cause: NodeJS.ErrnoException): Problem {
    const { host, port } = this.#settings;
    const origins = ['server.host', 'server.port']
      .flatMap((name) => this.#container.environment.describe(name))
      .map(({ name, origin }) => `${name}, from ${origin}`);
    const evidence = { details: { Settings: origins }, cause };
    if (cause.code === 'EADDRINUSE') {
      const cure = 'Stop the process that listens there, or set server.port (or SERVER_PORT). 0 picks a free port.';
      return { code: 'port-in-use', message: `Port ${port} on ${host} is in use.`, cure, ...evidence };
    }
    const message = `The server cannot listen on port ${port} of ${host}: ${cause.message}`;
    const cure = 'Set server.host to an address of this machine, and server.port to a port that this user may open.';
    return { code: 'listen-failed', message, cure, ...evidence };
  }
}

const notAPlugin = (name: string): Problem => ({
  code: 'invalid-routes',
  message: `${name} provides Routes, but is not a function.`,
  cure: 'Return a Fastify plug-in from a factory or a @Bean method: async (app) => { app.get(...); }',
});
