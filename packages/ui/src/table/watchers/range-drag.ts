import { cellAround, cellsOf, drawnRows } from './range-cells.ts';

/** Pixels a frame, at most. */
const TOP_SPEED = 40;
/** A pointer cannot leave the window on a phone, so scrolling starts this many pixels before its edge. */
const EDGE = 24;

/**
 * Reports the cell at or nearest to a pressed pointer until it is released, and scrolls while it is beyond the rows in view.
 * `offset` leads from the pointer to the point that counts.
 */
export function followDrag(
  scroller: HTMLElement,
  start: PointerEvent,
  onCell: (cell: HTMLElement) => void,
  outer: AbortSignal,
  offset = { x: 0, y: 0 },
): void {
  const dragging = new AbortController();
  const { signal } = dragging;
  let point: { x: number; y: number } | undefined;
  let frame = 0;
  const report = (cell = point && nearestCell(scroller, point.x, point.y)): void => cell && onCell(cell);
  const scroll = (): void => {
    if (point && scroller.hasAttribute('data-ranging') && scrollTowards(scroller, point.x, point.y)) report();
    frame = requestAnimationFrame(scroll);
  };
  const onMove = (event: PointerEvent): void => {
    if (event.pointerId !== start.pointerId) return;
    point = { x: event.clientX + offset.x, y: event.clientY + offset.y };
    report(cellAround(scroller, event.target));
  };
  scroll();
  document.addEventListener('pointermove', onMove, { signal });
  for (const type of ['pointerup', 'pointercancel', 'contextmenu'])
    document.addEventListener(type, () => dragging.abort(), { capture: true, signal });
  outer.addEventListener('abort', () => dragging.abort(), { signal });
  signal.addEventListener('abort', () => {
    cancelAnimationFrame(frame);
    scroller.removeAttribute('data-ranging');
  });
}

/** Where rows can be seen: in the region, under its header and above its totals. */
function viewOf(scroller: HTMLElement): { top: number; bottom: number; left: number; right: number } {
  const { top, bottom, left, right } = scroller.getBoundingClientRect();
  const part = (name: string): DOMRect | undefined =>
    scroller.querySelector(`:scope > table > ${name}`)?.getBoundingClientRect();
  return {
    top: Math.max(top, part('thead')?.bottom ?? top),
    bottom: Math.min(bottom, part('tfoot')?.top ?? bottom),
    left,
    right,
  };
}

function nearestCell(scroller: HTMLElement, x: number, y: number): HTMLElement | undefined {
  const view = viewOf(scroller);
  const left = Math.max(view.left + 1, Math.min(view.right - 1, x));
  const top = Math.max(view.top + 1, Math.min(view.bottom - 1, y));
  // A pinned cell lies over others.
  const hit = document.elementsFromPoint?.(left, top).find((element) => cellAround(scroller, element));
  const nearest = (elements: HTMLElement[]): HTMLElement | undefined => {
    const distances = elements.map((element) => {
      const box = element.getBoundingClientRect();
      return Math.hypot(Math.max(0, box.left - left, left - box.right), Math.max(0, box.top - top, top - box.bottom));
    });
    return elements[distances.indexOf(Math.min(...distances))];
  };
  return cellAround(scroller, hit) ?? nearest(cellsOf(nearest(drawnRows(scroller))));
}

/** Gives whether anything moved. */
function scrollTowards(scroller: HTMLElement, x: number, y: number): boolean {
  const speed = (at: number, from: number, to: number): number =>
    Math.max(-TOP_SPEED, Math.min(TOP_SPEED, (Math.min(0, at - from) + Math.max(0, at - to)) / 2));
  const position = (): string => [scroller.scrollTop, scroller.scrollLeft, scrollY].join();
  const view = viewOf(scroller);
  const before = position();
  scroller.scrollBy({
    left: speed(x, Math.max(view.left, EDGE), Math.min(view.right, innerWidth - EDGE)),
    top: speed(y, view.top, Math.min(view.bottom, innerHeight - EDGE)),
    behavior: 'instant',
  });
  const down = speed(y, EDGE, innerHeight - EDGE);
  if (down > 0 ? view.bottom > innerHeight - 2 * EDGE : view.top < 2 * EDGE)
    scrollBy({ top: down, behavior: 'instant' });
  return position() !== before;
}
