import { refuse } from '@adzuki/core';
import type { FastifyRequest } from 'fastify';
import { exchangeOf } from './exchange.js';
import { isThenable } from './thenable.js';

/**
 * Makes a listener run in the scope of a request, whoever calls it. The scope stays open for a promise that it returns.
 * Once the request is over the listener still runs, and asking for a request bean throws `scope-closed`.
 */
export function inRequestScope<Args extends unknown[], Result>(
  request: FastifyRequest,
  listener: (...args: Args) => Result,
): (...args: Args) => Result {
  const exchange = exchangeOf(request);
  if (!exchange) {
    const message = 'inRequestScope was given something other than a request that has a scope.';
    const cure = "Give it Fastify's request, not request.raw, in a hook or a handler of the app's server.";
    return refuse({ code: 'no-scope', message, cure }, 'bind a listener');
  }
  return function (this: unknown, ...args) {
    return exchange.run(() => {
      const result = listener.apply(this, args);
      return isThenable(result) ? (Promise.resolve(result).finally(exchange.hold()) as Result) : result;
    });
  };
}
