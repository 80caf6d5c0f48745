import { type Container, type Key, refuse } from '@adzuki/core';
import { kindOf } from '@adzuki/core/internal';
import { Lifetime } from './lifetime.js';
import { ACTION, type RequestScopeOptions, settingsOf } from './options.js';
import { scopedResponse } from './response.js';
import { warnOfIgnoredValues } from './second-mount.js';

/** The scope that each request was last given. */
const lifetimes = new WeakMap<Request, Lifetime>();

/**
 * Wraps a fetch handler so that each request has a scope, which lasts until the handler and the response's body are
 * done. Further arguments are passed on. If no scope can be opened, the promise rejects.
 */
export function withRequestScope<
  Incoming extends Request,
  Rest extends unknown[],
  Result extends Response | undefined | void,
  const Keys extends readonly Key[] = [],
>(
  container: Container,
  handler: (request: Incoming, ...rest: Rest) => Result | PromiseLike<Result>,
  options?: RequestScopeOptions<Incoming, Keys>,
): (request: Incoming, ...rest: Rest) => Promise<Response | Exclude<Result, Response>> {
  const settings = settingsOf('withRequestScope', container, options);
  if (typeof handler !== 'function') refuseHandler(handler);
  return async function (this: unknown, request, ...rest) {
    const handle = async () => (await handler.call(this, request, ...rest)) as Response;
    const outer = lifetimes.get(request);
    if (outer?.isCurrent && outer.settings.container === container) {
      warnOfIgnoredValues(outer.settings, settings);
      return outer.track(handle);
    }
    const lifetime = new Lifetime(settings, request);
    lifetimes.set(request, lifetime);
    return lifetime.track(async () => {
      try {
        // Workers drop whatever is unfinished when the response ends, unless their context is told of it.
        rest.findLast(canWait)?.waitUntil(lifetime.closed);
        const response = await answer(handle, request.signal, lifetime);
        return await scopedResponse(response, request, lifetime);
      } catch (error) {
        lifetime.responseIsDone();
        throw error;
      }
    });
  };
}

/** Calls the handler. If it takes too long the scope closes, but the caller goes on waiting. */
async function answer(handle: () => Promise<Response>, signal: AbortSignal, lifetime: Lifetime): Promise<Response> {
  const stopIdleTimer = lifetime.after('idleTimeout', () => lifetime.cutShort('idleTimeout'));
  const drain = (): void => {
    stopIdleTimer();
    lifetime.drain();
  };
  if (signal.aborted) drain();
  signal.addEventListener('abort', drain);
  try {
    return await handle();
  } finally {
    signal.removeEventListener('abort', drain);
    stopIdleTimer();
  }
}

const canWait = (argument: unknown): argument is { waitUntil(work: Promise<void>): void } =>
  typeof (argument as { waitUntil?: unknown } | undefined)?.waitUntil === 'function';

function refuseHandler(given: unknown): never {
  const message = `withRequestScope takes a function as its handler, but got ${kindOf(given)}.`;
  return refuse({ code: 'invalid-option', message, cure: 'Write withRequestScope(container, app.fetch).' }, ACTION);
}
