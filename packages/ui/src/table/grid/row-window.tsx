import { defaultRangeExtractor, type Range, useVirtualizer } from '@tanstack/react-virtual';
import type { RefCallback } from 'react';
import { useCallback, useEffect, useEffectEvent, useLayoutEffect, useState } from 'react';
import type { Keyed } from '../../base/values/row-id.ts';
import { rowId } from '../../base/values/row-id.ts';

const USUAL_ROW_HEIGHT = 38;
const OVERSCAN = 10;
/** Rows drawn on each side of the kept one, so that a key leads to its true neighbour, even past a group's lines. */
const BESIDE_KEPT = 3;

/** The rows to draw, and the pixels that stand in for the others. */
export interface RowWindow {
  items: readonly { index: number; gapBefore: number }[];
  gapAfter: number;
  /** The `ref` of each row's element, which must have its `data-index`. */
  measure: RefCallback<HTMLElement>;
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
  'use no memo';
  // Rows are mostly of one height, so a position that was kept leads to the same row again.
  const [estimate] = useState(
    () => scroller.querySelector('.rc-row')?.getBoundingClientRect().height || USUAL_ROW_HEIGHT,
  );
  const virtualizer = useVirtualizer<HTMLElement, HTMLElement>({
    count: rows.length,
    overscan: OVERSCAN,
    getScrollElement: () => scroller,
    initialOffset: () => scroller.scrollTop,
    estimateSize: () => estimate,
    // Rounded heights would add up to a drift.
    measureElement: (element) => element.getBoundingClientRect().height || estimate,
    useFlushSync: false,
    getItemKey: useCallback((index: number) => (rows[index] ? rowId(rows[index]) : index), [rows]),
    rangeExtractor: useCallback(
      (range: Range) => {
        const indexes = defaultRangeExtractor(range);
        if (kept === undefined || kept >= range.count) return indexes;
        const around = defaultRangeExtractor({ ...range, startIndex: kept, endIndex: kept, overscan: BESIDE_KEPT });
        return [...new Set([...indexes, ...around])].sort((a, b) => a - b);
      },
      [kept],
    ),
  });
  // A table that is not displayed has no view to fill, and so no items.
  const items = virtualizer.getVirtualItems();
  const total = virtualizer.getTotalSize();
  useLayoutEffect(() => {
    const last = items.at(-1);
    if (!last) return;
    onChange({
      items: items.map(({ index, start }, at) => ({ index, gapBefore: start - (items[at - 1]?.end ?? 0) })),
      gapAfter: total - last.end,
      measure: virtualizer.measureElement,
    });
  }, [items, total, virtualizer, onChange]);

  const { range } = virtualizer;
  const isNearEnd = range !== null && range.endIndex + OVERSCAN >= rows.length - 1;
  const reachEnd = useEffectEvent(onNearEnd);
  useEffect(() => {
    if (isNearEnd && rows.length > 0) reachEnd();
  }, [isNearEnd, rows]);
  return null;
}
