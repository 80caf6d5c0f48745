import { autoConfiguration, type Definition, onProperty } from '@adzuki/core';
import { logIds } from './log-ids.js';
import { methodSpans } from './method-spans.js';
import { requestSpans } from './request-spans.js';
import { tracedEndpoint } from './traced-endpoint.js';
import { globalTracer } from './tracer.js';

/** The app registers OpenTelemetry's SDK before it starts. `observability.enabled=false` leaves out all of this. */
export const observability: Definition = autoConfiguration({
  name: 'acme.observability',
  conditions: [onProperty('observability.enabled', { havingValue: true, matchIfMissing: true })],
  beans: [globalTracer, methodSpans, requestSpans, logIds, tracedEndpoint],
});
