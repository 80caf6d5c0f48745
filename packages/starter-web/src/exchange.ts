import type { Container, Scope } from '@adzuki/core';
import { runInScope } from '@adzuki/http';
import type { FastifyReply } from 'fastify';
import { CurrentReply, CurrentRequest } from './keys.js';
import { isThenable } from './thenable.js';

/** Leads from a request to its exchange, for other installed copies of this package too. */
const EXCHANGE = Symbol.for('adzuki.web.exchange.v1');

export const exchangeOf = (request: unknown): Exchange | undefined =>
  (request as { [EXCHANGE]?: Exchange } | null | undefined)?.[EXCHANGE];

/**
 * One request and its reply. It ends once the response is over, no handler is running and Fastify has nothing left to
 * do. A client that leaves settles only the first: Fastify goes on through the hooks and the handler, which need beans.
 */
export class Exchange {
  readonly #scope: Scope;
  readonly #holds = new Set<() => void>();
  #responseIsOver = false;
  #answered = false;
  #handlers = 0;
  #isOverdue = false;
  #ended = false;
  #patience: NodeJS.Timeout | undefined;

  constructor(
    readonly reply: FastifyReply,
    private readonly container: Container,
    private readonly onEnd: () => void,
  ) {
    this.#scope = container.createScope([
      [CurrentRequest, reply.request],
      [CurrentReply, reply],
    ]);
    Object.assign(reply.request, { [EXCHANGE]: this });
  }

  /** Runs code in this request's scope, whichever is current. */
  run<R>(work: () => R): R {
    return runInScope(this.container, this.#scope, work);
  }

  /** Keeps the scope open until a handler is done. */
  handle(handler: () => unknown): unknown {
    const result = handler();
    if (!isThenable(result)) {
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

  /** Keeps the scope open until a turn after the function that it gives is called, so that the next hook can take over. */
  hold(): () => void {
    const release = (): void =>
      void setImmediate(() => {
        this.#holds.delete(release);
        this.#endIfDone();
      });
    this.#holds.add(release);
    return release;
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
    if (!this.#ended) this.#patience = setTimeout(() => this.#stopWaiting(), patience).unref();
  }

  #stopWaiting(): void {
    this.#isOverdue = true;
    this.#endIfDone();
  }

  #endIfDone(): void {
    if (this.#ended || !this.#responseIsOver || this.#handlers > 0) return;
    const hasReplied = this.#answered || this.reply.sent || this.reply.raw.headersSent;
    const isAtWork = !hasReplied || this.#holds.size > 0;
    if (isAtWork && !this.#isOverdue) return;
    this.#ended = true;
    clearTimeout(this.#patience);
    void this.#scope
      .close()
      .catch((error: Error) => this.reply.log.error(error.message))
      .finally(this.onEnd);
  }
}
