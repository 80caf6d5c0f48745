// A plan knows what a host had when it was made. A child of the host, or the host later on, may have more.
import type { Form } from '../../definitions/dependency.js';
import { toKey } from '../../model/key.js';
import { isObject } from '../../model/values.js';
import { type ExternalQuery, externalSpec } from '../collect/external.js';
import type { ExternalIndex } from '../options.js';
import { type Link, LinkedBean } from './linked-bean.js';
import { isMissing, type Miss } from './miss.js';

/** An external bean that is no candidate: it only carries one question to the host, on behalf of another bean. */
export function askingHost(query: ExternalQuery, host: string, { candidate, decision, depth }: LinkedBean): LinkedBean {
  const spec = externalSpec(query, host);
  const bean = new LinkedBean({ ...candidate, spec, name: spec.name, package: host, root: true }, decision, depth);
  bean.linked = true;
  return bean;
}

/** `link`, unless it leads to nothing and the host may have something by the time that `owner` is built. */
export function orFromHost(link: Link | Miss, dep: unknown, owner: LinkedBean, host: ExternalIndex): Link | Miss {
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
  const isEmptyArray = link.kind === 'list' && !link.byName && link.beans.length === 0;
  const gatherer = isEmptyArray && form['~kind'] === 'all' && ask(form.key, { all: true, optional: true });
  return gatherer ? { kind: 'list', beans: [gatherer], byName: false } : link;
}
