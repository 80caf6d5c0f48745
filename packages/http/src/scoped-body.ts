import { AdzukiError } from '@adzuki/core';
import type { Lifetime, Limit } from './lifetime.js';

type Chunk = Uint8Array<ArrayBuffer>;
type Read = ReadableStreamReadResult<Chunk>;

/** Reads and cancels a response's body in the request's scope, and tells the scope when the body is done. */
export class ScopedBody {
  readonly #reader: ReadableStreamDefaultReader<Chunk>;
  readonly #lifetime: Lifetime;
  /** Reads that were begun before the server asked. */
  readonly #ahead: Promise<Read>[] = [];

  constructor(source: ReadableStream<Chunk>, lifetime: Lifetime) {
    this.#reader = source.getReader();
    this.#lifetime = lifetime;
    const done = (): void => lifetime.responseIsDone();
    this.#reader.closed.then(done, done);
  }

  /**
   * The bytes of a body that is all there, as text and JSON are. Sent as a stream it would lose its length, and hold the
   * scope for nothing. The only way to tell is to read: such a body gives one chunk and ends, within a turn.
   */
  async readIfWhole(): Promise<Chunk | undefined> {
    let timer: number | undefined;
    const nextTurn = new Promise<undefined>((resolve) => (timer = setTimeout(resolve)));
    const readAhead = (): Promise<Read | undefined> => {
      const read = this.#read();
      this.#ahead.push(read);
      // A failure reaches the server when it comes to this read.
      return Promise.race([read.catch(() => undefined), nextTurn]);
    };
    try {
      const first = await readAhead();
      if (first?.done) return new Uint8Array();
      if (!ArrayBuffer.isView(first?.value)) return undefined;
      return (await readAhead())?.done ? first.value : undefined;
    } finally {
      clearTimeout(timer);
    }
  }

  /** The body, for the server. Only a wait for the reader has a limit: the source may be quiet for as long as it likes. */
  toStream(signal: AbortSignal): ReadableStream<Chunk> {
    const lifetime = this.#lifetime;
    let output: ReadableStreamDefaultController<Chunk>;
    const giveUp = (reason: unknown): void => {
      output.error(reason);
      this.discard(reason);
    };
    const waitForReader = (limit: Limit): (() => void) =>
      lifetime.after(limit, () => giveUp(unread(limit)));
    let stopWaiting = waitForReader('drainTimeout');

    // A turn later, so that a server that cancels the body itself sees no failure.
    const onAbort = (): void => void setTimeout(() => giveUp(signal.reason));
    if (signal.aborted) onAbort();
    signal.addEventListener('abort', onAbort);
    // Once the source has ended, what was read ahead is all that is left, and is there for whoever wants it.
    const stopListening = (): void => signal.removeEventListener('abort', onAbort);
    this.#reader.closed.then(stopListening, stopListening);

    const source: UnderlyingDefaultSource<Chunk> = {
      start: (controller) => (output = controller),
      pull: async () => {
        stopWaiting();
        const { done, value } = await (this.#ahead.shift() ?? this.#read());
        if (done) return output.close();
        stopWaiting = waitForReader('idleTimeout');
        output.enqueue(value);
      },
      cancel: (reason) => this.#cancel(reason),
    };
    return new ReadableStream(source, { highWaterMark: 0 });
  }

  /** Cancels the source when there is nobody to tell of a failure. */
  discard(reason?: unknown): void {
    this.#cancel(reason).catch(() => undefined);
  }

  #read(): Promise<Read> {
    return this.#lifetime.run(() => this.#reader.read());
  }

  #cancel(reason: unknown): Promise<void> {
    this.#lifetime.drain();
    return this.#lifetime.track(() => this.#reader.cancel(reason));
  }
}

function unread(limit: Limit): AdzukiError {
  const message = `Nobody read the response's body within ${limit}, so it was cancelled and its scope closed.`;
  const cure = `Read or cancel the body sooner, or raise ${limit}.`;
  return new AdzukiError([{ code: 'scope-cut-short', message, cure }], { action: 'send a response' });
}
