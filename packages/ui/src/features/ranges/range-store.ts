import {
  type Address,
  type Area,
  areaOf,
  type CellRange,
  placeOf,
  rangeBetween,
  rangeOver,
  type Sheet,
} from './cell-range.ts';

export interface RangeState {
  sheet: Sheet;
  range?: CellRange | undefined;
  area?: Area | undefined;
  /** Whether it was selected by touch. It then has buttons, and a tap extends it. */
  byTouch?: boolean | undefined;
}

/** The selected cells of one grid. It lies outside React, so that a drag draws no row again. */
export interface RangeStore {
  get(): RangeState;
  subscribe(listener: () => void): () => void;
  /** Gives it the cells on show. A range of which nothing is left ends. */
  show(sheet: Sheet): void;
  select(anchor: Address, head: Address, byTouch?: boolean): void;
  /** Selects an area. The anchor is its first cell, unless one is given. */
  cover(area: Area, anchor?: Address): void;
  clear(): void;
}

export function createRangeStore(sheet: Sheet): RangeStore {
  let state: RangeState = { sheet };
  const listeners = new Set<() => void>();
  const set = (sheet: Sheet, wanted: CellRange | undefined, byTouch = state.byTouch): void => {
    const area = areaOf(sheet, wanted);
    if (area && wanted) {
      const hasCorners = placeOf(sheet, wanted.anchor) && placeOf(sheet, wanted.head);
      state = { sheet, range: hasCorners ? wanted : rangeOver(sheet, area), area, byTouch };
    } else state = { sheet };
    for (const listener of listeners) listener();
  };
  return {
    get: () => state,
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    show: (next) => set(next, state.range),
    select: (anchor, head, byTouch = false) => set(state.sheet, rangeBetween(state.sheet, anchor, head), byTouch),
    cover: (area, anchor) => set(state.sheet, { ...rangeOver(state.sheet, area), ...(anchor && { anchor }) }),
    clear: () => state.range && set(state.sheet, undefined),
  };
}
