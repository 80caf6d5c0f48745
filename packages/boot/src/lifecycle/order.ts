import type { PlannedBean } from '@adzuki/core';
import { reachable } from '@adzuki/core/internal';
import { ServerLifecycle } from './keys.js';

const isServer = (bean: PlannedBean): boolean => bean.keys.includes(ServerLifecycle);
const needsOf = (bean: PlannedBean): readonly PlannedBean[] => bean.needs;
const usesOf = (bean: PlannedBean): readonly PlannedBean[] => [...bean.needs, ...bean.reaches];

/** Dependencies first, through ordinary beans too. Otherwise servers come last, and then `order` decides. */
export function inStartOrder(beans: readonly PlannedBean[]): PlannedBean[] {
  const needed = new Map(beans.map((bean) => [bean, reachable(needsOf(bean), needsOf)]));
  const used = new Map(beans.map((bean) => [bean, reachable(usesOf(bean), usesOf)]));
  // A provider counts too, except where it closes a cycle or would put a server first: those are what providers are for.
  const waitsFor = (bean: PlannedBean, other: PlannedBean): boolean =>
    needed.get(bean)!.has(other) || (used.get(bean)!.has(other) && !used.get(other)!.has(bean) && !isServer(other));

  const preferred = beans.toSorted(
    (a, b) => Number(isServer(a)) - Number(isServer(b)) || (a.order ?? Infinity) - (b.order ?? Infinity) || 0,
  );
  const waiting = new Map(preferred.map((bean) => [bean, new Set(beans.filter((other) => waitsFor(bean, other)))]));
  const ordered: PlannedBean[] = [];
  while (waiting.size > 0) {
    const [next] = [...waiting].find(([, others]) => others.size === 0)!;
    ordered.push(next);
    waiting.delete(next);
    for (const others of waiting.values()) others.delete(next);
  }
  return ordered;
}
