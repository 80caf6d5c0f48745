import { bean, type Definition, onMissingBean, type Token, token } from '@adzuki/core';
import { type Tracer as OpenTelemetryTracer, trace } from '@opentelemetry/api';

/** Makes all of this starter's spans. An app may provide its own. */
export const Tracer: Token<OpenTelemetryTracer> = token.for('acme.observability.Tracer');

/** Comes from the SDK that the app has registered. With no SDK, it records nothing. */
export const globalTracer: Definition = bean({
  name: 'globalTracer',
  provides: Tracer,
  useFactory: () => trace.getTracer('@acme/observability'),
  conditions: [onMissingBean()],
});
