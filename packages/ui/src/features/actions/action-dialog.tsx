import { type ReactNode, useState } from 'react';
import { useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishActionMessages } from '../../base/locale/words/actions.ts';
import { englishChangeMessages } from '../../base/locale/words/changes.ts';
import { DialogButtons } from '../../base/overlays/dialog-buttons.tsx';
import { Modal } from '../../base/overlays/modal.tsx';
import { useOverdue } from '../../base/overlays/use-overdue.ts';
import { Render } from '../../base/provider/render.tsx';
import type { ActionDialogProps } from './action-types.ts';
import { FormDialog, type FormProps, Problem, reveal } from './form-dialog.tsx';

interface Props extends FormProps {
  content: ((props: ActionDialogProps) => ReactNode) | undefined;
  onConfirm(): void;
  onClose(): void;
}

/** A confirmation, a mutation's form, or the app's own content. A form carries its action's confirmation with it. */
export function ActionDialog({ content, onConfirm, onClose, ...props }: Props): ReactNode {
  const { started, form, pending } = props;
  const { trigger, outdatedCount, content: _, ...subject } = started;
  const { action, selection } = subject;
  const { confirm, name, label } = action;
  const { messages, formats } = useLocaleWith({ ...englishActionMessages, ...englishChangeMessages });
  const [confirmed, setConfirmed] = useState(false);
  const isOverdue = useOverdue(pending);
  // Closing does not stop the mutation, so it is offered only when the answer is late.
  const close = (): void => (pending && !isOverdue ? undefined : onClose());
  const modal = { trigger, onClose: close };
  const tone = confirm && (confirm.tone ?? 'danger');
  const count = formats.number(selection?.count ?? 0);
  const extent = selection?.count ? messages.appliesTo(count) : undefined;
  const explain = (text: string | undefined): string => [text, extent].filter(Boolean).join(' ');
  const title = action.title ?? label;
  const recount = outdatedCount !== undefined && (
    <p ref={reveal} className="rc-dialog-note" data-tone="warning" role="alert">
      {messages.countChanged(formats.number(outdatedCount), count)}
    </p>
  );

  if (action.type === 'mutation' && (form || action.form)) {
    const texts = { title: confirm?.title ?? title, description: explain(confirm?.description), tone };
    return (
      <FormDialog {...props} modal={{ ...modal, ...texts }} isOverdue={isOverdue}>
        {recount}
      </FormDialog>
    );
  }
  if ((confirm || recount) && !confirmed) {
    return (
      <Modal
        {...modal}
        purpose="question"
        title={confirm?.title ?? messages.confirmTitle(label)}
        description={explain(confirm?.description ?? messages.confirmDescription)}
        tone={tone}
      >
        {recount}
        <DialogButtons
          confirm={confirm}
          label={label || messages.confirm}
          tone={tone}
          pending={pending}
          isOverdue={isOverdue}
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
