import type { AnyRow } from '@rowcall/tables/protocol';
import { type ReactNode, useMemo, useState } from 'react';
import { useLocale } from '../../base/locale/use-locale.ts';
import { useLazy } from '../../base/overlays/use-lazy.ts';
import { useStableCallback } from '../../base/values/use-stable.ts';
import type { PartProps } from '../../model/table-model.ts';
import { type ActionRunner, RunnerContext } from './action-context.ts';
import type { ActionOverrides, Started } from './action-types.ts';
import { isRunning } from './is-running.ts';
import { loadRunner } from './load-overlays.ts';
import { Notices, type Posted } from './notices.tsx';

export type ActionHostProps = PartProps<AnyRow> & ActionOverrides<AnyRow, Record<string, unknown>>;

/** Takes the presses of the actions drawn inside it, fetches the code that runs them, and shows the table's notices. */
export function ActionHost({ children, ...props }: ActionHostProps & { children: ReactNode }): ReactNode {
  const { messages } = useLocale();
  const { description, selection } = props.table;
  const [running, setRunning] = useState<readonly Started[]>([]);
  const [notices, setNotices] = useState<Posted[]>([]);
  // A press that waits for the download must not run on other rows than those it was made on.
  const [waiting, setWaiting] = useState({ selection, pressed: [] as Started[] });
  if (waiting.selection !== selection) setWaiting({ selection, pressed: [] });
  const { pressed } = waiting;
  const setPressed = (next: Started[]): void => setWaiting({ selection, pressed: next });

  const notify = useStableCallback<Parameters<ActionRunner['notify']>>((topic, notice) =>
    setNotices((all) => {
      const isPassing = notice && notice.tone !== 'danger';
      const kept = all.filter((one) => one.topic !== topic && (!isPassing || one.tone === 'danger'));
      return notice ? [...kept, { ...notice, topic }] : kept;
    }),
  );
  const reportLoadError = useStableCallback((error: unknown) => {
    console.error(error);
    setPressed([]);
    notify('load', { tone: 'danger', text: messages.overlayError });
  });
  const PressedActions = useLazy(loadRunner, pressed.length > 0, reportLoadError)?.PressedActions;
  const start = useStableCallback<Parameters<ActionRunner['start']>>((action, row, trigger, content) => {
    if (action.disabled || isRunning(running, action, row)) return;
    const started = {
      action,
      row,
      trigger,
      content,
      selection: action.context === 'batch' ? selection.get() : undefined,
    };
    setPressed([...pressed.filter((one) => one.trigger !== trigger || one.action.name !== action.name), started]);
  });
  const runner = useMemo(
    () => ({ start, running, reportLoadError, notify }),
    [start, running, reportLoadError, notify],
  );

  const settings = description?.settings;
  const hasNews = settings?.hasRowActions || settings?.storesViews || settings?.exportFormats.length;
  return (
    <RunnerContext value={runner}>
      {children}
      {Boolean(notices.length || hasNews || description?.actions.length) && (
        <Notices notices={notices} onDismiss={notify} />
      )}
      {PressedActions && (
        <PressedActions {...props} pressed={pressed} onTaken={() => setPressed([])} onRunning={setRunning} />
      )}
    </RunnerContext>
  );
}
