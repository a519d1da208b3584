'use client';

import type { AnyRow } from '@rowcall/tables/protocol';
import { type ReactNode, useState } from 'react';
import { useLocale } from '../../base/locale/use-locale.ts';
import { useOnDemand } from '../../base/overlays/on-demand.ts';
import { useLazy } from '../../base/overlays/use-lazy.ts';
import { useClassName } from '../../base/provider/class-names.ts';
import { isEqual } from '../../base/values/is-equal.ts';
import type { Keyed } from '../../base/values/row-id.ts';
import { rowId } from '../../base/values/row-id.ts';
import { useStable } from '../../base/values/use-stable.ts';
import { placeCells } from '../../features/columns/place-cells.ts';
import { loadEditing } from '../../features/editing/editing-code.ts';
import type { FilterLayout } from '../../features/filters/filter-layout.ts';
import type { ColumnChoice } from '../../model/columns/arrange-columns.ts';
import { countOnShow, rowsOnShow } from '../../model/rows-on-show.ts';
import type { PartProps } from '../../model/table-model.ts';
import { instanceOf } from '../../model/table-model.ts';
import { WithInstance } from '../../model/with-instance.tsx';
import { useWatchers } from '../watchers/use-watchers.ts';
import { GridBody } from './grid-body.tsx';
import { GridHead } from './grid-head.tsx';
import { GridState } from './grid-state.tsx';
import { GridTotals } from './grid-totals.tsx';
import { groupParts } from './group-parts.ts';
import { AreRowsOutgoing } from './outgoing-rows.ts';
import type { PartRenderer } from './overridable.tsx';
import type { CellOverrides, EditorOverrides, HeaderOverrides, RowOverrides } from './override-types.ts';
import { useColumns } from './use-columns.ts';

export interface GridProps<Row extends Keyed, Values = Record<string, unknown>>
  extends CellOverrides<Row>,
    EditorOverrides<Row, Values>,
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
  /** `false` takes the menus off the headers, and lets no header be dragged. Default: `true`. */
  columnMenu?: boolean;
  /** Where the filters' buttons are. Default: `toolbar`. */
  filterLayout?: FilterLayout;
  /** Pixels or a CSS length, past which the rows scroll under the header. `none` shows them all. Default: what the window has room for. */
  maxHeight?: number | string;
  /**
   * `false` lets a wide table widen the page rather than scroll by itself, and makes its header stick as the page
   * scrolls. It has no effect on a table with a `maxHeight`. Either way, a phone then gets no stacked rows. Default: `true`.
   */
  responsive?: boolean;
}

/**
 * The headers, rows and summaries, or the loading, empty or error state.
 *
 * @example
 * <TableGrid table={table} maxHeight={480} />
 */
export function TableGrid<Row extends Keyed, Values = unknown>(
  given: PartProps<Row> & { table: { readonly '~values'?: Values } } & NoInfer<GridProps<Row, Values>>,
): ReactNode {
  // The overrides were checked against this table's row; from here on any row will do.
  const props = given as unknown as GridProps<AnyRow>;
  return <WithInstance table={given.table}>{(table) => <Grid {...props} table={table} />}</WithInstance>;
}

function Grid(props: GridProps<AnyRow> & PartProps<AnyRow>): ReactNode {
  const { selectable = true, resizable = true, responsive = true, filterLayout = 'toolbar' } = props;
  const code = useOnDemand(groupParts, props.table.canGroup === true && props.table.state.groupBy !== undefined);
  const parts = props.table.groups && code.module;
  // Groups that cannot be drawn yet are still loading, as far as the person can tell.
  const table: typeof props.table =
    props.table.groups && !parts
      ? {
          ...props.table,
          rows: [],
          groups: [],
          status: code.error ? 'error' : 'loading',
          error: code.error,
          refresh: code.retry,
        }
      : props.table;
  const { description, status, paging } = table;
  const rows = rowsOnShow(table);
  const { messages } = useLocale();
  const className = useClassName();
  const [scroller, setScroller] = useState<HTMLElement | null>(null);
  const { columns, widths, resizing } = useColumns(table, props);
  // The column stays for a page that has no actions, or no rows.
  const [hadActions, setHadActions] = useState(false);
  if (!hadActions && rows.some((row) => row._actions?.length)) setHadActions(true);
  const controls = {
    checkboxes: (selectable && description?.settings.checkboxes) || [],
    title: description?.columns.find(
      ({ name, kinds }) => kinds.includes('text') && columns.some(({ column }) => column.name === name),
    )?.name,
    // Groups have their labels in the column of the expanders.
    hasDetails: props.renderDetail !== undefined || parts !== undefined,
    isGrouped: parts !== undefined,
    hasActions: props.actions !== undefined || hadActions,
  };
  const cells = useStable(placeCells(columns, controls), isEqual);
  const { rowsById } = instanceOf(table).getRowModel();
  const expanded = props.renderDetail
    ? rows.flatMap((row, index) => (rowsById[rowId(row)]?.getIsExpanded() ? index : []))
    : [];
  const { watchers } = useWatchers();

  const edits = table['~edits'];
  const editingCode = useLazy(loadEditing, edits !== undefined, () => {});
  const editing = edits && editingCode;

  const isVirtual = paging.mode === 'infinite';
  const { maxHeight } = props;
  const scrolls = responsive || isVirtual || maxHeight !== undefined;
  const hasTotals = countOnShow(table) > 0 && columns.some(({ column }) => column.summaries.length > 0);
  const matching = parts
    ? undefined
    : paging.count?.exact
      ? paging.count.value
      : table.hasMore
        ? undefined
        : rows.length;
  const lastPosition = 1 + (matching ?? rows.length) + expanded.length + Number(hasTotals);
  const name = props.label ?? messages.table;
  return (
    <div
      className={className('grid')}
      aria-busy={status === 'loading' || status === 'updating'}
      data-paging={paging.mode}
      data-responsive={responsive ? '' : undefined}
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
            role={parts ? 'treegrid' : editing && 'grid'}
            aria-label={name}
            aria-rowcount={isVirtual ? (matching === undefined ? -1 : lastPosition) : undefined}
            style={widths}
          >
            <AreRowsOutgoing value={table.isOutdated ?? status === 'updating'}>
              <GridHead
                {...{ table, cells, columns, filterLayout, parts }}
                hasMenus={props.columnMenu !== false}
                headerRenderers={props.headerRenderers}
                renderHeader={props.renderHeader}
                resizing={resizable ? resizing : undefined}
              />
              <GridBody
                key={table.scope}
                {...props}
                {...{ table, cells, expanded, scroller, parts, editing }}
                timeZone={description.settings.timeZone}
              />
            </AreRowsOutgoing>
            {hasTotals && (
              <GridTotals
                {...{ table, cells }}
                timeZone={description.settings.timeZone}
                position={isVirtual && !parts ? lastPosition : undefined}
              />
            )}
          </table>
        </section>
      )}
      {watchers && scroller && <watchers.GridWatcher {...{ table, scroller, cells }} label={props.label} />}
      <GridState table={table} renderEmpty={props.renderEmpty} />
      {edits && editing && scroller && (
        <editing.EditingLayer key={table.scope} {...{ table, edits, scroller }} cellEditors={props.cellEditors} />
      )}
    </div>
  );
}
