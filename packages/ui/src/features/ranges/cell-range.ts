import type { AnyRow, ColumnDescription } from '@rowcall/tables/protocol';

/** The cells on show, drawn or not. */
export interface Sheet {
  rows: readonly AnyRow[];
  /** The `rowId` of each row. */
  ids: readonly string[];
  columns: readonly ColumnDescription[];
  /** The same for the rows of one group. */
  groupOf(id: string): string | undefined;
}

/** A cell, by its row's id and its column's name. */
export interface Address {
  row: string;
  column: string;
}

/**
 * It lists its rows, and not only its corners: after a refresh other rows may lie between those, which the person never
 * selected.
 */
export interface CellRange {
  /** Where it started, which keeps the focus. */
  anchor: Address;
  /** The opposite corner, which moves. */
  head: Address;
  rows: ReadonlySet<string>;
  columns: ReadonlySet<string>;
}

/** Places in a sheet's rows and columns, in order. */
export interface Area {
  rows: readonly number[];
  columns: readonly number[];
}

/** `undefined` if the cell is not on show. */
export function placeOf(sheet: Sheet, address: Address): { row: number; column: number } | undefined {
  const row = sheet.ids.indexOf(address.row);
  const column = sheet.columns.findIndex(({ name }) => name === address.column);
  return row < 0 || column < 0 ? undefined : { row, column };
}

/** The cell at a place or, past an edge, the last one before it. */
export function addressAt({ ids, columns }: Sheet, row: number, column: number): Address {
  const within = <Item>(items: readonly Item[], at: number): Item | undefined =>
    items[Math.max(0, Math.min(items.length - 1, at))];
  return { row: within(ids, row) ?? '', column: within(columns, column)?.name ?? '' };
}

export function isSameCell(a: Address | undefined, b: Address | undefined): boolean {
  return a?.row === b?.row && a?.column === b?.column;
}

export function rangeBetween(sheet: Sheet, anchor: Address, head: Address): CellRange | undefined {
  const [from, to] = [placeOf(sheet, anchor), placeOf(sheet, head)];
  if (!from || !to) return undefined;
  const between = <Item>(items: readonly Item[], a: number, b: number): Item[] =>
    items.slice(Math.min(a, b), Math.max(a, b) + 1);
  return {
    anchor,
    head,
    rows: new Set(between(sheet.ids, from.row, to.row)),
    columns: new Set(between(sheet.columns, from.column, to.column).map(({ name }) => name)),
  };
}

/** What is still on show of a range; `undefined` if nothing is. */
export function areaOf(sheet: Sheet, range: CellRange | undefined): Area | undefined {
  if (!range) return undefined;
  const rows = sheet.ids.flatMap((id, index) => (range.rows.has(id) ? index : []));
  const columns = sheet.columns.flatMap(({ name }, index) => (range.columns.has(name) ? index : []));
  return rows.length > 0 && columns.length > 0 ? { rows, columns } : undefined;
}

export function sizeOf({ rows, columns }: Area): number {
  return rows.length * columns.length;
}

/** The range from the first cell of an area to its last, with only the area's own rows. */
export function rangeOver(sheet: Sheet, { rows, columns }: Area): CellRange {
  return {
    anchor: addressAt(sheet, rows[0] ?? 0, columns[0] ?? 0),
    head: addressAt(sheet, rows.at(-1) ?? 0, columns.at(-1) ?? 0),
    rows: new Set(rows.flatMap((row) => sheet.ids[row] ?? [])),
    columns: new Set(columns.flatMap((column) => sheet.columns[column]?.name ?? [])),
  };
}
