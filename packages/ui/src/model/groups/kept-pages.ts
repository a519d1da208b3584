import { historyEntry } from '../../base/values/history-entry.ts';

const STORED = 'rowcall:group-pages';
const MOST_STORED = 20;

type Pages = Record<string, number>;

/** The pages that the groups of `list` were left on in this history entry, for Back and a reload. */
export function recallPages(list: string): Pages | undefined {
  return readAll().find(([place]) => place === placeOf(list))?.[1];
}

/** An infinite table's own number of pages is left out, since all of them would be asked for at once. */
export function keepPages(list: string, { '': _, ...pages }: Pages): void {
  const here = placeOf(list);
  if (!here) return;
  const others = readAll().filter(([place]) => place !== here);
  try {
    sessionStorage.setItem(STORED, JSON.stringify([[here, pages], ...others].slice(0, MOST_STORED)));
  } catch {
    // Storage may be full or switched off.
  }
}

function placeOf(list: string): string | undefined {
  return historyEntry() && `${historyEntry()} ${list}`;
}

function readAll(): [place: string, pages: Pages][] {
  try {
    return [...JSON.parse(sessionStorage.getItem(STORED) ?? '[]')].filter(Array.isArray) as [string, Pages][];
  } catch {
    return [];
  }
}
