import type { ActionOutcome, AnyRow } from '@rowcall/tables/protocol';
import { useEffect, useRef, useState } from 'react';
import { type Failure, readFailure, tellFailure } from '../../base/failures/read-failure.ts';
import { whileOnline } from '../../base/failures/while-online.ts';
import { useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishActionMessages } from '../../base/locale/words/actions.ts';
import { englishChangeMessages } from '../../base/locale/words/changes.ts';
import { isEqual } from '../../base/values/is-equal.ts';
import { rowId } from '../../base/values/row-id.ts';
import { useStableCallback } from '../../base/values/use-stable.ts';
import type { DrawableTable } from '../../model/table-model.ts';
import { useRunner } from './action-context.ts';
import type { Started } from './action-types.ts';
import { isRunning } from './is-running.ts';
import { changedCount } from './recount.ts';

interface Listeners {
  /** The same for each press of one action on one row. */
  idOf(started: Started): string;
  onRunning(running: readonly Started[]): void;
  /** The mutation needs its dialog no longer. */
  onEnd(started: Started): void;
  /** Another number of rows matches than was confirmed, so the person must be asked again. */
  onRecount(next: Started): void;
}

interface Mutations {
  /** With `form`, a failure is given to it, rather than announced. */
  run(started: Started, form?: { input: unknown; onSuccess(): void; onFailure(failure: Failure): void }): Promise<void>;
  announce(started: Started, failure: Failure): void;
}

/** Runs mutations, each at most once at a time on a row, and tells how they went. */
export function useMutations(
  table: DrawableTable<AnyRow>,
  { idOf, onRunning, onEnd, onRecount }: Listeners,
): Mutations {
  const locale = useLocaleWith({ ...englishActionMessages, ...englishChangeMessages });
  const { messages, formats } = locale;
  const { notify } = useRunner();
  // A second press can come before the first has been drawn.
  const live = useRef<readonly Started[]>([]);
  const track = (next: readonly Started[]): void => {
    live.current = next;
    onRunning(next);
  };

  // A row that its own action took away could no longer be unticked. It is watched until the person moves on.
  const [changed, setChanged] = useState<{ row: AnyRow; state: object }>();
  const { rows, selection, state } = table;
  useEffect(() => {
    if (!changed) return;
    if (isEqual(changed.state, state)) {
      if (rows.some((row) => rowId(row) === rowId(changed.row))) return;
      selection.set([changed.row], false);
    }
    setChanged(undefined);
  }, [changed, state, rows, selection]);

  const announce: Mutations['announce'] = (started, failure) => {
    const { label } = started.action;
    const told = tellFailure(failure, messages.actionFailed(label), label, locale);
    notify(idOf(started), { tone: 'danger', text: [told, ...Object.values(failure.fields)].join(' ') });
  };
  const succeed = (started: Started, { affected, skipped }: ActionOutcome): void => {
    const { action, row } = started;
    if (started.selection) selection.clear();
    if (row) setChanged({ row, state });
    const sentences = [
      (affected > 0 || action.context !== 'batch') && (action.success ?? messages.actionDone(action.label)),
      action.context === 'batch' && messages.affected(formats.number(affected)),
      skipped > 0 && messages.skipped(formats.number(skipped)),
    ];
    notify(idOf(started), { tone: skipped > 0 ? 'warning' : 'success', text: sentences.filter(Boolean).join(' ') });
    onEnd(started);
  };
  // By the time of the answer, the person may have selected other rows, which they must not be asked about.
  const recount = useStableCallback((started: Started, before: number, count: number) => {
    const isCurrent = selection.get() === started.selection;
    if (isCurrent) selection['~recount'](count);
    if (isCurrent && count > 0) return onRecount({ ...started, selection: selection.get(), outdatedCount: before });
    const message = `${messages.countChanged(formats.number(before), formats.number(count))} ${messages.selectAgain}`;
    announce(started, { message, fields: {}, isUncertain: false });
    onEnd(started);
  });

  const run: Mutations['run'] = async (started, form) => {
    const { action, row, selection: selected } = started;
    if (isRunning(live.current, action, row)) return;
    track([...live.current, started]);
    notify(idOf(started), { tone: 'progress', text: messages.actionRunning(action.label) });
    try {
      // An answer that comes after the wait was given up is still told.
      await whileOnline(async () => {
        const outcome = await table.mutate(action.name, {
          ...(row && { key: row._key }),
          ...(selected && { selection: selected.request }),
          ...(form && { input: form.input }),
        });
        form?.onSuccess();
        succeed(started, outcome);
      });
    } catch (error) {
      const count = changedCount(error);
      notify(idOf(started));
      if (selected && 'matching' in selected.request && count !== undefined) recount(started, selected.count, count);
      else if (form) form.onFailure(readFailure(error, locale));
      else {
        announce(started, readFailure(error, locale));
        onEnd(started);
      }
    }
    track(live.current.filter((one) => one !== started));
  };
  return { run, announce };
}
