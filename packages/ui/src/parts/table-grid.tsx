'use client';

import { type ReactNode, useMemo } from 'react';
import { useLocale } from '../locale/table-locale.tsx';
import type { PartProps } from '../table/table-model.ts';
import type { Keyed } from '../trpc/inference.ts';
import { BodyRow } from './body-row.tsx';
import { GridState } from './grid-state.tsx';
import { HeaderCell } from './header-cell.tsx';

export interface GridProps {
  /** The table's name for screen readers. Default: the `table` message, "Results". */
  label?: string;
}

/** The headers and rows, or the loading, empty or error state. Scrolls sideways when it does not fit. */
export function TableGrid<Row extends Keyed>({ table, label }: PartProps<Row> & GridProps): ReactNode {
  const { messages } = useLocale();
  const { description, instance, status } = table;
  const visible = instance.getVisibleLeafColumns();
  const described = description?.columns;
  const columns = useMemo(
    () => visible.flatMap(({ id }) => described?.find((column) => column.id === id) ?? []),
    [visible, described],
  );
  const name = label ?? messages.table;
  return (
    <div className="rc-grid" aria-busy={status === 'loading' || status === 'updating'}>
      {description && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard.
        <section className="rc-scroller" aria-label={name} tabIndex={0}>
          <table className="rc-table" aria-label={name}>
            <thead>
              <tr>
                {columns.map((column) => (
                  <HeaderCell key={column.name} table={table} column={column} />
                ))}
              </tr>
            </thead>
            <tbody>
              {status !== 'error' &&
                instance
                  .getRowModel()
                  .rows.map(({ id, original }) => (
                    <BodyRow key={id} row={original} columns={columns} timeZone={description.settings.timeZone} />
                  ))}
            </tbody>
          </table>
        </section>
      )}
      <GridState table={table} />
    </div>
  );
}
