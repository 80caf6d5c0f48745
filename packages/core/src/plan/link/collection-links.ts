import type { Key } from '../../types/keys.js';
import type { ExternalQuery } from '../collect/external.js';
import type { Diagnostics } from '../diagnostics.js';
import { type Link, LinkedBean } from './linked-bean.js';
import { ambiguous, type Miss } from './miss.js';

export function linkArray(beans: readonly LinkedBean[]): Link {
  return { kind: 'list', beans: beans.map((bean) => (bean.external ? allBindingsOf(bean) : bean)), byName: false };
}

/** A map would lose one of two beans that share a name. */
export function linkMap(key: Key, beans: readonly LinkedBean[], diagnostics: Diagnostics | undefined): Link | Miss {
  const names = new Set<string>();
  for (const { name, candidate } of beans) {
    if (names.has(name)) {
      const namesakes = beans.filter((bean) => bean.name === name);
      return ambiguous({ key, name }, namesakes);
    }
    names.add(name);
    diagnostics?.restsOnName(candidate);
  }
  return { kind: 'list', beans, byName: true };
}

const gatherers = new WeakMap<LinkedBean, LinkedBean>();

/** The bean that yields, as an array, every binding of the other container that is behind an external bean. */
function allBindingsOf(bean: LinkedBean): LinkedBean {
  const known = gatherers.get(bean);
  if (known) return known;
  const spec = { ...bean.spec, target: { ...(bean.spec.target as ExternalQuery), all: true } };
  const gatherer = new LinkedBean({ ...bean.candidate, spec }, bean.decision, bean.depth);
  gatherer.linked = true;
  gatherers.set(bean, gatherer);
  return gatherer;
}

/** Whether a bean in a list stands for several of another container's bindings. */
export const gathersBindings = (bean: LinkedBean): boolean => bean.external && (bean.spec.target as ExternalQuery).all;
