// Describes a bean's dependencies as a host would know them, had it built the bean itself.
import { injectionsOf, type Mention } from '../definitions/mentions.js';
import type { LinkedBean } from '../plan/link/linked-bean.js';
import type { PlannedBean } from '../plan/planned-bean.js';
import type { ExternalQuery, HostNeed } from './api.js';

const known = new WeakMap<PlannedBean, readonly HostNeed[]>();

/** One for each of `owner.needs`. The same bean always gives the same objects. */
export function hostNeedsOf(owner: PlannedBean): readonly HostNeed[] {
  const needs = known.get(owner) ?? owner.needs.map((bean) => hostNeed(owner as LinkedBean, bean as LinkedBean));
  known.set(owner, needs);
  return needs;
}

export function hostNeed(owner: LinkedBean, bean: LinkedBean): HostNeed {
  const mentions = injectionsOf(owner.spec).filter(({ key }) => bean.keys.includes(key));
  const query = bean.external ? (bean.spec.target as ExternalQuery) : queryFor(mentions);
  const isOptional = mentions.length > 0 && mentions.every((mention) => mention.isOptional);
  return { owner, bean, query: query && isOptional ? { ...query, optional: true } : query };
}

/** A bean that is also wanted by name or in a list must stay that very bean, and so has no query. */
function queryFor(mentions: readonly Mention[]): ExternalQuery | undefined {
  const isByKey = mentions.length > 0 && mentions.every(({ names, isCollected }) => names.length === 0 && !isCollected);
  return isByKey ? { key: mentions[0]!.key, name: undefined, all: false } : undefined;
}
