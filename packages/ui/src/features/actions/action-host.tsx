import type { AnyRow } from '@rowcall/tables/protocol';
import { type ReactNode, useContext, useEffect, useMemo, useRef, useState } from 'react';
import type { Failure } from '../../base/failures/read-failure.ts';
import { useLocale } from '../../base/locale/use-locale.ts';
import { focusTarget, RootElement } from '../../base/overlays/root-element.ts';
import { useLazy } from '../../base/overlays/use-lazy.ts';
import { SafeLink } from '../../base/provider/safe-link.tsx';
import { lookUp } from '../../base/values/look-up.ts';
import { submitForm } from '../../base/values/submit-form.ts';
import { toJson } from '../../base/values/to-json.ts';
import { useStableCallback } from '../../base/values/use-stable.ts';
import type { PartProps } from '../../model/table-model.ts';
import { actionAttributes } from './action-attributes.ts';
import { type ActionRunner, RunnerContext } from './action-context.ts';
import { type Notice, OutcomeBar } from './action-outcome.tsx';
import type { ActionOverrides, Started } from './action-types.ts';
import { selectionFields } from './batch-action.ts';
import { isRunning } from './is-running.ts';
import { loadDialog } from './load-overlays.ts';
import { useMutations } from './use-mutations.ts';

export type ActionHostProps = PartProps<AnyRow> & ActionOverrides<AnyRow, Record<string, unknown>>;

/** Runs the actions drawn inside it, and holds their one dialog and their outcome, outside any row or menu. */
export function ActionHost({ table, dialogs, forms, children }: ActionHostProps & { children: ReactNode }): ReactNode {
  const { messages } = useLocale();
  const root = useContext(RootElement);
  const settings = table.description?.settings;
  const [open, setOpen] = useState<Started>();
  // Back can change the table under a dialog. Its row's key may then name another record, and its selection is gone.
  const [owner, setOwner] = useState({ scope: table.scope, selection: table.selection });
  if (owner.scope !== table.scope || owner.selection !== table.selection) {
    setOwner({ scope: table.scope, selection: table.selection });
    if (owner.scope !== table.scope || open?.selection) setOpen(undefined);
  }
  const [notice, setNotice] = useState<Notice>();
  const [followed, setFollowed] = useState<Started>();
  const close = (started: Started): void => setOpen((current) => (current === started ? undefined : current));
  const { running, run } = useMutations(table, setNotice, close);

  const reportLoadError = useStableCallback((error: unknown) => {
    console.error(error);
    setOpen(undefined);
    setNotice({ tone: 'danger', text: messages.overlayError });
  });
  const ActionDialog = useLazy(loadDialog, open !== undefined, reportLoadError)?.ActionDialog;

  const lastTrigger = useRef<HTMLElement>(null);
  useEffect(() => {
    if (open || lastTrigger.current?.isConnected !== false) return;
    lastTrigger.current = null;
    if (document.activeElement === document.body) focusTarget(null, root.current)?.focus({ preventScroll: true });
  });

  const perform = (started: Started): void => {
    const { action, selection } = started;
    if (action.type === 'mutation') return void run(started);
    close(started);
    if (action.type === 'link') setFollowed(started);
    if (action.type !== 'form') return;
    const fields = selection ? selectionFields(action, settings?.checkboxes ?? [], table.selection.all()) : [];
    submitForm(action, fields, settings?.csrf);
  };
  const start = useStableCallback<Parameters<ActionRunner['start']>>((action, row, trigger) => {
    if (action.disabled || isRunning(running, action, row)) return;
    const started = { action, row, trigger, selection: action.context === 'batch' ? table.selection.get() : undefined };
    lastTrigger.current = trigger;
    const hasForm = action.type === 'mutation' && (action.form || lookUp(forms, action.name));
    if (action.confirm || action.type === 'dialog' || hasForm) setOpen(started);
    else perform(started);
  });
  const reportFailure = useStableCallback((started: Started, failure: Failure, show: (failure: Failure) => void) => {
    if (open === started) return show(failure);
    const reasons = [messages.actionFailed(started.action.label), failure.message, ...Object.values(failure.fields)];
    setNotice({ tone: 'danger', text: reasons.filter(Boolean).join(' ') });
  });
  const runner = useMemo(
    () => ({ start, running, reportLoadError, notify: setNotice }),
    [start, running, reportLoadError],
  );

  return (
    <RunnerContext value={runner}>
      {children}
      {(notice ||
        settings?.hasRowActions ||
        Boolean(settings?.exportFormats.length) ||
        Boolean(table.description?.actions.length)) && (
        <OutcomeBar
          notice={notice}
          onDismiss={() => {
            setNotice(undefined);
            focusTarget(lastTrigger.current, root.current)?.focus({ preventScroll: true });
          }}
        />
      )}
      {followed && <FollowedLink started={followed} onDone={() => setFollowed(undefined)} />}
      {open && ActionDialog && (
        <ActionDialog
          key={toJson([open.action.name, open.row?._key])}
          started={open}
          content={lookUp(dialogs, open.action.name)}
          form={lookUp(forms, open.action.name)}
          pending={running.includes(open)}
          onConfirm={() => perform(open)}
          onSubmit={(input, show) =>
            void run(open, { input, onFailure: (failure) => reportFailure(open, failure, show) })
          }
          onClose={() => close(open)}
        />
      )}
    </RunnerContext>
  );
}

/** Follows a link that was confirmed, through the app's link component so that its router navigates. */
function FollowedLink({ started: { action }, onDone }: { started: Started; onDone(): void }): ReactNode {
  const holder = useRef<HTMLSpanElement>(null);
  const clicked = useRef(false);
  useEffect(() => {
    if (!clicked.current) holder.current?.querySelector('a')?.click();
    clicked.current = true;
    onDone();
  });
  return (
    <span ref={holder} hidden>
      <SafeLink {...actionAttributes(action, '')} href={action.href} target={action.target} prefetch={false}>
        {action.label}
      </SafeLink>
    </span>
  );
}
