import { customizer, type Definition, onBean } from '@adzuki/core';
import { isSpanContextValid, trace } from '@opentelemetry/api';
import { PinoOptions } from './optional-keys.js';

function activeIds(): { trace_id?: string; span_id?: string } {
  const active = trace.getActiveSpan()?.spanContext();
  return active && isSpanContextValid(active) ? { trace_id: active.traceId, span_id: active.spanId } : {};
}

/** Adds the active span's ids to each line of the web starter's log. */
export const logIds: Definition = customizer(
  PinoOptions,
  (options) => {
    const { mixin } = options;
    options.mixin = (...args) => ({ ...mixin?.(...args), ...activeIds() });
  },
  { conditions: [onBean(PinoOptions)] },
);
