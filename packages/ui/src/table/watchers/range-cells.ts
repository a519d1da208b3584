import { type Address, placeOf } from '../../features/ranges/cell-range.ts';
import type { RangeState, RangeStore } from '../../features/ranges/range-store.ts';
import { showCell } from './cell-stops.ts';

const ROWS = ':scope > table > tbody > .rc-row[data-row]';

/** The cell of this grid that holds an element. That of a table inside a cell or a detail is none. */
export function cellAround(scroller: HTMLElement, target: EventTarget | null | undefined): HTMLElement | undefined {
  const cell = target instanceof Element ? target.closest<HTMLElement>('.rc-row[data-row] > td[data-column]') : null;
  return cell && (target as Element).closest('.rc-scroller') === scroller ? cell : undefined;
}

export function addressOf(cell: HTMLElement | undefined): Address | undefined {
  return cell && { row: cell.parentElement?.dataset.row ?? '', column: cell.dataset.column ?? '' };
}

export function drawnRows(scroller: HTMLElement): HTMLElement[] {
  return [...scroller.querySelectorAll<HTMLElement>(ROWS)];
}

export function cellsOf(row: Element | undefined): HTMLElement[] {
  return [...(row?.children ?? [])].filter((cell): cell is HTMLElement => cell.hasAttribute('data-column'));
}

/** `undefined` if its row is not drawn. */
export function cellAt(scroller: HTMLElement, { row, column }: Address): HTMLElement | undefined {
  const cells = cellsOf(drawnRows(scroller).find((one) => one.dataset.row === row));
  return cells.find((cell) => cell.dataset.column === column);
}

/** Marks the range's cells for the stylesheet and for screen readers, also those that are drawn later. */
export function watchRangeMarks(scroller: HTMLElement, store: RangeStore, signal: AbortSignal): void {
  let isMarked = false;
  const mark = (): void => {
    const state = store.get();
    if (state.range || isMarked) markCells(scroller, state);
    isMarked = state.range !== undefined;
  };
  const changes = new MutationObserver(mark);
  changes.observe(scroller, { childList: true, subtree: true });
  const unsubscribe = store.subscribe(mark);
  signal.addEventListener('abort', () => {
    changes.disconnect();
    unsubscribe();
  });
}

function markCells(scroller: HTMLElement, { sheet, range }: RangeState): void {
  const table = scroller.querySelector('table');
  // Only the cells of a grid can be selected. Without a range it is a table again, which is easier to read.
  if (table && range && !table.hasAttribute('role')) {
    table.setAttribute('role', 'grid');
    table.setAttribute('data-range-role', '');
  } else if (!range && table?.hasAttribute('data-range-role')) {
    table.removeAttribute('data-range-role');
    // Groups or editors may have arrived meanwhile, with a role of their own.
    if (table.getAttribute('role') === 'grid' && !table.querySelector('td[aria-readonly]'))
      table.removeAttribute('role');
  }
  if (table) setAttribute(table, 'aria-multiselectable', range && 'true');
  const places = new Map(range && sheet.ids.map((id, index) => [id, index]));
  for (const row of drawnRows(scroller)) {
    const place = places.get(row.dataset.row ?? '') ?? Number.NaN;
    const cells = cellsOf(row);
    const hasRow = (offset: number): boolean => range?.rows.has(sheet.ids[place + offset] ?? '') === true;
    const hasColumn = (index: number): boolean => range?.columns.has(cells[index]?.dataset.column ?? '') === true;
    for (const [index, cell] of cells.entries()) {
      const isIn = hasRow(0) && hasColumn(index);
      const edges = isIn && [
        !hasRow(-1) && 'top',
        !hasRow(1) && 'bottom',
        !hasColumn(index - 1) && 'start',
        !hasColumn(index + 1) && 'end',
      ];
      setAttribute(cell, 'data-range', edges ? edges.filter(Boolean).join(' ') : undefined);
      setAttribute(cell, 'aria-selected', isIn ? 'true' : undefined);
    }
  }
}

function setAttribute(element: Element, name: string, value: string | undefined): void {
  if (value === undefined) element.removeAttribute(name);
  else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

/** Scrolls to the moving corner. In a windowed list it goes to about that place, until the row is drawn. */
export function showHead(scroller: HTMLElement, store: RangeStore, tries = 20): void {
  const { sheet, range } = store.get();
  const place = range && placeOf(sheet, range.head);
  if (!range || !place || tries === 0) return;
  const cell = cellAt(scroller, range.head);
  if (cell) {
    showCell(cell);
    return;
  }
  const distance = (row: HTMLElement): number => place.row - sheet.ids.indexOf(row.dataset.row ?? '');
  const [nearest] = drawnRows(scroller).sort((a, b) => Math.abs(distance(a)) - Math.abs(distance(b)));
  if (!nearest) return;
  const { top, height } = nearest.getBoundingClientRect();
  scroller.scrollTop +=
    top + distance(nearest) * height - scroller.getBoundingClientRect().top - scroller.clientHeight / 2;
  requestAnimationFrame(() => store.get().range === range && showHead(scroller, store, tries - 1));
}
