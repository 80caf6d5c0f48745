import type { Scope } from '@adzuki/core';
import type { FastifyReply } from 'fastify';

/**
 * One request and its reply. It ends once the response is over, no handler is running and Fastify has nothing left to
 * do. A client that leaves settles only the first: Fastify goes on through the hooks and the handler, which need beans.
 */
export class Exchange {
  #responseIsOver = false;
  #answered = false;
  #handlers = 0;
  #ended = false;
  #patience: NodeJS.Timeout | undefined;

  constructor(
    readonly reply: FastifyReply,
    private readonly scope: Scope,
    private readonly onEnd: () => void,
  ) {}

  /** Runs a handler in the scope, which a hook's callback may have lost, and keeps it open until the handler is done. */
  handle(handler: () => unknown): unknown {
    const result = this.scope.run(handler);
    if (typeof (result as Partial<PromiseLike<unknown>> | undefined)?.then !== 'function') {
      this.#endIfDone();
      return result;
    }
    this.#handlers++;
    // Fastify gets this promise and not the result, whose `then` may start a query each time that it is called.
    return Promise.resolve(result)
      .then((payload) => {
        // With no payload and no client, Fastify sends nothing.
        if (payload === undefined && this.reply.request.socket?.destroyed) this.#answered = true;
        return payload;
      })
      .finally(() => {
        this.#handlers--;
        this.#endIfDone();
      });
  }

  /** Fastify has taken the reply through its last hook. */
  answered(): void {
    this.#answered = true;
    this.#endIfDone();
  }

  /** The response is sent, or the client has left. A callback may never answer then, so the wait for it has a limit. */
  responseIsOver(patience: number): void {
    if (this.#responseIsOver) return;
    this.#responseIsOver = true;
    this.#endIfDone();
    if (!this.#ended) this.#patience = setTimeout(() => this.answered(), patience).unref();
  }

  #endIfDone(): void {
    if (this.#ended || !this.#responseIsOver || this.#handlers > 0) return;
    if (!this.#answered && !this.reply.sent && !this.reply.raw.headersSent) return;
    this.#ended = true;
    clearTimeout(this.#patience);
    void this.scope
      .close()
      .catch((error: Error) => this.reply.log.error(error.message))
      .finally(this.onEnd);
  }
}
