// Wrappers for the functions that Fastify calls with a request. An async context follows whoever calls a callback, so
// after a shared pool or emitter the current scope is another request's. These go by the request in the arguments.
import { type Exchange, exchangeOf } from './exchange.js';
import { forFastify } from './request-errors.js';
import { isThenable } from './thenable.js';

type Callback = (...args: unknown[]) => unknown;
type Advice = (call: Callback, args: unknown[], exchange: Exchange | undefined) => unknown;

/** Runs a hook, and what follows its `done`, in the request's scope. No error of the container's passes in or out. */
export function scoped<F>(callback: F): F {
  return around(callback, (call, args, exchange) => {
    const run = (work: () => unknown): unknown => (exchange ? exchange.run(work) : work());
    const resume =
      (done: Callback): Callback =>
      (error, ...results) =>
        run(() => done(forFastify(error), ...results));
    const given = args.map((arg) => (typeof arg === 'function' ? resume(arg as Callback) : forFastify(arg)));
    return run(() => withErrorsForFastify(() => call(...given)));
  });
}

/** Like {@link scoped}, and keeps the scope open until the handler is done. */
export function scopedHandler<F>(handler: F): F {
  return scoped(
    around(handler, (call, args, exchange) => (exchange ? exchange.handle(() => call(...args)) : call(...args))),
  );
}

/** Like {@link scoped}, for a hook that starts when the response is over, and so has to keep the scope open itself. */
export function scopedLateHook<F>(hook: F): F {
  const holding = around(hook, (call, args, exchange) => {
    if (!exchange) return call(...args);
    const release = exchange.hold();
    const done = args.at(-1) as Callback;
    const releaseAndGoOn: Callback = (error) => {
      release();
      return done(error);
    };
    try {
      const result = call(...args.with(-1, releaseAndGoOn));
      if (isThenable(result)) return Promise.resolve(result).finally(release);
      const takesDone = (hook as Callback).length >= args.length;
      if (!takesDone) release();
      return result;
    } catch (thrown) {
      release();
      throw thrown;
    }
  });
  return scoped(holding);
}

/** A proxy, because Fastify checks a function's arity and whether it is async. What is no function is left for it to refuse. */
function around<F>(callback: F, advice: Advice): F {
  if (typeof callback !== 'function') return callback;
  return new Proxy(callback, {
    apply(target, self, args) {
      // The request comes second for an error handler and a WebSocket handler.
      const exchange = exchangeOf(args[0]) ?? exchangeOf(args[1]);
      return advice((...given) => Reflect.apply(target, self, given), args, exchange);
    },
  });
}

function withErrorsForFastify(work: () => unknown): unknown {
  try {
    const result = work();
    return isThenable(result) ? Promise.resolve(result).catch(rethrow) : result;
  } catch (thrown) {
    return rethrow(thrown);
  }
}

function rethrow(thrown: unknown): never {
  throw forFastify(thrown);
}
