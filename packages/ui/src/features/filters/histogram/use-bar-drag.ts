import { type DOMAttributes, type PointerEvent, useState } from 'react';
import type { End, Span } from './bar-range.ts';

interface Drag {
  pointer: number;
  /** The bar that was pressed. */
  origin: number;
  span: Span;
  /** The handle that is held, if it is not the bars that were pressed. */
  handle: End | undefined;
}

interface BarDrag {
  /** The bars that letting go would choose. */
  dragged: Span | undefined;
  hovered: number | undefined;
  /** For an element that is as wide as the bars, and holds the handles. */
  props: DOMAttributes<HTMLElement>;
}

/** Moves one end of a span, no further than the other end and the last bar. */
export function withEnd([first, last]: Span, end: End, index: number, count: number): Span {
  return end === 'start'
    ? [Math.max(0, Math.min(index, last)), last]
    : [first, Math.min(count - 1, Math.max(index, first))];
}

/** Follows a mouse, a pen or a finger across `count` bars. Nothing is chosen until it is let go. */
export function useBarDrag(count: number, handles: Span, choose: (span: Span, moved?: End) => void): BarDrag {
  const [drag, setDrag] = useState<Drag>();
  const [hovered, setHovered] = useState<number>();
  const barAt = ({ currentTarget, clientX }: PointerEvent<HTMLElement>): number => {
    const { left, right, width } = currentTarget.getBoundingClientRect();
    const offset = getComputedStyle(currentTarget).direction === 'rtl' ? right - clientX : clientX - left;
    return Math.max(0, Math.min(count - 1, Math.floor((offset / width) * count)));
  };
  const spanTo = ({ origin, handle }: Drag, bar: number): Span => {
    if (!handle) return [Math.min(origin, bar), Math.max(origin, bar)];
    const held = handles[handle === 'start' ? 0 : 1];
    // A handle is wider than a bar, so it moves by as much as the pointer does, until that reaches the edge.
    const isAtEdge = bar !== origin && (bar === 0 || bar === count - 1);
    return withEnd(handles, handle, isAtEdge ? bar : held + bar - origin, count);
  };
  return {
    dragged: drag?.span,
    hovered,
    props: {
      onPointerDown(event) {
        if (event.button !== 0 || drag) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        const origin = barAt(event);
        const handle = (event.target as HTMLElement).dataset.end as End | undefined;
        setDrag({ pointer: event.pointerId, origin, handle, span: handle ? handles : [origin, origin] });
      },
      onPointerMove(event) {
        if (drag?.pointer === event.pointerId) setDrag({ ...drag, span: spanTo(drag, barAt(event)) });
        else if (!drag) setHovered(barAt(event));
      },
      onPointerUp(event) {
        if (drag?.pointer !== event.pointerId) return;
        const span = spanTo(drag, barAt(event));
        setDrag(undefined);
        setHovered(undefined);
        if (!drag.handle || span.join() !== handles.join()) choose(span, drag.handle);
      },
      // As when a finger scrolls instead.
      onPointerCancel: () => setDrag(undefined),
      onPointerLeave: () => setHovered(undefined),
    },
  };
}
