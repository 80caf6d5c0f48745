import { type Container, Logger, messageOf, type Resolved } from '@adzuki/core';
import type { FastifyInstance, FastifyPluginAsync, FastifyReply } from 'fastify';
import type { ActuatorEndpoint } from './actuator-endpoint.js';
import type { Availability } from './availability.js';
import { exposedIds } from './exposure.js';
import type { HealthIndicator } from './health-indicator.js';
import { checkLiveness, healthCheck, readinessCheck, type Summary } from './health.js';
import type { ManagementProperties } from './properties.js';
import { activeBeans, beansReport, conditionsReport, envReport } from './reports.js';
import { viewOf, wideViewOf } from './view.js';
import { beanToXml } from './xml.js';

/** In a route's `config`, this has the security starter let anyone in. */
const PUBLIC = Symbol.for('adzuki.security.public');

/** For @fastify/rate-limit. A probe that is refused gets the app restarted. */
const UNLIMITED = { rateLimit: false };

/** Health, its probes, and the endpoints that are included. */
export function actuatorRoutes(
  indicators: HealthIndicator[],
  added: ActuatorEndpoint[],
  { endpoints: { include, basePath }, health }: Resolved<typeof ManagementProperties>,
  availability: Availability,
  container: Container,
): FastifyPluginAsync {
  const base = basePath.replace(/\/$/, '');
  const exposed = exposedIds(added, include, container);
  return async (app) => {
    const checkHealth = healthCheck(indicators, health, container);
    app.addHook('onRequest', (_request, reply, done) => {
      reply.headers({ 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' });
      done();
    });
    serveHealth(app, `${base}/health`, checkHealth);
    const probes = { liveness: checkLiveness, readiness: readinessCheck(availability, checkHealth) };
    for (const [name, check] of Object.entries(probes)) {
      const url = `${base}/health/${name}`;
      // The app may serve a probe of its own there.
      if (!app.hasRoute({ method: 'GET', url })) serveHealth(app, url, check, UNLIMITED);
    }
    if (exposed.has('beans')) app.get(`${base}/beans`, () => beansReport(container));
    if (exposed.has('conditions')) app.get(`${base}/conditions`, () => conditionsReport(container.report));
    if (exposed.has('env')) app.get(`${base}/env`, () => envReport(container.environment));
    // A wildcard, because a parameter is limited in length and a bean's name is not.
    if (exposed.has('bean'))
      app.get<{ Params: { '*': string } }>(`${base}/bean/*`, ({ params }, reply) =>
        showBean(params['*'], container, reply),
      );
    for (const endpoint of added.filter(({ id }) => exposed.has(id)))
      app.get(`${base}/${endpoint.id}`, (_request, reply) => showAdded(endpoint, container, reply));
  };
}

function serveHealth(app: FastifyInstance, url: string, check: () => Promise<Summary>, config: object = {}): void {
  app.get(url, { config: { ...config, [PUBLIC]: true } }, async (_request, reply) => {
    const summary = await check();
    reply.code(summary.status === 'UP' ? 200 : 503);
    return summary;
  });
}

async function showAdded(
  endpoint: ActuatorEndpoint,
  container: Container,
  reply: FastifyReply,
): Promise<object | string> {
  const { environment } = container;
  try {
    // Fastify would send a lone text as it is.
    const json = JSON.stringify(wideViewOf(await endpoint.read(), environment));
    reply.type('application/json; charset=utf-8');
    return json;
  } catch (thrown) {
    const reason = environment.redact(messageOf(thrown));
    container.get(Logger).error(`The endpoint ${endpoint.id} failed: ${reason} [endpoint-failed]`);
    reply.code(500);
    return { statusCode: 500, error: 'Internal Server Error', message: 'The endpoint failed. The log says why.' };
  }
}

function showBean(file: string, container: Container, reply: FastifyReply): object | string {
  const notFound = (message: string): object => {
    reply.code(404);
    return { statusCode: 404, error: 'Not Found', message };
  };
  const [, name, format] = /^(.+)\.(json|xml)$/s.exec(file) ?? [];
  if (name === undefined) return notFound("Ask for a bean's name with .json or .xml at its end.");
  const beans = activeBeans(container);
  const found = beans.get(name) ?? [...beans.values()].find(({ bean }) => bean.aliases.includes(name));
  if (!found) return notFound('No active bean has that name.');
  const { bean, entry } = found;
  if (bean.scope !== 'singleton') return notFound(`That is a ${bean.scope} bean, and only singletons are shown.`);
  const instance = container.peek(bean);
  if (instance === undefined) return notFound('That bean is not built yet.');
  const view = { name, type: entry.provides[0], data: viewOf(instance, container.environment, bean.name) };
  if (format === 'json') return view;
  reply.type('application/xml; charset=utf-8');
  return beanToXml(view);
}
