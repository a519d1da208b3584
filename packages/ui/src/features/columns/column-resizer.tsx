import { type ReactNode, useRef, useState } from 'react';
import { useLocale } from '../../base/locale/use-locale.ts';
import type { ArrangedColumn } from '../../model/columns/arrange-columns.ts';
import { MAX_WIDTH, MIN_WIDTH } from '../../model/instance/layout-slice.ts';

const STEP = 10;
const LARGE_STEP = 50;

export interface Resizing {
  /** Shows a width during a gesture; `undefined` ends the preview. */
  preview(id: string, width: number | undefined): void;
  /** Keeps a width; `undefined` gives the column its natural one. */
  commit(id: string, width: number | undefined): void;
}

interface ResizerProps extends Pick<ArrangedColumn, 'pinned' | 'width'> {
  id: string;
  label: string;
  resizing: Resizing;
}

/** The handle on a header's edge. One drag, or one press of an arrow key however long it is held, is one `commit`. */
export function ColumnResizer({ id, label, pinned, width, resizing }: ResizerProps): ReactNode {
  const { messages, formats } = useLocale();
  const [measured, setMeasured] = useState(MIN_WIDTH);
  const gesture = useRef<{ drag?: { x: number; from: number }; width?: number }>({});

  const widthOf = (handle: HTMLElement): number => width ?? clamp(handle.parentElement?.offsetWidth ?? 0);
  // A column that is pinned to the end has its handle on its other edge, and grows from there.
  const growth = (handle: HTMLElement): number =>
    (getComputedStyle(handle).direction === 'rtl') === (pinned === 'end') ? 1 : -1;
  const move = (to: number): void => {
    gesture.current.width = clamp(to);
    resizing.preview(id, gesture.current.width);
  };
  const end = (keep: boolean): void => {
    const reached = gesture.current.width;
    gesture.current = {};
    if (reached === undefined) return;
    resizing.preview(id, undefined);
    if (keep) resizing.commit(id, reached);
  };
  const reset = (): void => {
    if (width !== undefined) resizing.commit(id, undefined);
  };
  return (
    // biome-ignore lint/a11y/useSemanticElements: an <hr> divides content; this is a control with a value.
    <div
      className="rc-resizer"
      role="separator"
      tabIndex={0}
      title={messages.resizeHint}
      aria-label={messages.resizeColumn(label)}
      aria-orientation="vertical"
      aria-valuemin={MIN_WIDTH}
      aria-valuemax={MAX_WIDTH}
      aria-valuenow={width ?? measured}
      aria-valuetext={messages.columnWidth(formats.number(width ?? measured))}
      onFocus={({ currentTarget }) => setMeasured(widthOf(currentTarget))}
      onBlur={() => end(true)}
      onDoubleClick={reset}
      onPointerDown={({ button, currentTarget, pointerId, clientX }) => {
        if (button !== 0) return;
        currentTarget.setPointerCapture(pointerId);
        gesture.current = { drag: { x: clientX, from: widthOf(currentTarget) } };
      }}
      onPointerMove={({ currentTarget, clientX }) => {
        const { drag, width: reached } = gesture.current;
        if (drag && (clientX !== drag.x || reached !== undefined))
          move(drag.from + (clientX - drag.x) * growth(currentTarget));
      }}
      onPointerUp={() => end(true)}
      onPointerCancel={() => end(false)}
      onKeyDown={(event) => {
        const { key, shiftKey, currentTarget } = event;
        if (event.altKey || event.ctrlKey || event.metaKey) return;
        if (key === 'Escape') end(false);
        if (key === 'Enter') reset();
        if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
        event.preventDefault();
        const step = (shiftKey ? LARGE_STEP : STEP) * (key === 'ArrowRight' ? 1 : -1);
        move((gesture.current.width ?? widthOf(currentTarget)) + step * growth(currentTarget));
      }}
      onKeyUp={({ key }) => key.startsWith('Arrow') && end(true)}
    />
  );
}

function clamp(width: number): number {
  return Math.min(MAX_WIDTH, Math.max(MIN_WIDTH, Math.round(width)));
}
