import type { ColumnDescription, ColumnLayout, FilterDescription, TableDescription } from '@rowcall/tables/protocol';
import { type ColumnDef, functionalUpdate } from '@tanstack/react-table';
import { useMemo } from 'react';
import { isEqual } from '../../base/values/is-equal.ts';
import { lookUp } from '../../base/values/look-up.ts';
import type { Keyed } from '../../base/values/row-id.ts';
import { useLatest } from '../../base/values/use-latest.ts';
import { useStable } from '../../base/values/use-stable.ts';
import type { Side } from '../columns/arrange-columns.ts';
import { arrangeColumns, inOrder, showableColumns } from '../columns/arrange-columns.ts';
import type { Features, Slice } from './features.ts';

export interface LayoutSources {
  description: TableDescription | undefined;
  layout: ColumnLayout;
  setLayout(layout: ColumnLayout): void;
}

/** In pixels. */
export const MIN_WIDTH = 56;
export const MAX_WIDTH = 2000;

interface LayoutState {
  columnVisibility: Record<string, boolean>;
  columnOrder: string[];
  columnPinning: Record<Side, string[]>;
  columnSizing: Record<string, number>;
}

/** The columns, with their visibility, order, pins and sizes. A layout has them by name, and TanStack Table by id. */
export function useLayoutSlice<Row extends Keyed>(
  sources: LayoutSources,
): Slice<Row> & { columns: ColumnDef<Features, Row>[] } {
  const { description, layout, setLayout } = sources;
  // Each answer brings a new copy, for which TanStack Table would make every column and cell again.
  const described = useStable(description && { columns: description.columns, filters: description.filters }, isEqual);
  const showable = useMemo(() => showableColumns(described), [described]);
  const columns = useMemo(
    () => showable.map((one) => toColumnDef<Row>(one, described?.filters ?? [])),
    [showable, described],
  );
  const state = useMemo(() => toState(showable, layout), [showable, layout]);

  const latest = useLatest(layout);
  const change = (fields: (now: LayoutState, layout: ColumnLayout) => ColumnLayout): void => {
    const next = { ...latest.get(), ...fields(toState(showable, latest.get()), latest.get()) };
    latest.set(next);
    setLayout(next);
  };
  const byName = <Value>(of: (column: ColumnDescription) => Value | undefined): Record<string, Value> =>
    Object.fromEntries(showable.flatMap((one) => (of(one) === undefined ? [] : [[one.name, of(one) as Value]])));
  return {
    columns,
    state,
    onColumnVisibilityChange: (updater) =>
      change(({ columnVisibility: now }, { visibility }) => {
        const next = functionalUpdate(updater, now);
        // A column that is named counts as chosen even if nothing changes here, since a part's props may hide it.
        const named = functionalUpdate(updater, {});
        // A lone column may show only because no other does, and must not give way to the next.
        const isLone = Object.values(now).filter(Boolean).length === 1;
        const isChosen = ({ id, name }: ColumnDescription): boolean =>
          next[id] !== now[id] || id in named || lookUp(visibility, name) !== undefined || (isLone && now[id] === true);
        return { visibility: byName((one) => (isChosen(one) ? lookUp(next, one.id) : undefined)) };
      }),
    onColumnOrderChange: (updater) =>
      change(({ columnOrder }) => {
        const ids = functionalUpdate(updater, columnOrder);
        // As in TanStack Table, the columns that are not named come last.
        const all = [...new Set([...ids, ...showable.map(({ id }) => id)])];
        const order = all.flatMap((id) => showable.find((one) => one.id === id)?.name ?? []);
        return { order: ids.length > 0 ? order : undefined };
      }),
    onColumnPinningChange: (updater) =>
      change(({ columnPinning }) => {
        const next = functionalUpdate(updater, columnPinning);
        return { pinned: byName(({ id }) => SIDES.find((side) => next[side]?.includes(id))) };
      }),
    onColumnSizingChange: (updater) =>
      change(({ columnSizing }) => {
        const next = functionalUpdate(updater, columnSizing);
        return { widths: byName(({ id }) => lookUp(next, id)) };
      }),
  };
}

const SIDES = ['start', 'end'] as const;

function toState(columns: readonly ColumnDescription[], layout: ColumnLayout): LayoutState {
  const arranged = arrangeColumns({ description: { columns }, layout });
  const pinnedAt = (side: Side): string[] =>
    arranged.flatMap(({ column, pinned }) => (pinned === side ? column.id : []));
  return {
    columnVisibility: Object.fromEntries(arranged.map(({ column, visible }) => [column.id, visible])),
    // Without the pins, so that a column that is unpinned goes back to where it was.
    columnOrder: inOrder(columns, layout.order).map(({ id }) => id),
    columnPinning: { start: pinnedAt('start'), end: pinnedAt('end') },
    columnSizing: Object.fromEntries(arranged.flatMap(({ column, width }) => (width ? [[column.id, width]] : []))),
  };
}

function toColumnDef<Row extends Keyed>(
  column: ColumnDescription,
  filters: readonly FilterDescription[],
): ColumnDef<Features, Row> {
  return {
    id: column.id,
    header: column.label,
    meta: column,
    accessorFn: (row) => Reflect.get(row, column.name),
    enableSorting: column.sortable,
    enableGrouping: column.grouping !== undefined,
    enableColumnFilter: filters.some((filter) => filter.column === column.id),
    // The server filters. Without a function, TanStack Table would look for one of its own and warn.
    filterFn: () => true,
    minSize: MIN_WIDTH,
    maxSize: MAX_WIDTH,
  };
}
