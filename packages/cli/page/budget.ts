import type { Edge } from '../src/graph/graph.js';

/** The layout makes a hidden node wherever an edge crosses a column, and takes minutes over many more than this. */
const MOST_CROSSINGS = 5000;

/** The edges that the layout can afford to route: all of them, or in a very deep graph the shorter ones. */
export function affordable(ids: readonly number[], edges: readonly Edge[]): Edge[] {
  const columns = columnsOf(ids, edges);
  const spanOf = ({ from, to }: Edge): number => Math.abs(columns.get(to)! - columns.get(from)!);
  let crossings = 0;
  const kept = new Set(
    edges.toSorted((a, b) => spanOf(a) - spanOf(b)).filter((edge) => (crossings += spanOf(edge)) <= MOST_CROSSINGS),
  );
  return edges.filter((edge) => kept.has(edge));
}

/** Roughly each bean's column: the length of the longest path from it. Providers are left out, since they close cycles. */
function columnsOf(ids: readonly number[], edges: readonly Edge[]): Map<number, number> {
  const columns = new Map(ids.map((id) => [id, 0]));
  const direct = edges.filter(({ kind }) => kind !== 'provider' && kind !== 'factory');
  // An app that cannot start may have a cycle all the same, so the rounds are counted.
  for (let round = 0, changed = true; changed && round < ids.length; round++) {
    changed = false;
    for (const { from, to } of direct) {
      if (columns.get(from)! > columns.get(to)!) continue;
      columns.set(from, columns.get(to)! + 1);
      changed = true;
    }
  }
  return columns;
}
