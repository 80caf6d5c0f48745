// Decides which endpoints are served.
import { AdzukiError, all, type Container, type Environment, Logger, type Problem } from '@adzuki/core';
import { ActuatorEndpoint } from './actuator-endpoint.js';

const BUILT_IN = ['health', 'beans', 'conditions', 'env', 'bean'];
const INCLUDE = 'management.endpoints.include';
const ID = /^[a-z][a-z\d]*(?:-[a-z\d]+)*$/;

/** Ids match as the values of an enumeration do: `SLOW_QUERIES` is `slow-queries`. */
const flatten = (id: string): string => id.toLowerCase().replace(/[^a-z\d]/g, '');

/** The ids that are included. Throws all that is wrong with the added endpoints, included or not, or with the list. */
export function exposedIds(
  added: readonly ActuatorEndpoint[],
  include: readonly string[],
  container: Container,
): Set<string> {
  const { plan, environment } = container;
  const titles = plan.beansFor(all(ActuatorEndpoint)).map(({ title }) => title);
  const known = new Map(BUILT_IN.map((id) => [flatten(id), { id, owner: 'the actuator' }]));
  const problems: Problem[] = [];
  for (const [i, endpoint] of added.entries()) {
    const owner = titles[i]!;
    const fault = faultOf(endpoint);
    if (fault) {
      problems.push(invalidEndpoint(owner, environment.redact(fault)));
      continue;
    }
    const rival = known.get(flatten(endpoint.id));
    if (rival) problems.push(duplicateEndpoint(rival.id, rival.owner, owner));
    else known.set(flatten(endpoint.id), { id: endpoint.id, owner });
  }
  if (problems.length > 0) throw new AdzukiError(problems);

  const ids = Array.from(known.values(), ({ id }) => id);
  const unknown = include.filter((name) => name !== '*' && !known.has(flatten(name)));
  const faults = unknown.map((name) => unknownEndpoint(name, ids, environment));
  // The id of an endpoint that is switched off cannot be known, and its switch must not stop the app.
  const isAnySkipped = plan.beans.some(({ status, keys }) => status !== 'active' && keys.includes(ActuatorEndpoint));
  if (faults.length > 0 && !isAnySkipped) throw new AdzukiError(faults);
  for (const { message, code } of faults) container.get(Logger).warn(`${message} It may be switched off. [${code}]`);
  return new Set(include.includes('*') ? ids : include.flatMap((name) => known.get(flatten(name))?.id ?? []));
}

function faultOf(endpoint: Partial<ActuatorEndpoint> | null): string | undefined {
  if (typeof endpoint?.id !== 'string') return 'has no id';
  if (!ID.test(endpoint.id)) return `has the malformed id "${endpoint.id}"`;
  return typeof endpoint.read === 'function' ? undefined : 'lacks the method read';
}

const invalidEndpoint = (owner: string, fault: string): Problem => ({
  code: 'invalid-endpoint',
  message: `${owner} provides ActuatorEndpoint, but ${fault}.`,
  cure: 'Give it a method read, and an id of lower-case letters, digits and hyphens, such as slow-queries.',
});

const duplicateEndpoint = (id: string, first: string, second: string): Problem => ({
  code: 'duplicate-endpoint',
  message: `Two actuator endpoints have the id ${id}.`,
  details: { From: [first, second] },
  cure: 'Give one of them another id, or exclude the auto-configuration that it is from.',
});

const unknownEndpoint = (name: string, ids: readonly string[], environment: Environment): Problem => ({
  code: 'invalid-property',
  message: `${INCLUDE} names "${environment.redact(name)}", which is no endpoint.`,
  details: { From: environment.describe(INCLUDE).map(({ origin }) => origin) },
  cure: `Write * or some of these: ${ids.join(', ')}.`,
});
