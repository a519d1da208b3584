import { defaultRangeExtractor, type Range, useVirtualizer } from '@tanstack/react-virtual';
import { useCallback, useEffect, useEffectEvent, useLayoutEffect } from 'react';
import { rowId } from '../table/row-id.ts';
import type { Keyed } from '../trpc/inference.ts';

const ESTIMATED_ROW_HEIGHT = 38;
const OVERSCAN = 10;

/** The rows to draw, and the pixels that stand in for the others. */
export interface RowWindow {
  items: readonly { index: number; gapBefore: number }[];
  gapAfter: number;
  /** The `ref` of each row's element, which must have its `data-index`. */
  measure?(element: HTMLElement | null): void;
}

interface RowWindowProps {
  scroller: HTMLElement;
  rows: readonly Keyed[];
  /** A row that stays drawn wherever it is, because it holds the focus. */
  kept: number | undefined;
  onChange(window: RowWindow): void;
  onNearEnd(): void;
}

/**
 * Works out which rows are in view. It is loaded on demand and draws nothing itself, so the rows that the server drew
 * keep their elements when it arrives.
 */
export function RowWindowWatcher({ scroller, rows, kept, onChange, onNearEnd }: RowWindowProps): null {
  // The virtualizer is one object that changes in place, so its answers must not be memoised.
  'use no memo';
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller,
    estimateSize: () => ESTIMATED_ROW_HEIGHT,
    overscan: OVERSCAN,
    initialRect: { width: scroller.clientWidth, height: scroller.clientHeight },
    initialOffset: () => scroller.scrollTop,
    useFlushSync: false,
    getItemKey: useCallback((index: number) => (rows[index] ? rowId(rows[index]) : index), [rows]),
    rangeExtractor: useCallback(
      (range: Range) => {
        const indexes = defaultRangeExtractor(range);
        if (kept === undefined || kept >= range.count || indexes.includes(kept)) return indexes;
        return [...indexes, kept].sort((a, b) => a - b);
      },
      [kept],
    ),
  });
  const visible = virtualizer.getVirtualItems();
  const total = virtualizer.getTotalSize();
  const { measureElement } = virtualizer;
  useLayoutEffect(() => {
    // A table that is not displayed has no view to fill.
    if (visible.length === 0) return;
    onChange({
      items: visible.map(({ index, start }, at) => ({ index, gapBefore: start - (visible[at - 1]?.end ?? 0) })),
      gapAfter: total - (visible.at(-1)?.end ?? 0),
      measure: measureElement,
    });
  }, [visible, total, measureElement, onChange]);

  const isNearEnd = virtualizer.range !== null && virtualizer.range.endIndex + OVERSCAN >= rows.length - 1;
  const reachEnd = useEffectEvent(onNearEnd);
  useEffect(() => {
    if (isNearEnd && rows.length > 0) reachEnd();
  }, [isNearEnd, rows]);
  return null;
}
