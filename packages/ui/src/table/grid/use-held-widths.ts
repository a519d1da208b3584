import { useLayoutEffect } from 'react';
import type { Cells } from './place-cells.ts';

/** Steadies the columns' widths, which would otherwise follow the rows in view. */
export function useHeldWidths(scroller: HTMLElement, cells: Cells, view: object | undefined): void {
  useLayoutEffect(() => {
    if (cells.count === 0) return;
    const headers = noteWidths(scroller, '--rc-held');
    return () => {
      for (const { style } of headers) for (const name of ['--rc-held', '--rc-widest']) style.removeProperty(name);
    };
  }, [scroller, cells]);
  useLayoutEffect(() => {
    // With no room to spare a preferred width counts for nothing, so a column is kept from narrowing instead.
    if (view && scroller.scrollWidth > scroller.clientWidth) noteWidths(scroller, '--rc-widest');
  }, [scroller, view]);
}

function noteWidths(scroller: HTMLElement, variable: string): HTMLElement[] {
  const headers = [...(scroller.querySelector('tr')?.querySelectorAll('th') ?? [])];
  const measured = headers.map((header) => [header, header.getBoundingClientRect().width] as const);
  for (const [header, width] of measured) if (width > 0) header.style.setProperty(variable, `${width}px`);
  return headers;
}
