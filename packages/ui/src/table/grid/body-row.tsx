import type { AnyRow, ColumnDescription } from '@rowcall/tables/protocol';
import { memo, type NamedExoticComponent, type ReactNode, useId } from 'react';
import { Icon } from '../../base/icons/icon.tsx';
import { useLocale } from '../../base/locale/use-locale.ts';
import { useClassName } from '../../base/provider/class-names.ts';
import { Render } from '../../base/provider/render.tsx';
import { lookUp } from '../../base/values/look-up.ts';
import { rowId } from '../../base/values/row-id.ts';
import { ActionList } from '../../features/actions/action-list.tsx';
import { CellContent } from '../../features/cells/cell-content.tsx';
import type { Cells } from '../../features/columns/place-cells.ts';
import type { EditingCode } from '../../features/editing/editing-code.ts';
import type { Mark } from '../../model/edits/edit-types.ts';
import type { SelectionStore } from '../../model/selection/selection-store.ts';
import { RowCheckbox } from './checkboxes.tsx';
import type { CellOverrides, RowOverrides } from './override-types.ts';
import { rowActivation } from './row-activation.ts';

interface BodyRowProps extends CellOverrides<AnyRow>, Omit<RowOverrides<AnyRow>, 'rowClassName'> {
  row: AnyRow;
  rowIndex: number;
  /** Its `aria-rowindex`, in a table that does not draw all of its rows. */
  position: number | undefined;
  /** Its `aria-level`, inside a group. */
  level: number | undefined;
  hasDetails: boolean;
  cells: Cells;
  timeZone: string;
  className: string | undefined;
  selection: SelectionStore;
  onToggle(row: AnyRow, column: number, range: boolean): void;
  /** Given only while the row is expanded. */
  renderDetail: RowOverrides<AnyRow>['renderDetail'];
  onExpand(row: AnyRow): void;
  /** Given once cells can be edited. */
  editing: EditingCode | undefined;
  marks: ReadonlyMap<string, Mark> | undefined;
}

/** Takes plain data rather than the table, so that it is drawn again only when its own row or a renderer changes. */
export const BodyRow: NamedExoticComponent<BodyRowProps> = memo(function BodyRow(props) {
  const { row, rowIndex, position, cells, renderRow, renderDetail, onRowClick, selection, onToggle, actions } = props;
  const { messages, translate } = useLocale();
  const className = useClassName();
  const detailId = useId();
  const text = cells.columns.find(
    ({ column: { kinds, name } }) => kinds.includes('text') && row[name] && typeof row[name] !== 'object',
  );
  const rowName = text ? String(row[text.column.name]) : null;
  const children = (
    <tr
      className={className('row', props.className)}
      aria-rowindex={position}
      aria-level={props.level}
      data-row={rowId(row)}
      data-stripe={rowIndex % 2 === 1 ? '' : undefined}
      data-expanded={renderDetail && ''}
      {...(onRowClick && rowActivation((event) => onRowClick(row, event)))}
    >
      {cells.checkboxes.map((cell, index) => (
        <RowCheckbox key={cell.checkbox.parameter} {...cell} {...{ selection, index, row, rowName, onToggle }} />
      ))}
      {cells.expander && (
        <td className="rc-expander" {...cells.expander}>
          {props.hasDetails && (
            <button
              type="button"
              className="rc-button"
              aria-label={messages.showDetails}
              aria-description={rowName ?? undefined}
              aria-expanded={renderDetail !== undefined}
              aria-controls={renderDetail && detailId}
              onClick={() => props.onExpand(row)}
            >
              <Icon name="expand" />
            </button>
          )}
        </td>
      )}
      {cells.columns.map(({ column, attributes }) => (
        // biome-ignore lint/a11y/useAriaPropsSupportedByRole: in a table that can be edited, it is a gridcell.
        <td
          key={column.name}
          className={className('cell', column.className)}
          data-kind={column.kinds.join(' ')}
          data-label={translate(column.label)}
          data-title={column.name === cells.title ? '' : undefined}
          data-editable={props.editing && row._editable?.includes(column.id) ? column.id : undefined}
          aria-readonly={props.editing && !row._editable?.includes(column.id)}
          {...attributes}
        >
          {drawMarkedCell(column, props)}
        </td>
      ))}
      {cells.actions && (
        <td className="rc-row-actions" {...cells.actions}>
          <ActionList actions={row._actions ?? []} row={row}>
            {actions && <Render renderer={actions} props={row} />}
          </ActionList>
        </td>
      )}
    </tr>
  );
  return (
    <>
      {renderRow ? (
        <Render renderer={renderRow} props={{ row, rowIndex, columnCount: cells.count, children }} />
      ) : (
        children
      )}
      {renderDetail && (
        <tr id={detailId} className="rc-detail-row" aria-rowindex={position && position + 1} aria-level={props.level}>
          <td colSpan={cells.count}>
            <div className={className('detail')}>
              <Render renderer={renderDetail} props={{ row, rowIndex }} />
            </div>
          </td>
        </tr>
      )}
    </>
  );
});

function drawMarkedCell(column: ColumnDescription, props: BodyRowProps): ReactNode {
  const { editing, row, timeZone } = props;
  const mark = props.marks?.get(column.id);
  if (!mark || !editing) return drawCell(column, props);
  const draw = (value: unknown): ReactNode => drawCell(column, { ...props, row: { ...row, [column.name]: value } });
  return <editing.UnsavedCell {...{ mark, timeZone, draw }} />;
}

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
