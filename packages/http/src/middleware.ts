import { type Container, type Key, messageOf } from '@adzuki/core';
import { isObject } from '@adzuki/core/internal';
import { wrapRoutesOf } from './express-routes.js';
import { isAsyncFunction } from './handler-result.js';
import { intercept } from './intercept.js';
import { NodeExchange, type NodeRequest, type NodeResponse } from './node-exchange.js';
import { type RequestScopeOptions, type Settings, settingsOf } from './options.js';
import { warnOfIgnoredValues } from './second-mount.js';

/** One for each container that gave the request a scope, outermost first. */
const exchangesOf = new WeakMap<object, NodeExchange[]>();

/**
 * A middleware for Express, Connect and `node:http` that gives each request a scope, which lasts until the handler and
 * the response are done. If no scope can be opened, `next` gets the error.
 */
export function requestScope<Incoming extends NodeRequest = NodeRequest, const Keys extends readonly Key[] = []>(
  container: Container,
  options?: RequestScopeOptions<Incoming, Keys>,
): (request: Incoming, response: NodeResponse, next: (error?: Error) => unknown) => void {
  const settings = settingsOf('requestScope', container, options);
  return function requestScope(request, response, next) {
    let exchange: NodeExchange;
    try {
      exchange = exchangeFor(settings, request, response);
    } catch (error) {
      // Express would take `undefined` for success, and 'route' for a command.
      return next((isObject(error) ? error : new Error(messageOf(error))) as Error);
    }
    return exchange.proceed(next, isAsyncFunction(next));
  };
}

function exchangeFor(settings: Settings, request: NodeRequest, response: NodeResponse): NodeExchange {
  const exchanges = exchangesOf.get(request) ?? [];
  const known = exchanges.find(({ lifetime }) => lifetime.settings.container === settings.container);
  if (known) {
    warnOfIgnoredValues(known.lifetime.settings, settings);
    return known;
  }
  const exchange = new NodeExchange(settings, request, response);
  if (exchanges.length === 0) {
    exchangesOf.set(request, exchanges);
    emitInScopes(request, exchanges);
    emitInScopes(response, exchanges);
    wrapRoutesOf(request, handleInScopes);
  }
  exchanges.push(exchange);
  return exchange;
}

/** Events come from the connection, whose async context is no request's, or another's. */
function emitInScopes(emitter: NodeRequest | NodeResponse, exchanges: readonly NodeExchange[]): void {
  intercept(emitter, 'emit', (emit) => nest(exchanges, (exchange, work) => exchange.lifetime.run(work), emit));
}

function handleInScopes(request: object, handler: () => unknown, isAsync: boolean): unknown {
  return nest(exchangesOf.get(request) ?? [], (exchange, work) => exchange.handle(work, isAsync), handler);
}

/** Enters each exchange in turn, and does the work inside the last. */
function nest(
  [outermost, ...inner]: readonly NodeExchange[],
  enter: (exchange: NodeExchange, work: () => unknown) => unknown,
  work: () => unknown,
): unknown {
  return outermost ? enter(outermost, () => nest(inner, enter, work)) : work();
}
