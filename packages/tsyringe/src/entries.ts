import { type Dep, named, type PlannedBean } from '@adzuki/core';
import { type Host, type HostBinding, hostKey } from '@adzuki/core/host';
import type { InjectionToken } from 'tsyringe';

/** What one token is to yield. */
export interface Entry {
  /** What the token stands for. */
  readonly dep: Dep;
  /** For `resolveAll`, after the host's own. Never empty. */
  readonly beans: readonly PlannedBean[];
  /** For `resolve`. Unset where that is ambiguous. */
  readonly chosen: PlannedBean | undefined;
  /** The host has registrations of its own for the token. */
  readonly shared: boolean;
  readonly redirects?: HostBinding['redirects'];
}

/** An entry for each key, and for each name of a key. */
export function entriesOf(bindings: readonly HostBinding[], host: Pick<Host, 'has'>): Map<InjectionToken, Entry> {
  const entries = new Map<InjectionToken, Entry>();
  for (const { key, beans, chosen, shared, redirects } of bindings) {
    const unnamed = beans.filter((bean) => !bean.qualifiedOnly);
    // The last registration wins, so a fallback cannot be added behind the host's own.
    if (unnamed.length > 0 && !chosen?.external)
      entries.set(hostKey(key) as InjectionToken, { dep: key, beans: unnamed, chosen, shared, redirects });

    for (const bean of beans) {
      for (const name of [bean.name, ...bean.aliases]) {
        if (host.has(key, name)) continue;
        const token = hostKey(key, name) as InjectionToken;
        const namesakes = entries.get(token)?.beans ?? [];
        const only = namesakes.length === 0 ? bean : undefined;
        entries.set(token, { dep: named(key, name), beans: [...namesakes, bean], chosen: only, shared: false });
      }
    }
  }
  return entries;
}
