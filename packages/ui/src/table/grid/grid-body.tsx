import type { AnyRow } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import { hasEqualEntries } from '../../base/values/is-equal.ts';
import { rowId } from '../../base/values/row-id.ts';
import { useStable, useStableCallback } from '../../base/values/use-stable.ts';
import type { PartProps } from '../../model/table-model.ts';
import { BodyRow } from './body-row.tsx';
import type { CellOverrides, RowOverrides } from './override-types.ts';
import type { Cells } from './place-cells.ts';
import type { Expansion } from './use-expansion.ts';
import { VirtualBody } from './virtual-body.tsx';

interface GridBodyProps extends PartProps<AnyRow>, CellOverrides<AnyRow>, RowOverrides<AnyRow> {
  cells: Cells;
  timeZone: string;
  expansion: Expansion;
  scroller: HTMLElement | null;
}

export function GridBody(props: GridBodyProps): ReactNode {
  const { table, cells, timeZone, expansion, scroller, renderCell, renderRow, renderDetail, rowClassName, actions } =
    props;
  const { selection, status, paging } = table;
  const rows = status === 'error' ? [] : table.rows;
  const cellRenderers = useStable(props.cellRenderers ?? {}, hasEqualEntries);
  const onRowClick = useStableCallback(props.onRowClick);
  const onToggle = useStableCallback((row: AnyRow, column: number, range: boolean) =>
    selection.toggle(row, { column, range: range ? rows : undefined }),
  );
  const isVirtual = paging.mode === 'infinite';
  const drawRow = (row: AnyRow, rowIndex: number): ReactNode => (
    <BodyRow
      key={rowId(row)}
      {...{ row, rowIndex, cells, timeZone, selection, onToggle, cellRenderers, renderCell, renderRow, actions }}
      position={isVirtual ? rowIndex + 2 + expansion.indexes.filter((index) => index < rowIndex).length : undefined}
      className={rowClassName?.(row, rowIndex) || undefined}
      onRowClick={props.onRowClick && onRowClick}
      renderDetail={expansion.indexes.includes(rowIndex) ? renderDetail : undefined}
      onExpand={expansion.toggle}
    />
  );
  if (!isVirtual || rows.length === 0) return <tbody>{rows.map(drawRow)}</tbody>;
  return <VirtualBody {...{ scroller, rows, cells, drawRow }} onNearEnd={() => table.hasMore && table.loadMore()} />;
}
