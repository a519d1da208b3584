import { useLayoutEffect } from 'react';
import type { Cells } from '../../features/columns/place-cells.ts';

/** Tells the stylesheet while every column that has summaries is scrolled out of view. */
export function useSummariesInView(scroller: HTMLElement, cells: Cells): void {
  useLayoutEffect(() => {
    const headers = scroller.querySelectorAll(':scope > table > thead th[data-column]');
    const inView = new Set<Element>();
    const observer = new IntersectionObserver(
      (entries) => {
        for (const { target, intersectionRatio } of entries)
          inView[intersectionRatio >= 0.5 ? 'add' : 'delete'](target);
        scroller.toggleAttribute('data-summaries-away', inView.size === 0);
      },
      { root: scroller, threshold: 0.5 },
    );
    for (const [index, header] of headers.entries())
      if (cells.columns[index]?.column.summaries.length) observer.observe(header);
    return () => observer.disconnect();
  }, [scroller, cells]);
}
