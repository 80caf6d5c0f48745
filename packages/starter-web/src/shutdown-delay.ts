import { setTimeout as delay } from 'node:timers/promises';
import type { AppObserver } from '@adzuki/boot';

/** Keeps the whole app serving while a load balancer notices that it is not ready. One that never was has no traffic. */
export function shutdownDelay(settings: { readonly shutdownDelay: number }): AppObserver {
  let hasStarted = false;
  return {
    started() {
      hasStarted = true;
    },
    async stopping() {
      if (hasStarted && settings.shutdownDelay > 0) await delay(settings.shutdownDelay);
    },
  };
}
