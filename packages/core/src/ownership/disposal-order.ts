// The order of completion puts each instance after all that it was built with. It is wrong only for providers: what a
// provider fetches may be completed after its holder, yet should outlive it.
import { components, reachable } from '../model/graph.js';
import { NONE } from '../model/values.js';
import type { LinkedBean } from '../plan/link/linked-bean.js';
import type { Owner, Ownership } from '../state/owner.js';
import { workOf } from './owner-tree.js';

/** An owner's instances, each after all that it may use. They are disposed from last to first. */
export function inDisposalOrder(owner: Owner): Ownership[] {
  const owned = owner.owned ?? [];
  const mayNeedMoving = owner.kind === 'container' || owner.work?.fetched !== undefined || reachesLaterOne(owned);
  return owned.length > 1 && mayNeedMoving ? sortByUse(owned, owner) : owned;
}

/**
 * An instance that an earlier one reaches through a provider moves to just before that one, with all that it uses.
 * Beans that reach each other form one component, inside which nothing moves.
 */
function sortByUse(owned: Ownership[], owner: Owner): Ownership[] {
  const isOutside = (bean: LinkedBean): boolean => owner.kind === 'scope' && bean.scope === 'singleton';
  const builtWith = (bean: LinkedBean): readonly LinkedBean[] =>
    isOutside(bean) ? NONE : [...bean.needs, ...(owner.work?.fetched?.get(bean) ?? NONE)];
  const reachedBy = (bean: LinkedBean): readonly LinkedBean[] =>
    isOutside(bean) ? [...scopedBehindProviders(bean)] : bean.reaches;
  const beans = owned.map(({ bean }) => bean);
  const groups = components(beans, (bean) => [...builtWith(bean), ...reachedBy(bean)]);
  const groupOf = new Map(groups.flatMap((members, rank) => members.map((bean) => [bean, rank] as const)));

  // For each group: the earliest index of anything that leads to it, and of anything that does so through a provider.
  const earliest = groups.map(() => Infinity);
  const limit = groups.map(() => Infinity);
  const lower = (indexes: number[], group: number, index: number): void =>
    void (indexes[group] = Math.min(indexes[group]!, index));
  beans.forEach((bean, index) => lower(earliest, groupOf.get(bean)!, index));
  for (let user = groups.length - 1; user >= 0; user--) {
    const pass = (used: LinkedBean, limitFrom: number): void => {
      const group = groupOf.get(used)!;
      if (group === user) return;
      lower(earliest, group, earliest[user]!);
      lower(limit, group, limitFrom);
    };
    for (const bean of groups[user]!) {
      for (const used of builtWith(bean)) pass(used, limit[user]!);
      for (const used of reachedBy(bean)) pass(used, earliest[user]!);
    }
  }

  const entries = owned.map((ownership, index) => {
    const group = groupOf.get(ownership.bean)!;
    return { ownership, group, index: Math.min(index, limit[group]!) };
  });
  return entries.sort((a, b) => a.index - b.index || a.group - b.group).map(({ ownership }) => ownership);
}

/** Whether any instance could fetch one that was completed after it. It spares most scopes the sorting. */
function reachesLaterOne(owned: readonly Ownership[]): boolean {
  let reached: Set<ReadonlySet<LinkedBean>> | undefined;
  for (let i = 1; i < owned.length; i++) {
    const behind = scopedBehindProviders(owned[i - 1]!.bean);
    if (behind.size > 0) reached = (reached ?? new Set<ReadonlySet<LinkedBean>>()).add(behind);
    if (reached) for (const beans of reached) if (beans.has(owned[i]!.bean)) return true;
  }
  return false;
}

const scopedBeans = new WeakMap<LinkedBean, ReadonlySet<LinkedBean>>();

/** The request beans and transients that a bean leads to by way of a provider. Kept, so that no request walks the graph. */
function scopedBehindProviders(bean: LinkedBean): ReadonlySet<LinkedBean> {
  let beans = scopedBeans.get(bean);
  if (!beans) {
    const provided = [...reachable([bean], ({ needs }) => needs)].flatMap(({ reaches }) => reaches);
    const behind = reachable(provided, ({ needs, reaches }) => [...needs, ...reaches]);
    beans = new Set([...behind].filter(({ scope }) => scope !== 'singleton'));
    scopedBeans.set(bean, beans);
  }
  return beans;
}

/** Notes what a bean's own code fetched while it was built for an owner, which the plan cannot know of. */
export function noteFetch(owner: Owner | undefined, bean: LinkedBean, beans: readonly LinkedBean[]): void {
  if (!owner) return;
  const work = workOf(owner);
  work.fetched ??= new Map();
  const fetched = work.fetched.get(bean) ?? new Set();
  for (const each of beans) fetched.add(each);
  work.fetched.set(bean, fetched);
}
