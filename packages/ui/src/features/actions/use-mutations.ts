import type { AnyRow } from '@rowcall/tables/protocol';
import { useEffect, useRef, useState } from 'react';
import { type Failure, readFailure } from '../../base/failures/read-failure.ts';
import { useLocale } from '../../base/locale/use-locale.ts';
import { isEqual } from '../../base/values/is-equal.ts';
import { rowId } from '../../base/values/row-id.ts';
import type { DrawableTable } from '../../model/table-model.ts';
import { describeOutcome, type Notice } from './action-outcome.tsx';
import type { Started } from './action-types.ts';
import { isRunning } from './is-running.ts';

interface Mutations {
  running: readonly Started[];
  /** With `form`, a failure that the person can correct is given to it, rather than announced. */
  run(started: Started, form?: { input: unknown; onFailure(failure: Failure): void }): Promise<void>;
}

/** Runs mutations, each at most once at a time on a row. `onEnd` is told when one needs its dialog no longer. */
export function useMutations(
  table: DrawableTable<AnyRow>,
  announce: (notice: Notice | undefined) => void,
  onEnd: (started: Started) => void,
): Mutations {
  const locale = useLocale();
  const { messages } = locale;
  const [running, setRunning] = useState<readonly Started[]>([]);
  // A second press can come before the first has been drawn.
  const live = useRef(running);
  const track = (next: readonly Started[]): void => {
    live.current = next;
    setRunning(next);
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

  const run: Mutations['run'] = async (started, form) => {
    const { action, row, selection: selected } = started;
    if (isRunning(live.current, action, row)) return;
    track([...live.current, started]);
    announce({ tone: 'progress', text: messages.actionRunning(action.label) });
    try {
      const outcome = await table.mutate(action.name, {
        ...(row && { key: row._key }),
        ...(selected && { selection: selected.request }),
        ...(form && { input: form.input }),
      });
      if (selected) selection.clear();
      if (row) setChanged({ row, state });
      announce(describeOutcome(started, outcome, locale));
      onEnd(started);
    } catch (error) {
      const failure = readFailure(error);
      const isOutdated = failure.code === 'CONFLICT' && selected?.allMatching;
      if (isOutdated) selection.clear();
      if (form && !isOutdated) {
        announce(undefined);
        form.onFailure(failure);
      } else {
        const reasons = [failure.message, ...Object.values(failure.fields), isOutdated && messages.selectAgain];
        announce({ tone: 'danger', text: [messages.actionFailed(action.label), ...reasons].filter(Boolean).join(' ') });
        onEnd(started);
      }
    }
    track(live.current.filter((one) => one !== started));
  };
  return { running, run };
}
