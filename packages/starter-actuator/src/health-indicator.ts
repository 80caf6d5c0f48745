import { type Token, token } from '@adzuki/core';

/** How one part of the app is. */
export interface Health {
  readonly status: 'UP' | 'DOWN';
  /** Shown, with secrets masked, only if `management.health.show-details` is on. */
  readonly details?: Readonly<Record<string, unknown>>;
}

/** Checks one part of the app. It is named after its bean, less any `HealthIndicator` at the end. */
export interface HealthIndicator {
  /** To throw, or to take longer than `management.health.timeout`, is to be down. The signal aborts at that time. */
  check(signal: AbortSignal): Health | Promise<Health>;
}

/** The key of the beans that the health endpoint asks. */
export const HealthIndicator: Token<HealthIndicator> = token.for('adzuki.actuator.HealthIndicator');
