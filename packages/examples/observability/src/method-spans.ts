import { type Definition, Environment, interceptor, onMissingBean } from '@adzuki/core';
import { recordFailure } from './record-failure.js';
import { spanNameOf, Traced } from './traced.js';
import { Tracer } from './tracer.js';

/** Gives `@Traced` its meaning. Its order is low, so that one span covers a call's retries and its transaction. */
export const methodSpans: Definition = interceptor(
  Traced,
  (call, tracer, environment) =>
    tracer.startActiveSpan(spanNameOf(call), (span) => {
      const succeed = (value: unknown): unknown => {
        span.end();
        return value;
      };
      const fail = (error: unknown): never => {
        recordFailure(span, error, environment);
        span.end();
        throw error;
      };
      try {
        const result = call.proceed();
        // Any other thenable is left alone: calling `then` on a query builder would run its query.
        return result instanceof Promise ? result.then(succeed, fail) : succeed(result);
      } catch (error) {
        return fail(error);
      }
    }),
  { deps: [Tracer, Environment], order: -1000, conditions: [onMissingBean()] },
);
