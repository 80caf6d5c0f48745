import { formatWarning } from '@adzuki/core/internal';
import type { Settings } from './options.js';

const warned = new WeakSet<Settings>();

/** A request keeps the scope that it was given first, and an open scope takes no more values. Warns once. */
export function warnOfIgnoredValues(first: Settings, second: Settings): void {
  if (!second.values || second.values === first.values || warned.has(second)) return;
  warned.add(second);
  second.logger.warn(
    formatWarning({
      code: 'ignored-scope-values',
      message: 'A request has a scope of this container already, so a later option values is not used.',
      cure: 'Give all values to the first requestScope or withRequestScope that a request meets.',
    }),
  );
}
