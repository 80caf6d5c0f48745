import { type Connection, onConnectionClose } from './connection-close.js';
import { Lifetime } from './lifetime.js';
import type { Settings } from './options.js';
import { isThenable } from './thenable.js';

/** The part of a request of `node:http` or `node:http2` that is used, so that Node's types are not needed. */
export interface NodeRequest {
  readonly method?: string | undefined;
  readonly url?: string | undefined;
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly socket: Connection;
  emit(event: string): unknown;
}

/** The same for a response. */
export interface NodeResponse {
  readonly headersSent: boolean;
  readonly writableEnded: boolean;
  readonly destroyed?: boolean;
  emit(event: string): unknown;
  once(event: 'close', listener: () => void): unknown;
  end(): unknown;
}

/**
 * One request and its response on a server of Node's. The response is done once it is over and the app has answered.
 * A client that leaves settles only the first: the handler goes on, and needs its beans.
 */
export class NodeExchange {
  readonly lifetime: Lifetime;
  readonly #response: NodeResponse;
  #isOver = false;
  #hasEnded: boolean;
  #seesHandlers = false;

  constructor(settings: Settings, request: NodeRequest, response: NodeResponse) {
    this.lifetime = new Lifetime(settings, request);
    this.#response = response;
    this.#hasEnded = response.writableEnded;
    this.#watchEnd();
    this.#watchClient(request.socket);
    this.lifetime.after('idleTimeout', () => {
      if (!response.headersSent && !this.#isOver) this.lifetime.cutShort('idleTimeout');
    });
  }

  /** Runs the rest of the chain. Where that gives a promise, as an async handler of `node:http` does, it is awaited. */
  proceed(next: () => unknown): unknown {
    return this.#track(next, false);
  }

  /** Runs a route's handler, and keeps the scope open until it is done. */
  handle(handler: () => unknown): unknown {
    return this.#track(handler, true);
  }

  #track(work: () => unknown, isHandler: boolean): unknown {
    const result = this.lifetime.track(work);
    this.#seesHandlers ||= isHandler || isThenable(result);
    if (isThenable(result)) return Promise.resolve(result).finally(() => this.#checkSoon());
    this.#checkSoon();
    return result;
  }

  /** With the client gone, no event tells of `end`. */
  #watchEnd(): void {
    const response = this.#response;
    const end = response.end.bind(response);
    response.end = (...args) => {
      this.#hasEnded = true;
      this.#checkSoon();
      return end(...args);
    };
  }

  #watchClient(connection: Connection): void {
    const over = (): void => {
      if (this.#isOver) return;
      this.#isOver = true;
      this.lifetime.drain();
      this.#checkSoon();
    };
    if (connection.destroyed || this.#response.destroyed) return over();
    this.#response.once('close', over);
    void this.lifetime.closed.then(onConnectionClose(connection, over));
  }

  /** A turn later, so that the app's own listeners and the next handler come first. */
  #checkSoon(): void {
    if (!this.#isOver) return;
    setTimeout(() => {
      // A stream that lost its client is seldom ended. Only where handlers are seen is it known that none is at work.
      const isAbandoned = this.#seesHandlers && this.#response.headersSent;
      if (this.#hasEnded || isAbandoned) this.lifetime.responseIsDone();
    });
  }
}
