'use client';

import type { AnyRow } from '@rowcall/tables/protocol';
import { type ReactNode, useMemo } from 'react';
import { useLocale } from '../locale/use-locale.ts';
import type { CellOverrides, HeaderOverrides, PartRenderer, RowOverrides } from '../overrides/override-types.ts';
import { hasEqualEntries, isEqual } from '../provider/is-equal.ts';
import { useStable, useStableCallback } from '../provider/use-stable.ts';
import { PageCheckbox } from '../selection/checkboxes.tsx';
import type { PartProps } from '../table/table-model.ts';
import type { Keyed } from '../trpc/inference.ts';
import { BodyRow } from './body-row.tsx';
import { GridState } from './grid-state.tsx';
import { HeaderCell } from './header-cell.tsx';

export interface GridProps<Row extends Keyed> extends CellOverrides<Row>, HeaderOverrides<Row>, RowOverrides<Row> {
  /** Draws what stands in for the rows when there are none. */
  renderEmpty?: PartRenderer<Row>;
  /** The table's name for screen readers. Default: the `table` message, "Results". */
  label?: string;
  /** `false` hides the checkboxes. Default: `true`. */
  selectable?: boolean;
}

/** The headers and rows, or the loading, empty or error state. Scrolls sideways when it does not fit. */
export function TableGrid<Row extends Keyed>(props: PartProps<Row> & NoInfer<GridProps<Row>>): ReactNode {
  const { table, label, renderEmpty, selectable = true } = props;
  // The overrides were checked against this table's row; from here on any row will do.
  const overrides = props as unknown as GridProps<AnyRow> & PartProps<AnyRow>;
  const { renderCell, renderRow, rowClassName, headerRenderers, renderHeader, actions } = overrides;
  const { selection, rows } = overrides.table;
  const cellRenderers = useStable(overrides.cellRenderers ?? {}, hasEqualEntries);
  const onRowClick = useStableCallback(overrides.onRowClick);
  const { messages } = useLocale();
  const { description, instance, status } = table;
  const visible = instance.getVisibleLeafColumns();
  const described = description?.columns;
  const columns = useMemo(
    () => visible.flatMap(({ id }) => described?.find((column) => column.id === id) ?? []),
    [visible, described],
  );
  const checkboxes = useStable((selectable && description?.settings.checkboxes) || [], isEqual);
  const onToggle = useStableCallback((row: AnyRow, column: number, range: boolean) =>
    selection.toggle(row, { column, range: range ? rows : undefined }),
  );
  const hasActions = actions !== undefined || rows.some((row) => row._actions?.length);
  const name = label ?? messages.table;
  return (
    <div className="rc-grid" aria-busy={status === 'loading' || status === 'updating'}>
      {description && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard.
        <section className="rc-scroller" aria-label={name} tabIndex={0}>
          <table className="rc-table" aria-label={name}>
            <thead>
              <tr>
                {checkboxes.map((checkbox, index) => (
                  <PageCheckbox
                    key={checkbox.parameter}
                    {...{ selection, checkbox, index }}
                    rows={status === 'error' ? [] : rows}
                  />
                ))}
                {columns.map((column, index) => (
                  <HeaderCell
                    key={column.name}
                    table={table}
                    column={column}
                    index={index}
                    headerRenderers={headerRenderers}
                    renderHeader={renderHeader}
                  />
                ))}
                {hasActions && (
                  <th scope="col" className="rc-row-actions">
                    <span className="rc-unseen">{messages.actions}</span>
                  </th>
                )}
              </tr>
            </thead>
            <tbody>
              {status !== 'error' &&
                instance
                  .getRowModel()
                  .rows.map(({ id, original }, rowIndex) => (
                    <BodyRow
                      key={id}
                      row={original}
                      rowIndex={rowIndex}
                      className={rowClassName?.(original, rowIndex) || undefined}
                      cellRenderers={cellRenderers}
                      renderCell={renderCell}
                      renderRow={renderRow}
                      onRowClick={overrides.onRowClick && onRowClick}
                      columns={columns}
                      {...{ checkboxes, selection, onToggle, hasActions, actions }}
                      timeZone={description.settings.timeZone}
                    />
                  ))}
            </tbody>
          </table>
        </section>
      )}
      <GridState table={table} renderEmpty={renderEmpty} />
    </div>
  );
}
