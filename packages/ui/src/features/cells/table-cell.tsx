'use client';

import type { AnyRow, ColumnDescription } from '@rowcall/tables/protocol';
import type { Cell } from '@tanstack/react-table';
import type { ReactNode } from 'react';
import type { Keyed } from '../../base/values/row-id.ts';
import type { Features } from '../../model/instance/features.ts';
import { CellContent } from './cell-content.tsx';

/**
 * A cell of `table.instance` as its definition asks for it, with its formats, badges and links, for markup of your own.
 * @example
 * row.getVisibleCells().map((cell) => <td key={cell.id}><TableCell cell={cell} /></td>)
 */
export function TableCell<Row extends Keyed>({
  cell,
}: {
  /** A cell of the model's `instance`. */
  cell: Cell<Features, Row, unknown>;
}): ReactNode {
  const column = cell.column.columnDef.meta as ColumnDescription;
  const row = cell.row.original as AnyRow;
  const { name, displays } = column;
  const timeZone = cell.table.options.meta?.settings.timeZone ?? 'UTC';
  return (
    <CellContent
      cell={{ row, rowIndex: cell.row.index, name, value: row[name], column, displays }}
      timeZone={timeZone}
    />
  );
}
