// What an app does before it starts. `register` also installs the async-hooks context manager and the W3C propagator.
import {
  InMemorySpanExporter,
  NodeTracerProvider,
  type ReadableSpan,
  SimpleSpanProcessor,
} from '@opentelemetry/sdk-trace-node';
import { beforeEach, expect, vi } from 'vitest';

export const exporter = new InMemorySpanExporter();
export const provider = new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
provider.register();
beforeEach(() => exporter.reset());

/** Waits until exactly this many spans have ended, and gives them in that order. */
export async function endedSpans(count: number): Promise<ReadableSpan[]> {
  await vi.waitFor(() => expect(exporter.getFinishedSpans()).toHaveLength(count), { timeout: 10_000 });
  return exporter.getFinishedSpans();
}

/** The text that the spans would carry to a collector. */
export const textOf = (spans: ReadableSpan[]): string =>
  JSON.stringify(spans.map(({ name, attributes, status, events }) => ({ name, attributes, status, events })));
