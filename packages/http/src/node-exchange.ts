import { type Connection, type Socket, watchConnection } from './connection.js';
import { isPlainPromise, isThenable, whenAwaited } from './handler-result.js';
import { intercept } from './intercept.js';
import { Lifetime } from './lifetime.js';
import type { Settings } from './options.js';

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
  readonly #hasUpgraded: () => boolean;
  /** What waits for the response to be over. */
  readonly #deferred: (() => void)[] = [];
  #isOver = false;
  #hasEnded: boolean;
  #seesHandlers = false;

  constructor(settings: Settings, request: NodeRequest, response: NodeResponse) {
    this.lifetime = new Lifetime(settings, request);
    this.#response = response;
    this.#hasEnded = response.writableEnded;
    this.#hasUpgraded = watchUpgrade(request);
    this.#watchEnd();
    this.#watchClient(request.socket);
    this.lifetime.after('idleTimeout', () => {
      if (!this.#hasBegun && !this.#isOver) this.lifetime.cutShort('idleTimeout');
    });
  }

  get #hasBegun(): boolean {
    return this.#response.headersSent || this.#hasUpgraded();
  }

  /** Runs a route's handler, and keeps the scope open until it is done. */
  handle(handler: () => unknown, isAsync: boolean): unknown {
    this.#seesHandlers = true;
    return this.proceed(handler, isAsync);
  }

  /** Runs the rest of the chain, and keeps the scope open for its promise. The caller sees the same outcome. */
  proceed(next: () => unknown, isAsync: boolean): unknown {
    const release = this.lifetime.hold();
    const finish = (): void => this.#checkSoon(release);
    let result: unknown;
    try {
      result = this.lifetime.run(next);
    } catch (error) {
      this.#seesHandlers = true;
      finish();
      throw error;
    }
    if (!isThenable(result)) {
      finish();
      return result;
    }
    if (!isPlainPromise(result)) {
      finish();
      return whenAwaited(result, (wait) => this.proceed(wait, true) as Promise<unknown>);
    }
    this.#seesHandlers = true;
    if (isAsync) return result.finally(finish);
    // The app may have handled this promise, or not. Watching it hides which, so that is put off until it matters.
    const promise = result;
    this.#deferred.push(() => void promise.then(finish, finish));
    this.#checkSoon();
    return promise;
  }

  /** With the client gone, no event tells that the app has finished with the response. */
  #watchEnd(): void {
    for (const method of ['end', 'destroy']) {
      intercept(this.#response, method, (call) => {
        this.#hasEnded = true;
        this.#checkSoon();
        return call();
      });
    }
  }

  #watchClient(connection: Connection): void {
    const onClose = (): void => {
      if (this.#isOver) return;
      this.#isOver = true;
      this.#checkSoon();
      this.lifetime.drain();
    };
    // This is how Express and Connect end a response that fails after it has begun.
    const onHangUp = (): void => {
      this.#hasEnded ||= this.#response.headersSent && this.lifetime.isCurrent;
    };
    if (connection.destroyed || this.#response.destroyed) return onClose();
    this.#response.once('close', onClose);
    void this.lifetime.closed.then(watchConnection(connection, { onClose, onHangUp }));
  }

  /** A turn later, so that the app's own listeners and the next handler come first. */
  #checkSoon(release?: () => void): void {
    if (!this.#isOver) return release?.();
    setTimeout(() => {
      for (const act of this.#deferred.splice(0)) act();
      // A stream that lost its client is seldom ended. Only where handlers are seen is it known that none is at work.
      const isAbandoned = this.#seesHandlers && this.#hasBegun;
      if (this.#hasEnded || isAbandoned) this.lifetime.responseIsDone();
      release?.();
    });
  }
}

/** An upgrade is answered on the socket, past the response. Gives a function that tells whether it has been. */
function watchUpgrade(request: NodeRequest): () => boolean {
  const socket: Socket = request.socket;
  if (request.headers?.upgrade === undefined) return () => false;
  // Where Node has handed the socket over, the handshake may come before any middleware.
  const writtenBefore = (request as { upgrade?: boolean }).upgrade ? 0 : (socket.bytesWritten ?? 0);
  return () => (socket.bytesWritten ?? 0) > writtenBefore;
}
