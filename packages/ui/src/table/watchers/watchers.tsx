import type { AnyRow } from '@rowcall/tables/protocol';
import type { ReactNode, RefObject } from 'react';
import { useLayoutEffect, useRef, useState } from 'react';
import { useSelectLists } from '../../base/inputs/use-select-lists.ts';
import { useLocale } from '../../base/locale/use-locale.ts';
import { isEqual } from '../../base/values/is-equal.ts';
import { toJson } from '../../base/values/to-json.ts';
import { useStable } from '../../base/values/use-stable.ts';
import type { Cells } from '../../features/columns/place-cells.ts';
import { countOnShow } from '../../model/rows-on-show.ts';
import type { SelectionStore } from '../../model/selection/selection-store.ts';
import type { PartProps } from '../../model/table-model.ts';
import { watchCellKeys } from './cell-keys.ts';
import { RangeWatcher } from './range-watcher.tsx';
import { watchShortcuts } from './shortcuts.ts';
import { watchTooltips } from './tooltips.ts';
import { untilCleanUp } from './until-clean-up.ts';
import { useHeldWidths } from './use-held-widths.ts';
import { usePinnedOffsets } from './use-pinned-offsets.ts';
import { useScrollPosition } from './use-scroll-position.ts';
import { useSummariesInView } from './use-summaries-in-view.ts';
import { useWindowFit } from './use-window-fit.ts';

export function RootWatcher({
  root,
  selection,
}: {
  root: RefObject<HTMLElement | null>;
  selection: Pick<SelectionStore, 'clear'>;
}): null {
  useSelectLists();
  useLayoutEffect(() => untilCleanUp(watchTooltips), []);
  useLayoutEffect(
    () => untilCleanUp((signal) => root.current && watchShortcuts(root.current, selection.clear, signal)),
    [root, selection],
  );
  return null;
}

interface GridWatcherProps extends PartProps<AnyRow> {
  scroller: HTMLElement;
  cells: Cells;
  label: string | undefined;
}

/** Goes right after `scroller`, where it draws the element through which Tab leaves the rows and Shift+Tab enters them. */
export function GridWatcher({ table, scroller, cells, label }: GridWatcherProps): ReactNode {
  const { translate } = useLocale();
  const labels = cells.columns.map(({ column }) => translate(column.label));
  // Groups alone say little about the columns, which are measured again for the first rows inside one.
  const [hadRows, setHadRows] = useState(false);
  if (!hadRows && table.rows.length > 0) setHadRows(true);
  const levels = table['~grouped']?.state.groupBy?.length;
  useHeldWidths(scroller, cells, [...labels.sort(), levels, hadRows].join(), countOnShow(table) > 0);
  usePinnedOffsets(scroller, cells);
  useSummariesInView(scroller, cells);
  useWindowFit(scroller);
  // A group opens within the list, which stays where it is.
  const { openGroups, ...list } = table.state;
  const shown = useStable(table.isOutdated ? undefined : list, isEqual);
  useScrollPosition(
    scroller,
    [table.description?.name, table.paging.mode, label].join(),
    shown,
    table.paging.mode === 'infinite' && table.hasMore,
  );
  const exit = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () => untilCleanUp((signal) => exit.current && watchCellKeys(scroller, exit.current, signal)),
    [scroller],
  );
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it passes the focus on at once. */}
      <div ref={exit} tabIndex={0} className="rc-exit" />
      <RangeWatcher {...{ table, scroller, cells }} list={toJson([table.scope, list])} />
    </>
  );
}
