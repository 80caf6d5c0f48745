import { finished } from 'node:stream';
import { customizer, type Definition, Environment, onBean } from '@adzuki/core';
import { context, propagation, ROOT_CONTEXT, SpanKind, SpanStatusCode, trace } from '@opentelemetry/api';
import { Fastify } from './optional-keys.js';
import { recordFailure } from './record-failure.js';
import { Tracer } from './tracer.js';

/** Runs each request in a server span. The span has the route as declared and never the URL, which may hold a secret. */
export const requestSpans: Definition = customizer(
  Fastify,
  (app, tracer, environment) => {
    // An error waits here for the response's status, which tells whether it was the server's fault.
    const errors = new WeakMap<object, unknown>();
    app.addHook('onError', async (request, _reply, error) => void errors.set(request, error));

    app.addHook('onRequest', (request, { raw: response }, done) => {
      const { method, headers } = request;
      const route = request.routeOptions.url;
      // The active context may be that of whoever started the server.
      const parent = propagation.extract(ROOT_CONTEXT, headers);
      const span = tracer.startSpan(
        route ? `${method} ${route}` : method,
        { kind: SpanKind.SERVER, attributes: { 'http.request.method': method, 'http.route': route } },
        parent,
      );

      const end = (isAborted: boolean): void => {
        if (isAborted) span.setAttribute('acme.response.aborted', true);
        if (response.headersSent) span.setAttribute('http.response.status_code', response.statusCode);
        if (response.statusCode >= 500) {
          if (errors.has(request)) recordFailure(span, errors.get(request), environment);
          else span.setStatus({ code: SpanStatusCode.ERROR });
        }
        span.end();
      };
      // The client may have left during an earlier hook.
      if (request.socket.destroyed) end(true);
      else finished(response, (error) => end(Boolean(error)));
      context.with(trace.setSpan(parent, span), done);
    });
  },
  // Ahead of the guard, so that a refused request has a span too.
  { deps: [Tracer, Environment], order: -900, conditions: [onBean(Fastify)] },
);
