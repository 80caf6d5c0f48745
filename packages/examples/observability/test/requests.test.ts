import { EventEmitter, once } from 'node:events';
import { get } from 'node:http';
import { observability, Traced } from '@acme/observability';
import { defineApp } from '@adzuki/boot';
import { bean, Component, customizer } from '@adzuki/core';
import * as actuator from '@adzuki/starter-actuator/auto-configure';
import { Fastify, PinoOptions, Routes, WebServer } from '@adzuki/starter-web';
import * as web from '@adzuki/starter-web/auto-configure';
import { testContainer } from '@adzuki/testing/vitest';
import { SpanKind, SpanStatusCode } from '@opentelemetry/api';
import { beforeEach, expect, test, vi } from 'vitest';
import { endedSpans, exporter, provider, textOf } from './sdk.js';

/** Holds requests in their handlers until a test emits `open`. */
const gate = new EventEmitter().setMaxListeners(0);
const untilHeld = (count: number): Promise<void> =>
  vi.waitFor(() => expect(gate.listenerCount('open')).toBe(count), { timeout: 10_000 });

@Component()
class Orders {
  @Traced
  find(id: string): string {
    return `order ${id}`;
  }
}

const routes = bean({
  provides: Routes,
  deps: [Orders],
  useFactory: (orders) => async (app) => {
    app.get<{ Params: { id: string } }>('/orders/:id', (request) => orders.find(request.params.id));
    app.post<{ Body: string }>('/orders', async (request) => {
      await once(gate, 'open');
      request.log.info({ password: 'hunter2' }, request.body);
      return orders.find(request.body);
    });
    app.get('/ready', () => 'ready');
    app.get('/held', () => once(gate, 'open'));
    app.get<{ Params: { status: string } }>('/fail/:status', (request) => {
      throw Object.assign(new Error('The bank refused open-sesame'), { statusCode: Number(request.params.status) });
    });
  },
});

let lines: Record<string, unknown>[] = [];
beforeEach(() => void (lines = []));

const capturedLog = customizer(PinoOptions, (options) => {
  options.mixin = () => ({ region: 'eu' });
  options.hooks = {
    streamWrite(line) {
      lines.push(JSON.parse(line));
      return '';
    },
  };
});

const shop = testContainer(
  defineApp({
    beans: [Orders, routes, capturedLog],
    discover: false,
    autoConfigurations: [web, actuator, observability],
  }),
).withProperties({ 'server.port': 0, 'bank.password': 'open-sesame' });

test('a request has a server span with its route and status, and nothing else that the client sent', async () => {
  await using app = await shop.start();
  await fetch(`${app.get(WebServer).url}/orders/7?code=private`, { headers: { authorization: 'Bearer private' } });
  const [, server] = await endedSpans(2);
  expect(server).toMatchObject({ name: 'GET /orders/:id', kind: SpanKind.SERVER });
  expect(server.attributes).toEqual({
    'http.request.method': 'GET',
    'http.route': '/orders/:id',
    'http.response.status_code': 200,
  });
});

test('concurrent requests each continue their own trace, in the spans and in the masked log', async () => {
  await using app = await shop.start();
  const caller = 'b7ad6b7169203331';
  const traceIds = Array.from({ length: 20 }, (_, index) => String(index).padStart(32, 'a'));
  const responses = traceIds.map((id) =>
    fetch(`${app.get(WebServer).url}/orders`, {
      method: 'POST',
      body: id,
      headers: { traceparent: `00-${id}-${caller}-01` },
    }),
  );
  await untilHeld(traceIds.length);
  gate.emit('open');
  await Promise.all(responses);

  const spans = await endedSpans(2 * traceIds.length);
  for (const id of traceIds) {
    const [method, server] = spans.filter((span) => span.spanContext().traceId === id);
    const { spanId } = server.spanContext();
    expect(server).toMatchObject({ name: 'POST /orders', parentSpanContext: { spanId: caller } });
    expect(method).toMatchObject({ name: 'orders.find', parentSpanContext: { spanId } });
    expect(lines.find(({ msg }) => msg === id)).toMatchObject({
      trace_id: id,
      span_id: spanId,
      password: '******',
      region: 'eu',
    });
  }
});

test('a request with no valid traceparent starts a trace, even if the server was started in a span', async () => {
  await using app = await provider.getTracer('app').startActiveSpan('start', () => shop.start());
  await fetch(`${app.get(WebServer).url}/fail/400`, { headers: { traceparent: 'nonsense' } });
  const [server] = await endedSpans(1);
  expect(server.parentSpanContext).toBeUndefined();
});

test.each([
  ['/fail/503', 'GET /fail/:status', 503, { code: SpanStatusCode.ERROR, message: 'The bank refused ******' }],
  ['/fail/409', 'GET /fail/:status', 409, { code: SpanStatusCode.UNSET }],
  ['/reset/open-sesame', 'GET', 404, { code: SpanStatusCode.UNSET }],
])("only the server's own fault fails a span: %s", async (path, name, code, status) => {
  await using app = await shop.start();
  await fetch(app.get(WebServer).url + path);
  const spans = await endedSpans(1);
  expect(spans).toMatchObject([{ name, status, attributes: { 'http.response.status_code': code } }]);
  expect(textOf(spans)).not.toContain('open-sesame');
});

const slowHook = customizer(
  Fastify,
  (app) =>
    app.addHook('onRequest', async (_request, reply) => {
      await Promise.race([once(gate, 'open'), once(reply.raw, 'close')]);
    }),
  { order: -950 },
);

test.each([
  ['the handler', shop, '/held'],
  ['an earlier hook', shop.withBeans(slowHook), '/ready'],
])('the span ends, with no status code, when the client leaves during %s', async (_, builder, path) => {
  await using app = await builder.start();
  const request = get(app.get(WebServer).url + path).on('error', () => {});
  await untilHeld(1);
  request.destroy();
  const [server] = await endedSpans(1).finally(() => gate.emit('open'));
  expect(server.attributes).toEqual({
    'http.request.method': 'GET',
    'http.route': path,
    'acme.response.aborted': true,
  });
});

test('the endpoint is closed until it is included, and then lists the traced methods', async () => {
  await using closed = await shop.start();
  expect((await fetch(`${closed.get(WebServer).url}/actuator/traced`)).status).toBe(404);

  await using open = await shop.withProperties({ 'management.endpoints.include': 'traced' }).start();
  const response = await fetch(`${open.get(WebServer).url}/actuator/traced`);
  expect(await response.json()).toEqual({ methods: [{ bean: 'orders', method: 'find', span: 'orders.find' }] });
});

test('switched off, the app serves with no span and no endpoint', async () => {
  {
    await using app = await shop
      .withProperties({ 'observability.enabled': false, 'management.endpoints.include': '*' })
      .start();
    const { url } = app.get(WebServer);
    expect(await (await fetch(`${url}/orders/7`)).text()).toBe('order 7');
    expect((await fetch(`${url}/actuator/traced`)).status).toBe(404);
  }
  expect(exporter.getFinishedSpans()).toEqual([]);
});
