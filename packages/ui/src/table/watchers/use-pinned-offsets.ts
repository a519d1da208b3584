import { useLayoutEffect } from 'react';
import type { Cells } from '../../features/columns/place-cells.ts';

/** Past this share of the width, pinned columns would leave too little room to read the others. */
const MAX_PINNED_SHARE = 0.7;

/** Tells each pinned cell how far from its edge to stick. Widths follow the content, so they have to be measured. */
export function usePinnedOffsets(scroller: HTMLElement, cells: Cells): void {
  useLayoutEffect(() => {
    const table = scroller.querySelector('table');
    if (!table || cells.count === 0) return;
    const headers = [...(table.querySelector('tr')?.children ?? [])];
    const measure = (): void => {
      const widths = headers.map((header) =>
        getComputedStyle(header).position === 'static' ? 0 : header.getBoundingClientRect().width,
      );
      const stack = (side: string, outermostFirst: readonly Element[]): number => {
        let offset = 0;
        for (const header of outermostFirst.filter((one) => one.getAttribute('data-pinned') === side)) {
          const position = headers.indexOf(header);
          table.style.setProperty(`--rc-offset-${position}`, `${offset}px`);
          offset += widths[position] ?? 0;
        }
        scroller.style.setProperty(`--rc-pinned-${side}`, `${offset}px`);
        return offset;
      };
      const pinned = stack('start', headers) + stack('end', headers.toReversed());
      scroller.toggleAttribute('data-crowded', pinned > scroller.clientWidth * MAX_PINNED_SHARE);
    };
    measure();
    const observer = new ResizeObserver(measure);
    for (const element of [scroller, ...headers.filter((one) => one.hasAttribute('data-pinned'))])
      observer.observe(element);
    return () => observer.disconnect();
  }, [scroller, cells]);
}
