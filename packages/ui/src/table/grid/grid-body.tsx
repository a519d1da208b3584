import type { AnyRow } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import { hasEqualEntries, isEqual } from '../../base/values/is-equal.ts';
import { rowId } from '../../base/values/row-id.ts';
import { toJson } from '../../base/values/to-json.ts';
import { useLastDefined } from '../../base/values/use-last-defined.ts';
import { useStable, useStableCallback } from '../../base/values/use-stable.ts';
import type { Cells } from '../../features/columns/place-cells.ts';
import type { EditingCode } from '../../features/editing/editing-code.ts';
import { rowsOnShow } from '../../model/rows-on-show.ts';
import type { PartProps } from '../../model/table-model.ts';
import { instanceOf } from '../../model/table-model.ts';
import { BodyRow } from './body-row.tsx';
import type { GroupParts } from './group-parts.ts';
import type { CellOverrides, RowOverrides } from './override-types.ts';
import { VirtualBody } from './virtual-body.tsx';

interface GridBodyProps extends PartProps<AnyRow>, CellOverrides<AnyRow>, RowOverrides<AnyRow> {
  cells: Cells;
  timeZone: string;
  /** Of the rows whose details are open. */
  expanded: readonly number[];
  scroller: HTMLElement | null;
  /** Given while groups are on show. */
  parts: GroupParts | undefined;
  editing: EditingCode | undefined;
}

export function GridBody(props: GridBodyProps): ReactNode {
  const { table, cells, timeZone, expanded, scroller, renderCell, renderRow, renderDetail, rowClassName, actions } =
    props;
  const { selection, paging } = table;
  const rows = rowsOnShow(table);
  const onExpand = useStableCallback((row: AnyRow) => instanceOf(table).getRow(rowId(row)).toggleExpanded());
  const cellRenderers = useStable(props.cellRenderers ?? {}, hasEqualEntries);
  const onRowClick = useStableCallback(props.onRowClick);
  const onToggle = useStableCallback((row: AnyRow, column: number, range: boolean) =>
    selection.toggle(row, { column, range: range ? rows : undefined }),
  );
  // Another list starts without the window and the heights of the last.
  const shown = useLastDefined(useStable(table.isOutdated ? undefined : table.state, isEqual));
  const list = toJson({ ...shown, openGroups: undefined });
  const isVirtual = paging.mode === 'infinite';
  const drawRow = (row: AnyRow, rowIndex: number, place?: { level: number; position?: number }): ReactNode => (
    <BodyRow
      key={rowId(row)}
      {...{ row, rowIndex, cells, timeZone, selection, onToggle, cellRenderers, renderCell, renderRow, actions }}
      position={
        isVirtual ? (place?.position ?? rowIndex + 2 + expanded.filter((index) => index < rowIndex).length) : undefined
      }
      editing={props.editing}
      marks={table['~edits']?.marksOf(row)}
      level={place?.level}
      hasDetails={renderDetail !== undefined}
      className={rowClassName?.(row, rowIndex) || undefined}
      onRowClick={props.onRowClick && onRowClick}
      renderDetail={expanded.includes(rowIndex) ? renderDetail : undefined}
      onExpand={onExpand}
    />
  );
  if (props.parts) {
    const key = isVirtual ? list : undefined;
    return <props.parts.GroupedBody key={key} {...{ table, cells, timeZone, expanded, scroller, drawRow }} />;
  }
  if (!isVirtual || rows.length === 0) return <tbody>{rows.map((row, index) => drawRow(row, index))}</tbody>;
  return (
    <VirtualBody
      key={list}
      {...{ scroller, rows, cells, drawRow }}
      onNearEnd={() => table.hasMore && table.loadMore()}
    />
  );
}
