import type { AnyRow, ColumnDescription } from '@rowcall/tables/protocol';
import { isEditable } from '../../model/edits/cell-values.ts';
import type { Area, Sheet } from './cell-range.ts';
import type { CopiedCell } from './copied-cell.ts';

export interface PlannedCell {
  row: AnyRow;
  column: ColumnDescription;
  text: string;
  /** The related row that `text` names, where that is known. */
  key?: unknown;
}

/** What a paste, a fill or a clearing would write, and all that it would leave out. */
export interface Plan {
  cells: PlannedCell[];
  area: Area;
  /** The column of each cell that cannot be edited. */
  locked: ColumnDescription[];
  rowsOver: number;
  columnsOver: number;
  /** Whether the rows end with their group, and not with the table. */
  endsWithGroup: boolean;
}

type Block = readonly (readonly CopiedCell[])[];

/** As in a spreadsheet, a block is repeated over a selection that is a multiple of it, and otherwise keeps its own size. */
export function planPaste(sheet: Sheet, selected: Area, block: Block): Plan {
  const height = block.length;
  const width = block.reduce((widest, row) => Math.max(widest, row.length), 0);
  const lastRow = selected.rows.at(-1) ?? 0;
  const group = sheet.groupOf(sheet.ids[lastRow] ?? '');
  // Between two groups lie rows that are not on show, so a paste goes on to the next only if that was selected.
  const groupEnd = sheet.ids.findIndex((id, index) => index > lastRow && sheet.groupOf(id) !== group);
  const rows = cover(selected.rows, height, groupEnd < 0 ? sheet.rows.length : groupEnd);
  const columns = cover(selected.columns, width, sheet.columns.length);
  return {
    ...planCells(sheet, { rows, columns }, (row, column) => block[row % height]?.[column % width]),
    rowsOver: Math.max(0, height - rows.length),
    columnsOver: Math.max(0, width - columns.length),
    endsWithGroup: group !== undefined,
  };
}

/** Gives each cell of an area what `source` has for its place in the area. A cell for which it has nothing is left alone. */
export function planCells(
  sheet: Sheet,
  area: Area,
  source: (row: number, column: number) => CopiedCell | undefined,
): Plan {
  const plan: Plan = { cells: [], area, locked: [], rowsOver: 0, columnsOver: 0, endsWithGroup: false };
  for (const [down, rowIndex] of area.rows.entries()) {
    for (const [across, columnIndex] of area.columns.entries()) {
      const [row, column, cell] = [sheet.rows[rowIndex], sheet.columns[columnIndex], source(down, across)];
      if (!row || !column || !cell) continue;
      const text = (column.editing?.type === 'dateTime' && cell.instant) || cell.text;
      const known = cell.related?.column === column.id && { key: cell.related.key };
      if (isEditable({ row, column })) plan.cells.push({ row, column, text, ...known });
      else plan.locked.push(column);
    }
  }
  return plan;
}

/** The places that `length` items take, from the start of `selected` and before `end`. */
function cover(selected: readonly number[], length: number, end: number): readonly number[] {
  if (selected.length % length === 0) return selected;
  const places = selected.slice(0, length);
  for (let next = (places.at(-1) ?? 0) + 1; places.length < length && next < end; next++) places.push(next);
  return places;
}
