import { type RefCallback, useCallback, useEffect, useEffectEvent, useLayoutEffect, useMemo, useState } from 'react';
import type { Keyed } from '../../base/values/row-id.ts';
import { rowId } from '../../base/values/row-id.ts';
import type { Cells } from './place-cells.ts';
import { useHeldWidths } from './use-held-widths.ts';

const ESTIMATED_ROW_HEIGHT = 38;
const OVERSCAN = 10;

/** The rows to draw, and the pixels that stand in for the others. */
export interface RowWindow {
  items: readonly { index: number; gapBefore: number }[];
  gapAfter: number;
  /** The `ref` of each row's element, which must have its row's id as `data-key`. */
  measure?: RefCallback<HTMLElement>;
}

interface RowWindowProps {
  scroller: HTMLElement;
  rows: readonly Keyed[];
  cells: Cells;
  /** The window that is on the page. */
  drawn: RowWindow | undefined;
  /** A row that stays drawn wherever it is, because it holds the focus. */
  kept: number | undefined;
  onChange(window: RowWindow): void;
  onNearEnd(): void;
}

/**
 * Works out which rows are in view. It is loaded on demand and draws nothing itself, so the rows that the server drew
 * keep their elements when it arrives. TanStack Virtual would do this for a tenth of the package's size budget.
 */
export function RowWindowWatcher({ scroller, rows, cells, drawn, kept, onChange, onNearEnd }: RowWindowProps): null {
  useHeldWidths(scroller, cells, drawn);
  const [heights, setHeights] = useState<ReadonlyMap<string, number>>(new Map());
  const [view, setView] = useState({ top: scroller.scrollTop, height: scroller.clientHeight });
  useEffect(() => {
    const read = (): void => setView({ top: scroller.scrollTop, height: scroller.clientHeight });
    const observer = new ResizeObserver(read);
    observer.observe(scroller);
    scroller.addEventListener('scroll', read, { passive: true });
    return () => {
      observer.disconnect();
      scroller.removeEventListener('scroll', read);
    };
  }, [scroller]);

  const [rowObserver] = useState(
    () =>
      new ResizeObserver((entries) => {
        const sizes = entries.flatMap(({ target }) => {
          const { height } = target.getBoundingClientRect();
          return height > 0 ? [[target.getAttribute('data-key') ?? '', height] as const] : [];
        });
        setHeights((known) =>
          sizes.every(([key, height]) => known.get(key) === height) ? known : new Map([...known, ...sizes]),
        );
      }),
  );
  const measure = useCallback(
    (element: HTMLElement | null) => {
      if (!element) return;
      rowObserver.observe(element);
      return () => rowObserver.unobserve(element);
    },
    [rowObserver],
  );

  // Where each row starts, and last where they all end.
  const starts = useMemo(() => {
    const offsets = [0];
    for (const row of rows) offsets.push((offsets.at(-1) ?? 0) + (heights.get(rowId(row)) ?? ESTIMATED_ROW_HEIGHT));
    return offsets;
  }, [rows, heights]);
  const rowAt = (offset: number): number =>
    Math.min(
      rows.length - 1,
      starts.findLastIndex((start) => start <= Math.max(0, offset)),
    );
  const from = Math.max(0, rowAt(view.top) - OVERSCAN);
  const to = Math.min(rows.length - 1, rowAt(view.top + view.height) + OVERSCAN);
  // A table that is not displayed has no view to fill.
  const isDisplayed = view.height > 0;
  useLayoutEffect(() => {
    if (!isDisplayed) return;
    const indexes = Array.from({ length: to - from + 1 }, (_, at) => from + at);
    if (kept !== undefined && kept < from) indexes.unshift(kept);
    if (kept !== undefined && kept > to && kept < starts.length - 1) indexes.push(kept);
    const gap = (after = -1, before = starts.length - 1): number => (starts[before] ?? 0) - (starts[after + 1] ?? 0);
    onChange({
      items: indexes.map((index, at) => ({ index, gapBefore: gap(indexes[at - 1], index) })),
      gapAfter: gap(indexes.at(-1)),
      measure,
    });
  }, [isDisplayed, from, to, kept, starts, measure, onChange]);

  const isNearEnd = isDisplayed && to === rows.length - 1;
  const reachEnd = useEffectEvent(onNearEnd);
  useEffect(() => {
    if (isNearEnd && rows.length > 0) reachEnd();
  }, [isNearEnd, rows]);
  return null;
}
