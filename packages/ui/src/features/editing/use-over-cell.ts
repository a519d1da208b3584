import { type RefObject, useLayoutEffect } from 'react';
import type { CellAt } from '../../model/edits/edit-types.ts';
import { elementOf } from './cell-elements.ts';

/** In pixels, from the window's edges. */
const MARGIN = 8;

/** Keeps an editor over its cell and inside the window. If the row leaves the page, the editor stays where it is. */
export function useOverCell(panel: RefObject<HTMLElement | null>, scroller: HTMLElement, at: CellAt): void {
  useLayoutEffect(() => {
    const element = panel.current;
    if (!element) return;
    // The top layer is clipped by nothing, and the editor still inherits its table's theme there.
    if (element.showPopover && !element.popover) {
      element.popover = 'manual';
      element.showPopover();
    }
    const place = (): void => {
      const covered = elementOf(scroller, at);
      if (!covered) return;
      const cell = covered.getBoundingClientRect();
      element.style.setProperty('--rc-cell-width', `${cell.width}px`);
      // When its cell is scrolled away, the editor waits at the edge of the rows and says whose it is.
      const rows = scroller.getBoundingClientRect();
      const top = Math.max(rows.top, Math.min(cell.top, rows.bottom - cell.height));
      element.toggleAttribute('data-away', Math.abs(top - cell.top) > cell.height / 2);
      const { width, height } = element.getBoundingClientRect();
      // A phone's keyboard covers a part of the window.
      const bottom = window.visualViewport
        ? window.visualViewport.offsetTop + window.visualViewport.height
        : innerHeight;
      const isFromRight = getComputedStyle(covered).textAlign === 'right';
      const within = (wanted: number, most: number): string => `${Math.max(MARGIN, Math.min(wanted, most - MARGIN))}px`;
      element.style.left = within(
        isFromRight ? cell.right - width : cell.left,
        document.documentElement.clientWidth - width,
      );
      element.style.top = within(top, bottom - height);
    };
    place();
    const watching = new AbortController();
    const options = { capture: true, signal: watching.signal };
    for (const target of [window, window.visualViewport])
      for (const type of ['scroll', 'resize']) target?.addEventListener(type, place, options);
    const resizes = globalThis.ResizeObserver && new ResizeObserver(place);
    for (const one of [element, scroller]) resizes?.observe(one);
    return () => {
      watching.abort();
      resizes?.disconnect();
    };
  }, [panel, scroller, at]);
}
