import { isEqual } from '../../base/values/is-equal.ts';
import { rowId } from '../../base/values/row-id.ts';
import type { CellAt, CellValue, Change, Seen } from './edit-types.ts';

export function cellId({ row, column }: CellAt): string {
  return `${column.id}\0${rowId(row)}`;
}

export function isEditable({ row, column }: CellAt): boolean {
  return column.editing !== undefined && row._editable?.includes(column.id) === true;
}

/** What the server last said that the cell holds. */
export function savedValue({ row, column }: CellAt): CellValue {
  const cell = row[column.name] ?? null;
  return { value: row._stored && Object.hasOwn(row._stored, column.id) ? row._stored[column.id] : cell, cell };
}

/** What the cell must hold for a change to be saved. An own change that was seen counts only if it has been saved since. */
export function expectedValue(seen: Seen): CellValue {
  let at = seen;
  while (at.unsaved && !at.unsaved.saved) at = at.unsaved.seen;
  return at.unsaved?.saved ?? { value: at.value, cell: at.cell };
}

/** Whether the value is of the type of the column's cells, so that the app's renderers can be given it. */
export function fitsCell(change: Change): boolean {
  const { value, cell } = savedValue(change);
  return change.text === undefined && change.value !== null && value !== null && isEqual(value, cell);
}
