import type { AnyRow, ColumnDescription, ColumnLayout } from '@rowcall/tables/protocol';
import type { ColumnName } from '../../base/provider/renderer-types.ts';
import { lookUp } from '../../base/values/look-up.ts';

export type Side = 'start' | 'end';

/** Which columns show until the person chooses. Neither list can show a column that the definition hides. */
export interface ColumnChoice<Row = AnyRow> {
  /** Shows these columns and no others. Default: those that the definition shows. */
  visibleColumns?: readonly ColumnName<Row>[];
  /** Hides these columns, even if `visibleColumns` names them. */
  hiddenColumns?: readonly ColumnName<Row>[];
}

export interface ArrangedColumn {
  column: ColumnDescription;
  visible: boolean;
  pinned: Side | undefined;
  /** In pixels; `undefined` is as wide as the content needs. */
  width: number | undefined;
}

interface Arrangeable {
  description: { columns: readonly ColumnDescription[] } | undefined;
  layout: ColumnLayout;
}

/**
 * The columns that a table draws, in their order: by the person's layout, then `choice`, then the definition.
 *
 * @example
 * const headings = drawnColumns(table).map((column) => column.label);
 */
export function drawnColumns(table: Arrangeable, choice?: ColumnChoice): ColumnDescription[] {
  return arrangeColumns(table, choice).flatMap(({ column, visible }) => (visible ? column : []));
}

/** Every column that may be shown, in order. At least one is visible. */
export function arrangeColumns({ description, layout }: Arrangeable, choice: ColumnChoice = {}): ArrangedColumn[] {
  const { visibleColumns, hiddenColumns } = choice;
  const showable = showableColumns(description);
  const byDefault = ({ name, visibility }: ColumnDescription): boolean =>
    !hiddenColumns?.includes(name) && (visibleColumns?.includes(name) ?? visibility === 'shown');
  const arranged = inOrder(showable, layout.order).map((column) => ({
    column,
    visible: lookUp(layout.visibility, column.name) ?? byDefault(column),
    pinned: lookUp(layout.pinned, column.name),
    width: lookUp(layout.widths, column.name),
  }));
  // The only column that a stored layout showed may since have been removed.
  const spare = arranged.some(({ visible }) => visible) ? undefined : (showable.find(byDefault) ?? showable[0]);
  return ['start', undefined, 'end']
    .flatMap((side) => arranged.filter(({ pinned }) => pinned === side))
    .map((one) => (one.column === spare ? { ...one, visible: true } : one));
}

export function showableColumns(description: Arrangeable['description']): ColumnDescription[] {
  return (description?.columns ?? []).filter(({ visibility }) => visibility !== 'hidden');
}

/** A column that `order` does not name, such as a new one, follows the column before it in the definition. */
export function inOrder(columns: readonly ColumnDescription[], order: readonly string[] = []): ColumnDescription[] {
  const ordered = [...new Set(order)].flatMap((name) => columns.find((column) => column.name === name) ?? []);
  let position = 0;
  for (const column of columns) {
    if (!ordered.includes(column)) ordered.splice(position, 0, column);
    position = ordered.indexOf(column) + 1;
  }
  return ordered;
}
