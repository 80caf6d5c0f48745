// Calling `then` has effects: it marks a rejection as handled, and it runs a query builder.

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';

/** Its `then` starts no work. */
export const isPlainPromise = (value: PromiseLike<unknown>): value is Promise<unknown> =>
  value.then === Promise.prototype.then;

/** Only the caller has such a function's promise, so one that is chained to it can take its place. */
export const isAsyncFunction = (handler: object): boolean =>
  (handler as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag] === 'AsyncFunction';

/** Stands in for a thenable, and has it awaited through `around` if the caller awaits it. */
export function whenAwaited(
  thenable: PromiseLike<unknown>,
  around: (wait: () => Promise<unknown>) => Promise<unknown>,
): unknown {
  const then: PromiseLike<unknown>['then'] = (...reactions) => around(async () => thenable).then(...reactions);
  // oxlint-disable-next-line unicorn/no-thenable -- It stands in for one.
  return Object.create(thenable, { then: { value: then } });
}
