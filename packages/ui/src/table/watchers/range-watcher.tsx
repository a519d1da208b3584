import type { AnyRow } from '@rowcall/tables/protocol';
import { type ReactNode, useEffect, useLayoutEffect, useMemo, useRef, useState, useSyncExternalStore } from 'react';
import { useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishRangeMessages } from '../../base/locale/words/ranges.ts';
import { useLazy } from '../../base/overlays/use-lazy.ts';
import { rowId } from '../../base/values/row-id.ts';
import type { Cells } from '../../features/columns/place-cells.ts';
import type { Sheet } from '../../features/ranges/cell-range.ts';
import { RangeBar } from '../../features/ranges/range-bar.tsx';
import type { CommandContext, Notice, Question } from '../../features/ranges/range-commands.ts';
import { createRangeStore } from '../../features/ranges/range-store.ts';
import { rowsOnShow } from '../../model/rows-on-show.ts';
import type { PartProps } from '../../model/table-model.ts';
import { watchRangeMarks } from './range-cells.ts';
import { watchRangeKeys } from './range-keys.ts';
import { watchRangePointer } from './range-pointer.ts';
import { untilCleanUp } from './until-clean-up.ts';

/** In milliseconds. A problem stays until the next key or press. */
const NOTICE_TIME = 2500;

const loadQuestion = (): Promise<typeof import('../../features/ranges/range-question.tsx')> =>
  import('../../features/ranges/range-question.tsx');

interface RangeWatcherProps extends PartProps<AnyRow> {
  scroller: HTMLElement;
  cells: Cells;
  /** Changes with the sort, the filters, the page and the scope, which end a range. */
  list: string;
}

/** Lets a range of cells be selected, copied, pasted over, filled and cleared. */
export function RangeWatcher({ table, scroller, cells, list }: RangeWatcherProps): ReactNode {
  const locale = useLocaleWith(englishRangeMessages);
  // A table that is refused gives a new empty list each time, and a new sheet draws this component again.
  const rows = useMemo(() => rowsOnShow(table), [table]);
  const places = table['~grouped']?.places;
  const sheet = useMemo(
    (): Sheet => ({
      rows,
      ids: rows.map(rowId),
      columns: cells.columns.map(({ column }) => column),
      groupOf: (id) => places?.get(id)?.at(-1),
    }),
    [rows, cells, places],
  );
  const [store] = useState(() => createRangeStore(sheet));
  const state = useSyncExternalStore(store.subscribe, store.get, store.get);
  const [notice, tell] = useState<Notice>();
  const [asked, setAsked] = useState<{ question: Question; trigger: HTMLElement | null }>();
  useLayoutEffect(() => store.show(sheet), [store, sheet]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: it runs because the list has changed.
  useLayoutEffect(() => {
    store.clear();
    tell(undefined);
    setAsked(undefined);
  }, [store, list]);
  useEffect(() => {
    if (!notice || notice.isProblem) return;
    const timer = setTimeout(() => tell(undefined), NOTICE_TIME);
    return () => clearTimeout(timer);
  }, [notice]);
  const dialog = useLazy(loadQuestion, asked !== undefined, () => {
    tell({ text: [...(asked?.question.reasons ?? []), locale.messages.nothingChanged].join(' '), isProblem: true });
    setAsked(undefined);
  });

  const settings = table.description?.settings;
  const current: CommandContext = {
    ...locale,
    store,
    tell,
    ask: (question) => setAsked({ question, trigger: document.activeElement as HTMLElement | null }),
    edits: table['~edits'],
    limit: settings?.limits?.editCells,
    timeZone: settings?.timeZone ?? 'UTC',
  };
  const latest = useRef(current);
  useLayoutEffect(() => {
    latest.current = current;
  });
  const handle = useRef<HTMLButtonElement>(null);
  useLayoutEffect(
    () =>
      untilCleanUp((signal) => {
        watchRangeMarks(scroller, store, signal);
        watchRangeKeys(scroller, () => latest.current, signal);
        if (handle.current) watchRangePointer(scroller, handle.current, () => latest.current, signal);
      }),
    [scroller, store],
  );
  return (
    <>
      <button
        ref={handle}
        type="button"
        className="rc-range-handle"
        aria-label={locale.messages.selectCells}
        tabIndex={-1}
        hidden
      />
      <RangeBar {...{ state, notice }} words={locale} context={() => latest.current} />
      {dialog && asked && <dialog.RangeQuestion {...asked} onClose={() => setAsked(undefined)} />}
    </>
  );
}
