import { all, type Container, Logger, messageOf } from '@adzuki/core';
import type { Availability } from './availability.js';
import { type Health, HealthIndicator } from './health-indicator.js';
import { byUniqueName, objectOf } from './names.js';
import { type Data, viewOf } from './view.js';

export interface Summary {
  readonly status: Health['status'];
  readonly components?: Record<string, { status: Health['status']; details?: Data }>;
}

/** Makes a function that asks all indicators side by side. Anyone may call it, so calls that overlap share one round. */
export function healthCheck(
  indicators: readonly HealthIndicator[],
  { timeout, showDetails }: { readonly timeout: number; readonly showDetails: boolean },
  container: Container,
): () => Promise<Summary> {
  const { plan, environment } = container;
  const logger = container.get(Logger);
  const names = plan.beansFor(all(HealthIndicator)).map(({ name }) => name.replace(/(?<=\w)HealthIndicator$/, ''));
  const named = byUniqueName(indicators, (_, i) => names[i]!);

  const ask = async ([name, indicator]: [string, HealthIndicator]): Promise<[string, Health]> => {
    try {
      return [name, await checkWithin(timeout, indicator)];
    } catch (thrown) {
      // Only for the log: an error names hosts, users and queries.
      const reason = environment.redact(messageOf(thrown));
      logger.warn(`The health check of ${name} failed: ${reason} [health-check-failed]`);
      return [name, { status: 'DOWN' }];
    }
  };

  const askAll = async (): Promise<Summary> => {
    const results = await Promise.all(Array.from(named, ask));
    const status = results.every(([, health]) => health.status === 'UP') ? 'UP' : 'DOWN';
    if (!showDetails) return { status };
    const components = objectOf(results, ({ status, details }) => ({
      status,
      ...(details && { details: viewOf(details, environment) }),
    }));
    return { status, components };
  };

  let round: Promise<Summary> | undefined;
  return () => (round ??= askAll().finally(() => (round = undefined)));
}

/** To answer at all is to be alive. A restart would not mend what an indicator finds. */
export const checkLiveness = async (): Promise<Summary> => ({ status: 'UP' });

/** Makes a function that gives the app's health while it is running, and otherwise asks no indicator. */
export function readinessCheck(
  availability: Availability,
  checkHealth: () => Promise<Summary>,
): () => Promise<Summary> {
  return async () => {
    if (!availability.isRunning) return { status: 'DOWN' };
    const summary = await checkHealth();
    // The app may have begun to stop meanwhile.
    return availability.isRunning ? summary : { status: 'DOWN' };
  };
}

async function checkWithin(timeout: number, indicator: HealthIndicator): Promise<Health> {
  const controller = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => {
      const error = new Error(`It gave no answer in ${timeout} ms, the management.health.timeout.`);
      reject(error);
      controller.abort(error);
    }, timeout);
  });
  try {
    const health: Health | undefined = await Promise.race([indicator.check(controller.signal), late]);
    if (health?.status === 'UP' || health?.status === 'DOWN') return health;
    throw new Error("It must return { status: 'UP' } or { status: 'DOWN' }.");
  } finally {
    clearTimeout(timer);
  }
}
