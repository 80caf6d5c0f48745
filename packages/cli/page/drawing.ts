import type * as Dagre from '@dagrejs/dagre';
import { affordable } from './budget.js';
import { beans, edges, isInactive } from './data.js';
import { byId, markBeans, svg } from './dom.js';
import { type Box, curveThrough, loopAt, route } from './routes.js';
import type { Point } from './viewport.js';

declare const dagre: typeof Dagre;

/** Where a drawing put things. */
export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly centreOf: (id: number) => Point;
}

const HEIGHT = 44;
const PADDING = 12;
const LONGEST_LABEL = 36;
/** Above this many beans, a quicker ranking is worth its longer edges. */
const MANY = 100;

const drawing = byId('drawing');
const ruler = document.createElement('canvas').getContext('2d')!;

function widthOf(text: string, font: string): number {
  ruler.font = `${font} ${getComputedStyle(document.body).fontFamily}`;
  return ruler.measureText(text).width;
}

function labelsOf(id: number): [name: string, caption: string] {
  const { name, status, provides, scope } = beans[id]!;
  const shorten = (text: string): string => (text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL)}…` : text);
  return [shorten(name), shorten(isInactive(id) ? status : (provides[0] ?? scope))];
}

/** Lays out these beans and the edges between them, in place of what was drawn. */
export function draw(ids: readonly number[]): Layout {
  const ranker = ids.length > MANY ? 'tight-tree' : 'network-simplex';
  const graph = new dagre.graphlib.Graph().setGraph({ rankdir: 'LR', nodesep: 14, edgesep: 8, ranksep: 56, ranker });
  for (const id of ids) {
    const [name, caption] = labelsOf(id);
    const width = Math.max(widthOf(name, '600 13px'), widthOf(caption, '11px')) + 2 * PADDING;
    graph.setNode(`b${id}`, { width, height: HEIGHT });
  }
  const shown = edges.filter(({ from, to }) => graph.hasNode(`b${from}`) && graph.hasNode(`b${to}`));
  for (const { from, to } of affordable(ids, shown)) graph.setEdge(`b${from}`, `b${to}`, {});
  dagre.layout(graph);

  const boxOf = (id: number) => graph.node(`b${id}`) as Box;
  const columns = new Map<number, number>();
  for (const { x, width } of ids.map(boxOf))
    columns.set(Math.round(x), Math.max(width, columns.get(Math.round(x)) ?? 0));
  const lines = shown.map(({ from, to, kind }) => {
    const { points = [] } = (graph.edge(`b${from}`, `b${to}`) ?? {}) as { points?: Point[] };
    const d = curveThrough(from === to ? loopAt(boxOf(from)) : route(boxOf(from), points, boxOf(to), columns));
    return svg('path', { class: `edge ${kind}`, d, 'data-from': from, 'data-to': to });
  });
  drawing.classList.toggle('crowded', ids.length > MANY);
  drawing.replaceChildren(svg('g', {}, ...lines), svg('g', {}, ...ids.map((id) => nodeOf(id, boxOf(id)))));
  const { width = 0, height = 0 } = ids.length > 0 ? (graph.graph() as { width?: number; height?: number }) : {};
  return { width, height, centreOf: boxOf };
}

function nodeOf(id: number, { x, y, width }: Box): SVGElement {
  const [name, caption] = labelsOf(id);
  const kind = isInactive(id) ? 'inactive' : beans[id]!.package ? 'library' : 'own';
  return svg(
    'g',
    { class: `node ${kind}`, 'data-bean': id, transform: `translate(${x - width / 2} ${y - HEIGHT / 2})` },
    svg('title', {}, beans[id]!.name),
    svg('rect', { width, height: HEIGHT, rx: 8 }),
    svg('text', { class: 'name', x: PADDING, y: 19 }, name),
    svg('text', { class: 'caption', x: PADDING, y: 34 }, caption),
  );
}

/** Brings out the selected bean's edges, and fades the beans that a search did not find. */
export function highlight(selected: number | undefined, found: ReadonlySet<number>): void {
  markBeans(drawing, 'selected', (id) => id === selected);
  markBeans(drawing, 'faded', (id) => !found.has(id) && id !== selected);
  for (const edge of drawing.querySelectorAll<SVGElement>('.edge')) {
    const touches = [edge.dataset.from, edge.dataset.to].includes(String(selected));
    edge.classList.toggle('selected', touches);
    // The last edge is drawn on top.
    if (touches) edge.parentElement!.append(edge);
  }
}
