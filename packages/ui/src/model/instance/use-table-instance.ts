import { type ExpandedState, functionalUpdate, useTable } from '@tanstack/react-table';
import { useLayoutEffect, useRef, useState } from 'react';
import { isEqual } from '../../base/values/is-equal.ts';
import type { Keyed } from '../../base/values/row-id.ts';
import { rowId } from '../../base/values/row-id.ts';
import { useLatest } from '../../base/values/use-latest.ts';
import { useStable } from '../../base/values/use-stable.ts';
import type { Grouped } from '../groups/group-types.ts';
import type { SelectionStore } from '../selection/selection-store.ts';
import type { EntryMemory } from '../state/entry-memory.ts';
import type { TableInstance } from './features.ts';
import { features } from './features.ts';
import type { LayoutSources } from './layout-slice.ts';
import { useLayoutSlice } from './layout-slice.ts';
import type { RequestSources } from './request-slice.ts';
import { useRequestSlice } from './request-slice.ts';
import { selectionSlice, toRowSelection } from './selection-slice.ts';

interface Sources<Row extends Keyed> extends RequestSources, LayoutSources {
  rows: readonly Row[];
  selection: SelectionStore<Row>;
  isCurrent: boolean;
  '~grouped'?: Grouped<Row> | undefined;
  scope?: string | undefined;
  memory?: EntryMemory | undefined;
}

interface Headless<Row extends Keyed> {
  instance: TableInstance<Row>;
  /** The same. From the first call on, a change of the selection draws the hook's component again. */
  forApp(): TableInstance<Row>;
}

const NONE: Record<string, never> = {};

/** TanStack Table in manual mode. It reads its state from where that is kept, and its changes go back there. */
export function useTableInstance<Row extends Keyed>(sources: Sources<Row>): Headless<Row> {
  const { rows, description, selection, isCurrent, scope, memory } = sources;
  const request = useRequestSlice<Row>(sources);
  const layout = useLayoutSlice<Row>(sources);
  // In another scope the same keys may be other records.
  const [open, setOpen] = useState<{ scope: string | undefined; expanded: ExpandedState }>(() => ({
    scope,
    expanded: memory?.recall('expanded') ?? NONE,
  }));
  useLayoutEffect(() => memory?.keep('expanded', open.expanded));
  if (open.scope !== scope) setOpen({ scope, expanded: NONE });

  // Open groups are part of the table's state, and open details are not. TanStack Table sees both as one.
  const grouped = sources['~grouped'];
  const details = (now: ExpandedState): Record<string, boolean> =>
    now === true ? Object.fromEntries(rows.map((row) => [rowId(row), true])) : now;
  const expanded = useStable(grouped ? { ...details(open.expanded), ...grouped.expanded } : open.expanded, isEqual);
  const latest = useLatest(expanded);
  const expand = (next: ExpandedState): void => {
    latest.set(next);
    if (!grouped || next === true) {
      setOpen({ scope, expanded: next });
      return;
    }
    const openGroups = grouped.openGroupsOf(next);
    const own = Object.entries(next).filter(([id]) => !id.startsWith('group:['));
    setOpen({ scope, expanded: Object.fromEntries(own) });
    if (isCurrent && !isEqual(openGroups, sources.latestState().openGroups))
      sources.update({ openGroups }, { history: 'replace' });
  };

  // `DataTable` has each checkbox subscribe by itself. An app that reads the instance expects to be drawn again.
  const isReadByApp = useRef(false);
  const instance = useTable(
    {
      ...request,
      ...layout,
      ...selectionSlice(selection, rows, isCurrent),
      features,
      data: rows,
      meta: description,
      getRowId: rowId,
      state: { ...request.state, ...layout.state, expanded },
      manualExpanding: true,
      getRowCanExpand: () => true,
      onExpandedChange: (updater) => expand(functionalUpdate(updater, latest.get())),
    },
    (state) => (isReadByApp.current ? state : { ...state, rowSelection: NONE }),
  );

  const { rowSelection } = instance.baseAtoms;
  useLayoutEffect(() => {
    const copy = (): void => {
      const next = toRowSelection(selection, rows);
      if (!isEqual(next, { ...rowSelection.get() })) rowSelection.set(next);
    };
    copy();
    return selection.subscribe(copy);
  }, [rowSelection, selection, rows]);

  // What the resets go back to. It is not known when the instance is made.
  const { initialState } = instance;
  const pageSize = description?.settings.pageSize;
  useLayoutEffect(() => {
    if (pageSize) initialState.pagination.pageSize = pageSize;
  }, [initialState, pageSize]);

  let forApp: TableInstance<Row> | undefined;
  return {
    instance,
    forApp() {
      isReadByApp.current = true;
      forApp ??= {
        ...instance,
        // TanStack Table's own resets only the state that it holds itself.
        reset() {
          sources.update({ search: undefined, filters: undefined, sort: undefined, pageSize: undefined });
          if (grouped) sources.update({ groupBy: undefined });
          sources.setLayout({});
          selection.clear();
          setOpen({ scope, expanded: NONE });
        },
        get state() {
          return { ...instance.state, rowSelection: rowSelection.get() };
        },
      };
      return forApp;
    },
  };
}
