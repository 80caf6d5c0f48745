import { AdzukiError } from '@adzuki/core';
import type { FastifyReply } from 'fastify';

const CONCEALED = 'Internal Server Error';

/**
 * What Fastify gets in place of an error of the container's: what a bean threw, if that is behind it, and otherwise a
 * copy that is fit for a client. Any other value stays as it is.
 */
export function forFastify(value: unknown): unknown {
  if (!(value instanceof AdzukiError)) return value;
  const [first] = value.problems;
  // To Fastify a falsy error is none, and the request would go on.
  return first?.code === 'bean-failed' && first.cause ? first.cause : concealed(value);
}

/** Likewise for `reply.send`, which would take anything but an `Error` for the body of a success. */
export function forSending(payload: unknown): unknown {
  if (!(payload instanceof AdzukiError)) return payload;
  const error = forFastify(payload);
  return error instanceof Error ? error : concealed(payload);
}

/** What a serializer or a stream throws passes no wrapper, so Fastify has chosen the status by the container's error. */
export function takeStatusOf(error: Error, reply: FastifyReply): void {
  const { status, statusCode, headers } = error as {
    status?: number;
    statusCode?: number;
    headers?: Record<string, string>;
  };
  const own = [status, statusCode].find((code) => code !== undefined && code >= 400 && code <= 599);
  if (own !== undefined) reply.code(own);
  if (headers) reply.headers(headers);
}

/** Fastify sends an error's message to the client. The real one stays in the stack, which it logs. */
function concealed(error: AdzukiError): AdzukiError {
  if (error.message === CONCEALED) return error;
  return Object.assign(new AdzukiError(error.problems), error, { message: CONCEALED, stack: error.stack });
}
