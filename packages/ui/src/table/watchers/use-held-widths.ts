import { useLayoutEffect, useRef } from 'react';
import type { Cells } from '../../features/columns/place-cells.ts';

/** A figure that is cut could be misread, and a button that is cut cannot be pressed. */
const NEVER_CUT =
  'td:is([data-kind~="number"], [data-kind~="date"], [data-kind~="dateTime"], [data-fit], .rc-row-actions):not([data-sized])';

/** In pixels. A frame that changes by less has only gained or lost a scrollbar. */
const SCROLLBARS = 36;

/**
 * The browser sizes the columns for the first rows, also in the server's HTML. This keeps those widths for all later rows,
 * until other columns are shown or the frame's width changes. `labels` are those of the headers.
 */
export function useHeldWidths(scroller: HTMLElement, cells: Cells, labels: string, hasRows: boolean): void {
  const measured = useRef<{ columns: string; frame: number; room: number | undefined }>(undefined);
  useLayoutEffect(() => {
    const table = scroller.querySelector('table');
    if (!table) return;
    const headers = [...(table.querySelector('tr')?.children ?? [])] as HTMLElement[];
    const hold = (): void => {
      const frame = scroller.dataset.scroll === 'self' ? scroller.offsetWidth : innerWidth;
      const columns = `${document.fonts?.status} ${cells.count} ${labels}`;
      const own = headers.filter((header) => !('sized' in header.dataset));
      const before = measured.current;
      const isHeld = own.every((header) => header.style.getPropertyValue('--rc-held'));
      if (isHeld && before?.columns === columns && Math.abs(before.frame - frame) < SCROLLBARS) {
        // The last column gives a scrollbar its room, or a table that fitted would scroll sideways.
        const taken = Math.min(SCROLLBARS, (before.room ?? 0) - scroller.clientWidth);
        table.style.setProperty('--rc-taken', `${Math.max(0, taken)}px`);
        return;
      }
      const { scrollLeft } = scroller;
      table.removeAttribute('data-held');
      measured.current = undefined;
      // A frame that is not displayed, or a header alone, says nothing about the rows.
      if (!hasRows || scroller.offsetWidth === 0) return;
      const widths = new Map(own.map((header) => [header, `${widthOf(header)}px`]));
      const last = own.findLast((header) => header.dataset.column);
      if (last) widths.set(last, `calc(${widths.get(last)} - var(--rc-taken))`);
      measured.current = {
        columns,
        frame,
        room: scroller.scrollWidth > scroller.clientWidth ? undefined : scroller.clientWidth,
      };
      for (const header of headers) header.style.setProperty('--rc-held', widths.get(header) ?? '');
      table.style.setProperty('--rc-taken', '0px');
      table.setAttribute('data-held', '');
      scroller.scrollLeft = scrollLeft;
    };
    const widen = (): void => {
      const cut = [...table.querySelectorAll<HTMLTableCellElement>(NEVER_CUT)].filter(
        (cell) => cell.scrollWidth > cell.clientWidth,
      );
      const needs = cut
        .map((cell) => [headers[cell.cellIndex], cell.scrollWidth + 16] as const)
        .sort((a, b) => a[1] - b[1]);
      for (const [header, width] of needs) header?.style.setProperty('--rc-held', `${width}px`);
    };
    hold();
    widen();
    let frame = 0;
    // A change of size inside an observer's call is reported as an error.
    const resizes = new ResizeObserver(() => {
      frame = requestAnimationFrame(hold);
    });
    resizes.observe(scroller);
    const changes = new MutationObserver(widen);
    changes.observe(table, { childList: true, characterData: true, subtree: true });
    document.fonts?.addEventListener('loadingdone', hold);
    return () => {
      cancelAnimationFrame(frame);
      resizes.disconnect();
      changes.disconnect();
      document.fonts?.removeEventListener('loadingdone', hold);
    };
  }, [scroller, cells, labels, hasRows]);
}

/** A dialog may still be scaled by its animation, which the computed width ignores. */
function widthOf(header: HTMLElement): number {
  return Number.parseFloat(getComputedStyle(header).width);
}
