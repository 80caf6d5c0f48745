import type { BeanReport, Key, Plan, PlannedBean } from '@adzuki/core';
import type { Edge, Graph } from './graph.js';

/** Every candidate bean of a plan, with what it is given and what it gave way to. */
export function graphOf(plan: Plan): Graph {
  const indexes = new Map(plan.beans.map((bean, index) => [bean, index]));
  const holders = new Map<Key | string, PlannedBean[]>();
  for (const bean of plan.beans.filter(({ status }) => status === 'active')) {
    for (const key of new Set([...bean.keys, bean.name, ...bean.aliases])) {
      (holders.get(key) ?? holders.set(key, []).get(key)!).push(bean);
    }
  }
  const isDefault = (bean: PlannedBean): boolean =>
    bean.fallback || plan.report.beans[indexes.get(bean)!]!.reasons.some((each) => each.condition === 'onMissingBean');
  /** The one active bean with an inactive one's name or key. Unless one of the two is a default, they may be mere peers. */
  const standIn = (bean: PlannedBean): PlannedBean[] =>
    [bean.name, ...bean.keys]
      .map((key) => holders.get(key) ?? [])
      .find((beans) => beans.length === 1 && (bean.status === 'replaced' || [bean, ...beans].some(isDefault))) ?? [];

  const edges = plan.beans.flatMap((bean, from) => {
    const linksTo = (kind: Edge['kind'], targets: readonly PlannedBean[]): Edge[] =>
      [...new Set(targets)].flatMap((each) => (indexes.has(each) ? { from, to: indexes.get(each)!, kind } : []));
    if (bean.status !== 'active') return linksTo('yields', standIn(bean));
    const { makes = [] } = bean;
    const onlyReached = bean.reaches.filter((each) => !bean.needs.includes(each) && !makes.includes(each));
    const { interceptedBy = [] } = plan.report.beans[from]!;
    const interceptors = bean.needs.filter(({ name }) => interceptedBy.includes(name));
    const injected = bean.needs.filter((each) => !interceptors.includes(each));
    return [
      ...linksTo('needs', injected),
      ...linksTo('interceptor', interceptors),
      ...linksTo('provider', onlyReached),
      ...linksTo('factory', makes),
    ];
  });
  const explained = (bean: BeanReport) => ({ ...bean, explanation: plan.explain(bean.name) });
  return { profiles: plan.report.profiles, beans: plan.report.beans.map(explained), edges };
}
