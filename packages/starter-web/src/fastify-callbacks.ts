// Every way of giving Fastify a function that it calls with a request.
import type { FastifyInstance } from 'fastify';
import type { Exchange } from './exchange.js';
import { forSending, takeStatusOf } from './request-errors.js';
import { scoped, scopedHandler, scopedLateHook } from './scoped-callbacks.js';

type Wrapper = (callback: unknown) => unknown;
type Method = 'addHook' | 'addContentTypeParser' | 'setErrorHandler' | 'setNotFoundHandler';

/** By the name of the hook, which is also that of a route's option. */
const WRAPPERS = new Map<unknown, Wrapper>([
  ['onRequest', scoped],
  ['preParsing', scoped],
  ['preValidation', scoped],
  ['preHandler', scoped],
  ['preSerialization', scoped],
  ['onSend', scoped],
  ['onError', scoped],
  ['onTimeout', scoped],
  ['onResponse', scopedLateHook],
  ['onRequestAbort', scopedLateHook],
  ['errorHandler', scoped],
]);

/** From now on, what is added to a root instance or to its plug-ins runs in the scope of the request that it is called for. */
export function scopeCallbacksOf(app: FastifyInstance): void {
  adapt(app, 'addHook', ([name, hook]) => [name, WRAPPERS.get(name)?.(hook) ?? hook]);
  adapt(app, 'addContentTypeParser', (args) => args.map(scoped));
  adapt(app, 'setErrorHandler', (args) => args.map(scoped));
  adapt(app, 'setNotFoundHandler', (args) =>
    args.map((arg) => (typeof arg === 'function' ? scopedHandler(arg) : arg && { ...arg, ...scopedOptionsOf(arg) })),
  );
  app.addHook('onRoute', function (route) {
    route.handler = scopedHandler(route.handler);
    if ('wsHandler' in route) route.wsHandler = scopedHandler(route.wsHandler);
    // Later onRoute hooks add hooks of their own. Fastify reads them after this.
    this.after(() => void Object.assign(route, scopedOptionsOf(route)));
  });
}

/** `send` starts the serializer and the error handler, and may be called from any callback, with any error. */
export function scopeSending(exchange: Exchange): void {
  const { reply } = exchange;
  const send = reply.send.bind(reply);
  reply.send = (payload) => {
    const sent = forSending(payload);
    if (sent !== payload) takeStatusOf(sent as Error, reply);
    return exchange.run(() => send(sent));
  };
}

/** The instance of a plug-in inherits its methods from the root. */
function adapt(app: FastifyInstance, method: Method, change: (args: unknown[]) => unknown[]): void {
  const original: unknown = Reflect.get(app, method);
  Reflect.set(app, method, function (this: FastifyInstance, ...args: unknown[]): unknown {
    return Reflect.apply(original as () => unknown, this, change(args));
  });
}

function scopedOptionsOf(options: object): object {
  const wrapped = Object.entries(options).flatMap(([name, given]) => {
    const wrap = WRAPPERS.get(name);
    return wrap ? [[name, Array.isArray(given) ? given.map(wrap) : wrap(given)]] : [];
  });
  return Object.fromEntries(wrapped);
}
