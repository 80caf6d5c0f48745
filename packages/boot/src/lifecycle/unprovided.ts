import type { Container, PlannedBean } from '@adzuki/core';
import { formatWarning, unneededBeansWith, unprovidedKey } from '@adzuki/core/internal';
import { isLifecycleKey, Lifecycle, ServerLifecycle } from './keys.js';
import { loggerOf } from './logger.js';
import { providersOf } from './providers.js';

/** Warns of each singleton that looks like a `Lifecycle` bean, and that nothing will start. */
export function warnOfUnprovidedLifecycles(container: Container): void {
  for (const bean of unneededBeansWith(container, ['start', 'stop'])) {
    if (bean.scope !== 'singleton' || providesLifecycle(bean) || isProvidedByAnother(bean, container)) continue;
    const finding = `${bean.name} has the methods start and stop, but provides no Lifecycle, so it is never started.`;
    loggerOf(container).warn(formatWarning(unprovidedKey(bean, 'Lifecycle', finding)));
  }
}

const providesLifecycle = (bean: PlannedBean): boolean => bean.keys.some(isLifecycleKey);

/** Whether its instance is also that of a `Lifecycle` bean, of this container or of an ancestor. */
function isProvidedByAnother(bean: PlannedBean, container: Container): boolean {
  const { plan } = container;
  const own = plan.beans.filter((other) => other.status === 'active' && providesLifecycle(other));
  const visible = [Lifecycle, ServerLifecycle].flatMap((key) => providersOf(key, plan));
  const instance = container.peek(bean);
  return instance !== undefined && [...own, ...visible].some((other) => container.peek(other) === instance);
}
