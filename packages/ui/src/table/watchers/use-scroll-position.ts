import { useLayoutEffect, useRef } from 'react';
import { historyEntry } from '../../base/values/history-entry.ts';
import { isEqual } from '../../base/values/is-equal.ts';
import { toJson } from '../../base/values/to-json.ts';

const STORED = 'rowcall:scroll';
const MOST_STORED = 50;

/** In pixels: about twenty pages. A list that grows is not read again any further than this. */
const DEEPEST = 20_000;

type Position = [place: string, top: number, left: number];

/**
 * Other rows are read from their first, once they are there. Back and a reload return to where the rows were left: a browser
 * does that for the page, but not for a region that is drawn anew. `shown` is the state of the rows on show, and a list that
 * `canGrow` loads more at its end.
 */
export function useScrollPosition(
  scroller: HTMLElement,
  name: string,
  shown: object | undefined,
  canGrow: boolean,
): void {
  const last = useRef<object>(undefined);
  /** Where the list has yet to grow to. */
  const wanted = useRef<number>(undefined);
  useLayoutEffect(() => {
    if (!shown) return;
    const place = (): string | undefined => historyEntry() && `${historyEntry()} ${name} ${toJson(shown)}`;
    if (!isEqual(last.current, shown)) {
      const [, top, left] = readPositions().find(([one]) => one === place()) ?? [];
      wanted.current = top !== undefined && top <= DEEPEST ? top : undefined;
      if (top !== undefined && (top <= DEEPEST || top < scroller.scrollHeight)) scroller.scrollTo({ top, left });
      else if (last.current) showFirstRow(scroller);
    }
    last.current = shown;

    const goOn = (): void => {
      if (wanted.current !== undefined) scroller.scrollTo({ top: wanted.current });
      if (!canGrow || scroller.scrollTop >= (wanted.current ?? 0) - 1) wanted.current = undefined;
    };
    const growth = new ResizeObserver(goOn);
    growth.observe(scroller.firstElementChild ?? scroller);

    const listening = new AbortController();
    const on = (type: string, listener: () => void): void =>
      scroller.addEventListener(type, listener, { signal: listening.signal, passive: true });
    for (const type of ['wheel', 'pointerdown', 'keydown'])
      on(type, () => {
        wanted.current = undefined;
      });
    on('scrollend', () => {
      const here = place();
      if (here && wanted.current === undefined) writePosition([here, scroller.scrollTop, scroller.scrollLeft]);
    });
    return () => {
      growth.disconnect();
      listening.abort();
    };
  }, [scroller, name, shown, canGrow]);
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

function writePosition(position: Position): void {
  const others = readPositions().filter(([place]) => place !== position[0]);
  try {
    sessionStorage.setItem(STORED, JSON.stringify([position, ...others].slice(0, MOST_STORED)));
  } catch {
    // Storage may be full or switched off.
  }
}
