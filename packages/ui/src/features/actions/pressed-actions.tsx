import { type ReactNode, useContext, useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import type { Failure } from '../../base/failures/read-failure.ts';
import { focusTarget, RootElement } from '../../base/overlays/root-element.ts';
import { useLazy } from '../../base/overlays/use-lazy.ts';
import { SafeLink } from '../../base/provider/safe-link.tsx';
import { lookUp } from '../../base/values/look-up.ts';
import { submitForm } from '../../base/values/submit-form.ts';
import { toJson } from '../../base/values/to-json.ts';
import { useStableCallback } from '../../base/values/use-stable.ts';
import { actionAttributes } from './action-attributes.ts';
import { useRunner } from './action-context.ts';
import type { ActionHostProps } from './action-host.tsx';
import type { Started } from './action-types.ts';
import { selectionFields } from './batch-action.ts';
import { loadDialog } from './load-overlays.ts';
import { useMutations } from './use-mutations.ts';

interface PressedActionsProps extends ActionHostProps {
  pressed: readonly Started[];
  onTaken(): void;
  onRunning(running: readonly Started[]): void;
}

/** Runs the actions that were pressed, and holds their one dialog, outside any row or menu. */
export function PressedActions({ table, dialogs, forms, pressed, onTaken, onRunning }: PressedActionsProps): ReactNode {
  const { running, reportLoadError } = useRunner();
  const root = useContext(RootElement);
  const [open, setOpen] = useState<Started>();
  // Back can change the table under a dialog. Its row's key may then name another record, and its selection is gone.
  const [owner, setOwner] = useState({ scope: table.scope, selection: table.selection });
  if (owner.scope !== table.scope || owner.selection !== table.selection) {
    setOwner({ scope: table.scope, selection: table.selection });
    if (owner.scope !== table.scope || open?.selection) setOpen(undefined);
  }
  const [followed, setFollowed] = useState<Started>();
  const close = (started: Started): void => setOpen((current) => (current === started ? undefined : current));
  // The scope of a table with a query of its own only counts changes, so all such tables start with the same one.
  const idOf = ({ action, row }: Started): string =>
    toJson([table.description?.name, table.input, table.scope, action.name, row?._key]);
  const { run, announce } = useMutations(table, { idOf, onRunning, onEnd: close, onRecount: setOpen });

  const ActionDialog = useLazy(loadDialog, open !== undefined, (error) => {
    setOpen(undefined);
    reportLoadError(error);
  })?.ActionDialog;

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
    const settings = table.description?.settings;
    const fields = selection ? selectionFields(action, settings?.checkboxes ?? [], table.selection.all()) : [];
    submitForm(action, fields, settings?.csrf);
  };
  const take = useEffectEvent((all: readonly Started[]) => {
    onTaken();
    for (const started of all) {
      const { action, trigger } = started;
      lastTrigger.current = trigger;
      const hasForm = action.type === 'mutation' && (action.form || lookUp(forms, action.name));
      if (action.confirm || action.type === 'dialog' || hasForm) setOpen(started);
      else perform(started);
    }
  });
  // Strict mode runs an effect twice.
  const taken = useRef<readonly Started[]>(undefined);
  useLayoutEffect(() => {
    if (pressed.length > 0 && taken.current !== pressed) take(pressed);
    taken.current = pressed;
  }, [pressed]);
  const reportFailure = useStableCallback((started: Started, failure: Failure, show: (failure: Failure) => void) =>
    open === started ? show(failure) : announce(started, failure),
  );

  return (
    <>
      {followed && <FollowedLink started={followed} onDone={() => setFollowed(undefined)} />}
      {open && ActionDialog && (
        <ActionDialog
          key={idOf(open)}
          id={idOf(open)}
          started={open}
          content={open.content ?? lookUp(dialogs, open.action.name)}
          form={lookUp(forms, open.action.name)}
          pending={running.includes(open)}
          onConfirm={() => perform(open)}
          onSubmit={(input, onSuccess, show) =>
            void run(open, { input, onSuccess, onFailure: (failure) => reportFailure(open, failure, show) })
          }
          onClose={() => close(open)}
        />
      )}
    </>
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
