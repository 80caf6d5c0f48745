import { byId } from './dom.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

const MARGIN = 56;
const [LEAST_SCALE, MOST_SCALE] = [0.01, 3];
/** Names can be read from this scale up. */
const READABLE = 0.6;

const canvas = byId('canvas');
let view = { x: 0, y: 0, scale: 1 };

function show(next: typeof view): void {
  view = next;
  byId('drawing').setAttribute('transform', `translate(${view.x} ${view.y}) scale(${view.scale})`);
}

const middle = (): Point => ({ x: canvas.clientWidth / 2, y: canvas.clientHeight / 2 });

function centreOn({ x, y }: Point, scale: number): void {
  show({ x: middle().x - x * scale, y: middle().y - y * scale, scale });
}

/** Shows the whole of a drawing of this size. */
export function fit({ width, height }: { readonly width: number; readonly height: number }): void {
  const room = Math.min((canvas.clientWidth - MARGIN) / width, (canvas.clientHeight - 2 * MARGIN) / height);
  centreOn({ x: width / 2, y: height / 2 }, Math.max(LEAST_SCALE, Math.min(1.2, room)));
}

/** Moves to a point of the drawing, unless it can be read where it is. */
export function reveal(point: Point): void {
  const [x, y] = [view.x + point.x * view.scale, view.y + point.y * view.scale];
  const isInside = x > 0 && x < canvas.clientWidth && y > 0 && y < canvas.clientHeight;
  if (!isInside || view.scale < READABLE) centreOn(point, Math.max(view.scale, 0.8));
}

export function zoom(factor: number, { x, y }: Point = middle()): void {
  const scale = Math.max(LEAST_SCALE, Math.min(MOST_SCALE, view.scale * factor));
  const change = scale / view.scale;
  show({ x: x - (x - view.x) * change, y: y - (y - view.y) * change, scale });
}

/** Lets the wheel zoom and a drag move the drawing. */
export function followPointer(): void {
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    const { left, top } = canvas.getBoundingClientRect();
    zoom(Math.exp(-event.deltaY / 400), { x: event.clientX - left, y: event.clientY - top });
  };
  canvas.addEventListener('wheel', onWheel, { passive: false });

  let grip: { readonly start: Point; readonly view: typeof view } | undefined;
  canvas.addEventListener('pointerdown', (start) => (grip = { start, view }));
  canvas.addEventListener('pointermove', (event) => {
    if (event.buttons === 0) grip = undefined;
    if (!grip) return;
    const [right, down] = [event.x - grip.start.x, event.y - grip.start.y];
    // Once it is captured, the click goes to the canvas, so a drag that starts on a bean does not select it.
    if (Math.hypot(right, down) > 4) canvas.setPointerCapture(event.pointerId);
    show({ ...view, x: grip.view.x + right, y: grip.view.y + down });
  });
}
