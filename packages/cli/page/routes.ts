import type { Point } from './viewport.js';

/** A bean's centre and width. */
export interface Box extends Point {
  readonly width: number;
}

/**
 * The layout's points for an edge, made level across each column, so that it bends only in the gaps and crosses no box.
 * `columns` has the width of each by its centre.
 */
export function route(start: Box, points: readonly Point[], end: Box, columns: ReadonlyMap<number, number>): Point[] {
  const way = Math.sign(end.x - start.x);
  const widthAt = ({ x }: Point): number => columns.get(Math.round(x)) ?? 0;
  const beside = ({ x, y }: Point, width: number): Point => ({ x: x + (way * width) / 2, y });
  const crossings = points.slice(1, -1).filter((point) => widthAt(point) > 0);
  return [
    beside(start, start.width),
    beside(start, widthAt(start)),
    ...crossings.flatMap((point) => [beside(point, -widthAt(point)), beside(point, widthAt(point))]),
    beside(end, -widthAt(end) - 8),
    beside(end, -end.width),
  ];
}

/** An edge from a bean to itself, through a provider. */
export function loopAt({ x, y, width }: Box): Point[] {
  const side = x + width / 2;
  return [
    { x: side, y: y - 10 },
    { x: side + 24, y },
    { x: side, y: y + 10 },
  ];
}

/** A path that is level at each point. */
export function curveThrough(points: readonly Point[]): string {
  const steps = points.map(({ x, y }, i) => {
    const before = points[i - 1];
    return before ? `C${(before.x + x) / 2} ${before.y} ${(before.x + x) / 2} ${y} ${x} ${y}` : `M${x} ${y}`;
  });
  return steps.join('');
}
