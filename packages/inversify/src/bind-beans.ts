import type { PlannedBean } from '@adzuki/core';
import { type HostBinding, type HostFetch, hostKey, type HostService } from '@adzuki/core/host';
import type { BindingConstraints, ServiceIdentifier } from 'inversify';
import type { Bind, OwnBeans } from './own-beans.js';
import type { ShortCollections } from './short-collections.js';

/**
 * The name under which a key has all its beans, also those that lose to a primary and the fallbacks that lose:
 * `@multiInject(Mailer) @named(EVERY_BEAN)`.
 */
export const EVERY_BEAN: unique symbol = Symbol.for('adzuki.inversify.everyBean');

/** Binds each bean of a key once, with a constraint that says when it answers. */
export function bindBeans(
  { key, beans, chosen }: HostBinding,
  fetch: HostFetch,
  own: OwnBeans,
  bind: Bind,
  short: ShortCollections,
): void {
  for (const bean of beans) {
    const neededBy: HostService[] = [];
    const instance = (): unknown => {
      own.depth++;
      try {
        return fetch(bean, neededBy);
      } finally {
        own.depth--;
      }
    };
    const when = (constraints: BindingConstraints): boolean => {
      if (own.isAsking(constraints)) return false;
      if (!answers(bean, chosen, constraints)) {
        if (answers(bean, undefined, constraints)) short.noteHeldBack(hostKey(key), key);
        return false;
      }
      noteAncestors(constraints, neededBy);
      return true;
    };
    bind(hostKey(key) as ServiceIdentifier, (to) => to.toDynamicValue(instance), when);
  }
}

function answers(bean: PlannedBean, chosen: PlannedBean | undefined, { name, tags }: BindingConstraints): boolean {
  if (tags.size > 0) return false;
  if (typeof name === 'string') return name === bean.name || bean.aliases.includes(name);
  if (bean.qualifiedOnly) return false;
  // A constraint cannot tell `get` from `getAll`, and `get` refuses two matches: where one bean wins, it answers alone.
  return name === undefined ? chosen === undefined || chosen === bean : name === EVERY_BEAN;
}

/** Only while inversify plans does it say who needs a binding. */
function noteAncestors(constraints: BindingConstraints, known: HostService[]): void {
  for (let above = constraints.getAncestor(); above; above = above.getAncestor()) {
    const { serviceIdentifier: id, name } = above;
    if (!known.some((service) => service.id === id && service.name === name)) known.push({ id, name });
  }
}
