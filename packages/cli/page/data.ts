import type { Graph } from '../src/graph/graph.js';
import { byId } from './dom.js';

export type Bean = Graph['beans'][number];

export const { beans, edges, profiles } = JSON.parse(byId('graph').textContent) as Graph;

/** A bean's id is its index in `beans`. */
export const allIds = [...beans.keys()];

/** The edges at each bean, in either direction. */
export const edgesAt = beans.map((): Graph['edges'][number][] => []);
for (const edge of edges) for (const end of new Set([edge.from, edge.to])) edgesAt[end]!.push(edge);

export const originOf = (bean: Bean): string => bean.package ?? 'the app';

export const isInactive = (id: number): boolean => beans[id]!.status !== 'active';

/** Enough to show a bean in its setting, and few enough to read. */
const NEIGHBOURS = 24;

/** A bean, what it touches, and then what lies further up or down the same way, for as long as there is room. */
export function neighboursOf(centre: number): number[] {
  const found = new Set([centre]);
  const step = (ids: number[], end: 'from' | 'to'): number[] =>
    [...new Set(ids.flatMap((id) => edgesAt[id]!.map((edge) => edge[end])))].filter((id) => !found.has(id));
  let [below, above] = [step([centre], 'to'), step([centre], 'from')];
  // The details list all that a crowded bean touches.
  const half = (own: number[], other: number[]): number[] =>
    own.slice(0, Math.max(NEIGHBOURS / 2, NEIGHBOURS - other.length));
  [below, above] = [half(below, above), half(above, below)];
  while (below.length + above.length > 0) {
    for (const id of [...below, ...above]) found.add(id);
    [below, above] = [step(below, 'to'), step(above, 'from')];
    if (found.size + below.length > NEIGHBOURS) below = [];
    if (found.size + below.length + above.length > NEIGHBOURS) above = [];
  }
  return [...found];
}

/** The beans that have every word of a query in their name, keys, annotations, origin or status. */
export function search(query: string): number[] {
  const words = query.toLowerCase().split(/\s+/);
  return allIds.filter((id) => {
    const bean = beans[id]!;
    const { annotations = [] } = bean;
    const text = [
      bean.name,
      ...bean.aliases,
      ...bean.provides,
      ...annotations,
      bean.configuration,
      bean.package,
      bean.status,
    ];
    return words.every((word) => text.some((each) => each?.toLowerCase().includes(word)));
  });
}
