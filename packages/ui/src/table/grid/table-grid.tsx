'use client';

import type { AnyRow } from '@rowcall/tables/protocol';
import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import { useLocale } from '../../base/locale/use-locale.ts';
import { useClassName } from '../../base/provider/class-names.ts';
import { isEqual } from '../../base/values/is-equal.ts';
import type { Keyed } from '../../base/values/row-id.ts';
import { useStable } from '../../base/values/use-stable.ts';
import type { FilterLayout } from '../../features/filters/filter-layout.ts';
import type { ColumnChoice } from '../../model/columns/arrange-columns.ts';
import type { PartProps } from '../../model/table-model.ts';
import { GridBody } from './grid-body.tsx';
import { GridHead } from './grid-head.tsx';
import { GridState } from './grid-state.tsx';
import { GridTotals } from './grid-totals.tsx';
import { AreRowsOutgoing } from './outgoing-rows.ts';
import type { PartRenderer } from './overridable.tsx';
import type { CellOverrides, HeaderOverrides, RowOverrides } from './override-types.ts';
import { placeCells } from './place-cells.ts';
import { useColumns } from './use-columns.ts';
import { useExpansion } from './use-expansion.ts';
import { usePinnedOffsets } from './use-pinned-offsets.ts';

export interface GridProps<Row extends Keyed>
  extends CellOverrides<Row>,
    HeaderOverrides<Row>,
    RowOverrides<Row>,
    ColumnChoice<Row> {
  /** Draws what stands in for the rows when there are none. */
  renderEmpty?: PartRenderer<Row>;
  /** The table's name for screen readers. Default: the `table` message, "Results". */
  label?: string;
  /** `false` hides the checkboxes. Default: `true`. */
  selectable?: boolean;
  /** `false` takes the resize handles off the headers. Default: `true`. */
  resizable?: boolean;
  /** Where the filters' buttons are. Default: `toolbar`. */
  filterLayout?: FilterLayout;
  /** Pixels or a CSS length, past which the rows scroll under the header. Default: none; `70vh` for infinite paging. */
  maxHeight?: number | string;
  /**
   * `false` lets a wide table widen the page rather than scroll by itself, and makes its header stick as the page
   * scrolls. It has no effect on a table with a `maxHeight`. Default: `true`.
   */
  responsive?: boolean;
}

/** The headers, rows and summaries, or the loading, empty or error state. */
export function TableGrid<Row extends Keyed>(given: PartProps<Row> & NoInfer<GridProps<Row>>): ReactNode {
  // The overrides were checked against this table's row; from here on any row will do.
  const props = given as unknown as GridProps<AnyRow> & PartProps<AnyRow>;
  const { table, selectable = true, resizable = true, responsive = true, filterLayout = 'toolbar' } = props;
  const { description, status, rows, paging } = table;
  const { messages } = useLocale();
  const className = useClassName();
  const [scroller, setScroller] = useState<HTMLElement | null>(null);
  const { columns, widths, resizing } = useColumns(table, props);
  const controls = {
    checkboxes: (selectable && description?.settings.checkboxes) || [],
    hasDetails: props.renderDetail !== undefined,
    hasActions: props.actions !== undefined || rows.some((row) => row._actions?.length),
  };
  const cells = useStable(placeCells(columns, controls), isEqual);
  const expansion = useExpansion(rows, table.scope);
  usePinnedOffsets(scroller, cells);
  useScrollReset(scroller, table.state);

  const isVirtual = paging.mode === 'infinite';
  const maxHeight = props.maxHeight ?? (isVirtual ? '70vh' : undefined);
  const scrolls = responsive || maxHeight !== undefined;
  const hasTotals = status !== 'error' && rows.length > 0 && columns.some(({ column }) => column.summaries.length > 0);
  const matching = paging.count?.exact ? paging.count.value : table.hasMore ? undefined : rows.length;
  const lastPosition = 1 + (matching ?? rows.length) + expansion.indexes.length + Number(hasTotals);
  const name = props.label ?? messages.table;
  return (
    <div
      className={className('grid')}
      aria-busy={status === 'loading' || status === 'updating'}
      data-paging={paging.mode}
    >
      {description && (
        <section
          ref={setScroller}
          className="rc-scroller"
          aria-label={name}
          // A region that scrolls must be reachable by keyboard; either kind takes the focus of a control that is gone.
          tabIndex={scrolls ? 0 : -1}
          data-scroll={scrolls ? 'self' : 'page'}
          style={{ maxHeight }}
        >
          <table
            className={className('table')}
            aria-label={name}
            aria-rowcount={isVirtual ? (matching === undefined ? -1 : lastPosition) : undefined}
            style={widths}
          >
            <AreRowsOutgoing value={status === 'updating'}>
              <GridHead
                {...{ table, cells, columns, filterLayout }}
                headerRenderers={props.headerRenderers}
                renderHeader={props.renderHeader}
                resizing={resizable ? resizing : undefined}
              />
              <GridBody
                key={table.scope}
                {...props}
                {...{ cells, expansion, scroller }}
                timeZone={description.settings.timeZone}
              />
            </AreRowsOutgoing>
            {hasTotals && (
              <GridTotals
                {...{ table, cells }}
                timeZone={description.settings.timeZone}
                position={isVirtual ? lastPosition : undefined}
              />
            )}
          </table>
        </section>
      )}
      <GridState table={table} renderEmpty={props.renderEmpty} />
    </div>
  );
}

/** Another page, order or filter is read from its first row. */
function useScrollReset(scroller: HTMLElement | null, state: object): void {
  const shown = useRef(state);
  useLayoutEffect(() => {
    if (!isEqual(shown.current, state)) scroller?.scrollTo({ top: 0 });
    shown.current = state;
  }, [scroller, state]);
}
