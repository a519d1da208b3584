import { useLayoutEffect, useRef } from 'react';
import type { Cells } from '../../features/columns/place-cells.ts';

/** A figure that is cut could be misread, and a button that is cut cannot be pressed. */
const NEVER_CUT =
  'td:is([data-kind~="number"], [data-kind~="date"], [data-kind~="dateTime"], [data-fit], .rc-row-actions):not([data-sized])';

/**
 * The browser sizes the columns for the first rows, also in the server's HTML. This keeps those widths for all later rows,
 * until other columns are shown or the frame's width changes. `labels` are those of the headers.
 */
export function useHeldWidths(scroller: HTMLElement, cells: Cells, labels: string, hasRows: boolean): void {
  const measuredFor = useRef('');
  useLayoutEffect(() => {
    const table = scroller.querySelector('table');
    if (!table) return;
    const headers = [...(table.querySelector('tr')?.children ?? [])] as HTMLElement[];
    const hold = (): void => {
      const frame = `${scroller.dataset.scroll === 'self' ? scroller.offsetWidth : innerWidth} ${document.fonts?.status} ${cells.count} ${labels}`;
      const isMissing = (header: HTMLElement): boolean =>
        !('sized' in header.dataset) && !header.style.getPropertyValue('--rc-held');
      if (frame === measuredFor.current && !headers.some(isMissing)) return;
      const { scrollLeft } = scroller;
      table.removeAttribute('data-held');
      // A frame that is not displayed, or a header alone, says nothing about the rows.
      measuredFor.current = hasRows && scroller.offsetWidth > 0 ? frame : '';
      if (!measuredFor.current) return;
      const widths = headers.map((header) => ('sized' in header.dataset ? '' : `${widthOf(header)}px`));
      for (const [index, header] of headers.entries()) header.style.setProperty('--rc-held', widths[index] ?? '');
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
