import { useLayoutEffect, useRef } from 'react';
import { isEqual } from '../../base/values/is-equal.ts';
import { toJson } from '../../base/values/to-json.ts';

const STORED = 'rowcall:scroll';
const MOST_STORED = 50;

type Position = [place: string, top: number, left: number];

/**
 * Other rows are read from their first, once they are there. Back and a reload return to where the rows were left: a browser
 * does that for the page, but not for a region that is drawn anew. `shown` is the state of the rows on show.
 */
export function useScrollPosition(scroller: HTMLElement, name: string, shown: object | undefined): void {
  const last = useRef(shown);
  const restoredIn = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    if (!shown) return;
    const place = (): string | undefined => {
      const entry = (window as { navigation?: { currentEntry?: { key: string } } }).navigation?.currentEntry;
      return entry && `${entry.key} ${name} ${toJson(shown)}`;
    };
    const isOther = last.current !== undefined && !isEqual(last.current, shown);
    if (isOther || restoredIn.current !== scroller) {
      const [, top, left] = readPositions().find(([one]) => one === place()) ?? [];
      if (top !== undefined) scroller.scrollTo({ top, left });
      else if (isOther) showFirstRow(scroller);
    }
    [last.current, restoredIn.current] = [shown, scroller];
    const remember = (): void => {
      const here = place();
      if (!here) return;
      const others = readPositions().filter(([one]) => one !== here);
      try {
        sessionStorage.setItem(
          STORED,
          JSON.stringify([[here, scroller.scrollTop, scroller.scrollLeft], ...others].slice(0, MOST_STORED)),
        );
      } catch {
        // Storage may be full or switched off.
      }
    };
    scroller.addEventListener('scrollend', remember);
    return () => scroller.removeEventListener('scrollend', remember);
  }, [scroller, name, shown]);
}

function showFirstRow(scroller: HTMLElement): void {
  scroller.scrollTo({ top: 0 });
  const { top, bottom } = scroller.getBoundingClientRect();
  const covered = Number.parseFloat(getComputedStyle(scroller).scrollMarginTop) || 0;
  // A table that is out of view has not been changed by the person looking at it.
  if (top < covered && (bottom > 0 || scroller.closest('.rc-root')?.contains(document.activeElement)))
    scroller.scrollIntoView({ block: 'start', behavior: 'instant' });
}

function readPositions(): Position[] {
  try {
    return [...JSON.parse(sessionStorage.getItem(STORED) ?? '[]')].filter(Array.isArray) as Position[];
  } catch {
    return [];
  }
}
