import { type ComponentProps, type ReactNode, type SyntheticEvent, useRef, useState } from 'react';
import { type Failure, tellFailure } from '../../base/failures/read-failure.ts';
import { useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishActionMessages } from '../../base/locale/words/actions.ts';
import { englishChangeMessages } from '../../base/locale/words/changes.ts';
import { DialogButtons } from '../../base/overlays/dialog-buttons.tsx';
import { forgetInput, KeptInput } from '../../base/overlays/kept-input.tsx';
import { Modal } from '../../base/overlays/modal.tsx';
import { NATIVE_FIELDS } from '../../base/overlays/native-fields.ts';
import { Render } from '../../base/provider/render.tsx';
import type { ActionFormProps, Started } from './action-types.ts';
import { GeneratedForm } from './generated-form.tsx';
import { useStandingErrors } from './use-standing-errors.ts';

export interface FormProps {
  /** Under which its input is kept. */
  id: string;
  started: Started;
  form: ((props: ActionFormProps) => ReactNode) | undefined;
  pending: boolean;
  onSubmit(input: unknown, onSuccess: () => void, onFailure: (failure: Failure) => void): void;
}

interface FormDialogProps extends FormProps {
  modal: Omit<ComponentProps<typeof Modal>, 'purpose' | 'children'>;
  isOverdue: boolean;
  /** Goes above the form. */
  children: ReactNode;
}

const NO_ERRORS = {};

/** A mutation's form, generated or the app's own. Input that cannot be kept is not dropped without a question. */
export function FormDialog(props: FormDialogProps): ReactNode {
  const { id, started, form, pending, isOverdue, modal, onSubmit, children } = props;
  const { action, row, selection } = started;
  const locale = useLocaleWith({ ...englishActionMessages, ...englishChangeMessages });
  const { messages } = locale;
  const [failure, setFailure] = useState<Failure>();
  const errors = failure?.fields ?? NO_ERRORS;
  const [standing, correct] = useStandingErrors(errors);
  const [isAsking, setAsking] = useState(false);
  const hasLooseInput = useRef(false);

  const leave = (): void => (hasLooseInput.current && !pending ? setAsking(true) : modal.onClose());
  // The app's form may also close itself once its own work is done, which is no slip of the hand.
  const close = (): void => (/^(click|key|pointer|mouse)/.test(window.event?.type ?? '') ? leave() : modal.onClose());
  const watch = ({ type, target }: SyntheticEvent): void => {
    const control = (target as Element).closest('input, select, textarea, button, [contenteditable], [role]');
    if (control?.matches(NATIVE_FIELDS)) {
      if (type === 'change') correct(control.getAttribute('name') ?? '');
    } else if (control?.matches(':not(.rc-dialog, [type=submit], [role=alert])')) hasLooseInput.current = true;
  };
  const submit = (input: unknown): void => {
    setFailure(undefined);
    setAsking(false);
    onSubmit(input, () => forgetInput(id), setFailure);
  };
  const shared = { action, row, selection, close, submit, pending };
  const fields = !form && action.form !== 'custom' ? action.form : undefined;
  const unplaced = Object.entries(failure?.fields ?? {})
    .filter(([path]) => fields && !fields.some((field) => field.name === path))
    .map(([path, text]) => `${path}: ${text}`);
  const message = [failure?.message, ...unplaced].filter(Boolean).join(' ');
  return (
    <Modal {...modal} purpose="form" onClose={leave}>
      {children}
      {failure && message && (
        <Problem>
          {tellFailure({ ...failure, message }, messages.actionFailed(action.label), action.label, locale)}
        </Problem>
      )}
      <KeptInput id={id} onStartOver={() => setFailure(undefined)}>
        {form && (
          // biome-ignore lint/a11y: it only watches the events of the controls inside it.
          <div className="rc-kept" onChange={watch} onInput={watch} onClick={watch}>
            <Render renderer={form} props={{ ...shared, errors: standing }} />
          </div>
        )}
        {fields && (
          <GeneratedForm {...shared} errors={errors} fields={fields} tone={modal.tone} isOverdue={isOverdue} />
        )}
      </KeptInput>
      {!form && !fields && (
        <>
          <Problem>{messages.missingForm(action.name)}</Problem>
          <DialogButtons confirm={action.confirm} onCancel={close} />
        </>
      )}
      {isAsking && (
        <Modal purpose="question" tone="warning" title={messages.discardQuestion} onClose={() => setAsking(false)}>
          <DialogButtons
            confirm={{ cancelLabel: messages.keepEditing }}
            label={messages.discard}
            tone="danger"
            onCancel={() => setAsking(false)}
            onConfirm={() => {
              forgetInput(id);
              modal.onClose();
            }}
          />
        </Modal>
      )}
    </Modal>
  );
}

/** A long form may have been scrolled away from its head. */
export function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView?.({ block: 'nearest' });
}

export function Problem({ children }: { children: string }): ReactNode {
  return (
    <p ref={reveal} className="rc-problem" role="alert">
      {children}
    </p>
  );
}
