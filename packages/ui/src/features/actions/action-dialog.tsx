import { type ReactNode, useState } from 'react';
import type { Failure } from '../../base/failures/read-failure.ts';
import { useLocale } from '../../base/locale/use-locale.ts';
import { DialogButtons } from '../../base/overlays/dialog-buttons.tsx';
import { Modal } from '../../base/overlays/modal.tsx';
import { Render } from '../../base/provider/render.tsx';
import type { ActionDialogProps, ActionFormProps, Started } from './action-types.ts';
import { GeneratedForm } from './generated-form.tsx';

interface Props {
  started: Started;
  content: ((props: ActionDialogProps) => ReactNode) | undefined;
  form: ((props: ActionFormProps) => ReactNode) | undefined;
  pending: boolean;
  onConfirm(): void;
  onSubmit(input: unknown, onFailure: (failure: Failure) => void): void;
  onClose(): void;
}

const NO_ERRORS = {};

/** A confirmation, a mutation's form, or the app's own content. A form carries its action's confirmation with it. */
export function ActionDialog({ started, content, form, pending, onConfirm, onSubmit, onClose }: Props): ReactNode {
  const { trigger, ...subject } = started;
  const { action, selection } = subject;
  const { confirm, name, label } = action;
  const { messages, formats } = useLocale();
  const [confirmed, setConfirmed] = useState(false);
  const [failure, setFailure] = useState<Failure>();
  // Closing would not stop the mutation, and would lose the input if it then failed.
  const close = (): void => (pending ? undefined : onClose());
  const modal = { trigger, onClose: close };
  const tone = confirm && (confirm.tone ?? 'danger');
  const extent = selection?.count ? messages.appliesTo(formats.number(selection.count)) : undefined;
  const explain = (text: string | undefined): string => [text, extent].filter(Boolean).join(' ');
  const title = action.title ?? label;

  if (action.type === 'mutation' && (form || action.form)) {
    const fields = !form && action.form !== 'custom' ? action.form : undefined;
    const errors = failure?.fields ?? NO_ERRORS;
    const submit = (input: unknown): void => {
      setFailure(undefined);
      onSubmit(input, setFailure);
    };
    const props = { ...subject, close, submit, errors, pending };
    const unplaced = Object.entries(failure?.fields ?? {})
      .filter(([path]) => fields && !fields.some((field) => field.name === path))
      .map(([path, text]) => `${path}: ${text}`);
    const problem = [failure?.message, ...unplaced].filter(Boolean).join(' ');
    return (
      <Modal
        {...modal}
        purpose="form"
        title={confirm?.title ?? title}
        description={explain(confirm?.description)}
        tone={tone}
      >
        {problem && <Problem>{`${messages.actionFailed(label)} ${problem}`}</Problem>}
        {form && <Render renderer={form} props={props} />}
        {fields && <GeneratedForm {...props} fields={fields} tone={tone} />}
        {!form && !fields && (
          <>
            <Problem>{messages.missingForm(name)}</Problem>
            <DialogButtons action={action} onCancel={close} />
          </>
        )}
      </Modal>
    );
  }
  if (confirm && !confirmed) {
    return (
      <Modal
        {...modal}
        purpose="question"
        title={confirm.title ?? messages.confirmTitle(label)}
        description={explain(confirm.description ?? messages.confirmDescription)}
        tone={tone}
      >
        <DialogButtons
          action={action}
          label={messages.confirm}
          tone={tone}
          pending={pending}
          onCancel={close}
          onConfirm={action.type === 'dialog' ? () => setConfirmed(true) : onConfirm}
        />
      </Modal>
    );
  }
  return (
    <Modal {...modal} key="content" purpose="content" title={title}>
      {content ? (
        <Render renderer={content} props={{ ...subject, close }} />
      ) : (
        <Problem>{messages.missingDialog(name)}</Problem>
      )}
    </Modal>
  );
}

function Problem({ children }: { children: string }): ReactNode {
  return (
    <p className="rc-problem" role="alert">
      {children}
    </p>
  );
}
