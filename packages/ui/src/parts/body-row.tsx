import type { AnyRow, CheckboxColumn, ColumnDescription } from '@rowcall/tables/protocol';
import { memo, type NamedExoticComponent, type ReactNode } from 'react';
import { ActionList } from '../actions/action-list.tsx';
import { CellContent } from '../cells/cell-content.tsx';
import type { CellOverrides, RowOverrides } from '../overrides/override-types.ts';
import { Render } from '../overrides/render.tsx';
import { rowActivation } from '../overrides/row-activation.ts';
import { lookUp } from '../provider/look-up.ts';
import { RowCheckbox } from '../selection/checkboxes.tsx';
import type { SelectionStore } from '../selection/selection-store.ts';
import { columnAttributes } from './column-attributes.ts';

interface BodyRowProps extends CellOverrides<AnyRow>, Omit<RowOverrides<AnyRow>, 'rowClassName'> {
  row: AnyRow;
  rowIndex: number;
  columns: readonly ColumnDescription[];
  timeZone: string;
  className: string | undefined;
  checkboxes: readonly CheckboxColumn[];
  selection: SelectionStore;
  onToggle(row: AnyRow, column: number, range: boolean): void;
  hasActions: boolean;
}

/** Takes plain data rather than the table, so that it is drawn again only when its own row or a renderer changes. */
export const BodyRow: NamedExoticComponent<BodyRowProps> = memo(function BodyRow(props) {
  const {
    row,
    rowIndex,
    columns,
    className,
    renderRow,
    onRowClick,
    checkboxes,
    selection,
    onToggle,
    hasActions,
    actions,
  } = props;
  const children = (
    <tr className={className} {...(onRowClick && rowActivation((event) => onRowClick(row, event)))}>
      {checkboxes.map((checkbox, index) => (
        <RowCheckbox key={checkbox.parameter} {...{ selection, checkbox, index, row, columns, onToggle }} />
      ))}
      {columns.map((column) => (
        <td
          key={column.name}
          className={column.className}
          data-kind={column.kinds.join(' ')}
          {...columnAttributes(column)}
        >
          {drawCell(column, props)}
        </td>
      ))}
      {hasActions && (
        <td className="rc-row-actions">
          <ActionList actions={row._actions ?? []} row={row}>
            {actions && <Render renderer={actions} props={row} />}
          </ActionList>
        </td>
      )}
    </tr>
  );
  if (!renderRow) return children;
  const columnCount = checkboxes.length + columns.length + Number(hasActions);
  return <Render renderer={renderRow} props={{ row, rowIndex, columnCount, children }} />;
});

function drawCell(
  column: ColumnDescription,
  { row, rowIndex, timeZone, cellRenderers, renderCell }: BodyRowProps,
): ReactNode {
  const { name, displays } = column;
  const cell = { row, rowIndex, name, value: row[name], column, displays };
  const defaultRender = (): ReactNode => <CellContent cell={cell} timeZone={timeZone} />;
  const own = lookUp(cellRenderers, name);
  const renderer = own ?? renderCell;
  if (!renderer) return defaultRender();
  return <Render key={own ? 'column' : 'table'} renderer={renderer} props={{ ...cell, defaultRender }} />;
}
