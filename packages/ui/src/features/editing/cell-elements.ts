import { rowId } from '../../base/values/row-id.ts';
import type { CellAt } from '../../model/edits/edit-types.ts';

/** Where the focus goes when an editor closes. */
export type Move = 'stay' | 'up' | 'down' | 'next' | 'previous';

function editableCells(scroller: HTMLElement): HTMLElement[] {
  return [...scroller.querySelectorAll<HTMLElement>(':scope > table > tbody > tr > [data-editable]')];
}

export function elementOf(scroller: HTMLElement, { row, column }: CellAt): HTMLElement | undefined {
  const id = rowId(row);
  return editableCells(scroller).find(
    (cell) => cell.dataset.editable === column.id && cell.parentElement?.dataset.row === id,
  );
}

/** Up and down pass the rows of groups and details. Sideways, only editable cells are stops, and rows wrap around. */
export function neighbourOf(scroller: HTMLElement, cell: HTMLElement, move: Move): HTMLElement {
  if (move === 'stay') return cell;
  const cells =
    move === 'next' || move === 'previous'
      ? editableCells(scroller)
      : [...scroller.querySelectorAll<HTMLElement>(':scope > table > tbody > [data-row] > td')].filter(
          (other) => other.dataset.column === cell.dataset.column,
        );
  return cells[cells.indexOf(cell) + (move === 'next' || move === 'down' ? 1 : -1)] ?? cell;
}

/** The cell itself takes the focus, and not a link in it, so that Enter edits. */
export function focusCell(cell: HTMLElement): void {
  cell.tabIndex = -1;
  cell.focus({ preventScroll: true });
  cell.scrollIntoView?.({ block: 'nearest', inline: 'nearest' });
}
