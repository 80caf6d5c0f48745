// A plan knows what a host had when it was made. A child of the host, or the host later on, may have more.
import type { Form } from '../definitions/dependency.js';
import { toKey } from '../model/key.js';
import { isObject } from '../model/values.js';
import { type Link, LinkedBean } from '../plan/link/linked-bean.js';
import { isMissing, type Miss } from '../plan/link/miss.js';
import type { ExternalQuery, Host } from './api.js';
import { externalSpec } from './external-beans.js';

/** An external bean that is no candidate: it only carries one question to the host, on behalf of another bean. */
export function askingHost(query: ExternalQuery, host: string, { candidate, decision, depth }: LinkedBean): LinkedBean {
  const spec = externalSpec(query, host);
  const bean = new LinkedBean({ ...candidate, spec, name: spec.name, package: host, root: true }, decision, depth);
  bean.linked = true;
  return bean;
}

/** `link`, unless it leads to nothing and the host may have something by the time that `owner` is built. */
export function orFromHost(link: Link | Miss, dep: unknown, owner: LinkedBean, host: Host): Link | Miss {
  const ask = (wanted: unknown, how: Pick<ExternalQuery, 'all' | 'optional'>): LinkedBean | undefined => {
    const key = toKey(wanted);
    if (key === undefined || !host.mayHave?.(key, !how.optional) || host.has(key)) return undefined;
    return askingHost({ key, name: undefined, ...how }, host.name, owner);
  };
  if (owner.scope === 'singleton') return link;
  if (isMissing(link)) return ask(dep, { all: false }) ?? link;

  const form = (isObject(dep) ? dep : {}) as Form;
  if (link.kind === 'absent' && form['~kind'] === 'optional')
    return ask(form.dep, { all: false, optional: true }) ?? link;
  const isEmptyArray = link.kind === 'list' && link.beans.length === 0 && form['~kind'] === 'all' && !form.byName;
  const gatherer = isEmptyArray && ask(form.key, { all: true, optional: true });
  return gatherer ? { kind: 'list', beans: [gatherer], collect: (instances) => instances.flat() } : link;
}

/** In an array, an external bean stands for every binding of its key. */
export function linkArray(members: readonly LinkedBean[]): Link {
  if (!members.some(({ external }) => external)) return { kind: 'list', beans: members };
  return {
    kind: 'list',
    beans: members.map((bean) => (bean.external ? allBindingsOf(bean) : bean)),
    collect: (instances) => members.flatMap(({ external }, i) => (external ? instances[i] : [instances[i]])),
  };
}

const gatherers = new WeakMap<LinkedBean, LinkedBean>();

function allBindingsOf(bean: LinkedBean): LinkedBean {
  const known = gatherers.get(bean);
  if (known) return known;
  const spec = { ...bean.spec, target: { ...(bean.spec.target as ExternalQuery), all: true } };
  const gatherer = new LinkedBean({ ...bean.candidate, spec }, bean.decision, bean.depth);
  gatherer.linked = true;
  gatherers.set(bean, gatherer);
  return gatherer;
}
