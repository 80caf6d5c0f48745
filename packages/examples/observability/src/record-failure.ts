import { type Environment, messageOf } from '@adzuki/core';
import { type Span, SpanStatusCode } from '@opentelemetry/api';

/** Marks a span as failed. The SDK gets a masked copy of the error, since it exports the message and the stack as they are. */
export function recordFailure(span: Span, error: unknown, environment: Environment): void {
  const message = environment.redact(messageOf(error));
  const { name, stack }: Partial<Error> = error instanceof Error ? error : {};
  span.recordException({ name, message, stack: stack && environment.redact(stack) });
  span.setStatus({ code: SpanStatusCode.ERROR, message });
}
