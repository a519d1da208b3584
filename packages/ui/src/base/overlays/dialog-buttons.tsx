import type { ActionDescription } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import { useLocale } from '../locale/use-locale.ts';

interface DialogButtonsProps {
  confirm?: ActionDescription['confirm'];
  /** Of the main button, unless the action's confirmation has its own. Without it there is only Cancel. */
  label?: string;
  tone?: string;
  pending?: boolean;
  /** Whether the dialog may be left although it is `pending`. */
  isOverdue?: boolean;
  onCancel(): void;
  /** Without it, the main button submits the form around it. */
  onConfirm?(): void;
}

/** Cancel comes first, so that it has the focus when a confirmation opens. */
export function DialogButtons(props: DialogButtonsProps): ReactNode {
  const { confirm, label, tone, pending, isOverdue, onCancel, onConfirm } = props;
  const { messages } = useLocale();
  const verb = confirm?.confirmLabel ?? label;
  // An action may itself be called Cancel.
  const cancel = confirm?.cancelLabel ?? (verb === messages.cancel ? messages.close : messages.cancel);
  return (
    <div className="rc-dialog-buttons">
      <button
        type="button"
        className="rc-button rc-action"
        data-variant="default"
        aria-disabled={pending && !isOverdue}
        onClick={onCancel}
      >
        {isOverdue ? messages.close : cancel}
      </button>
      {label && (
        <button
          type={onConfirm ? 'button' : 'submit'}
          className="rc-button rc-action"
          data-variant="primary"
          data-tone={tone}
          aria-disabled={pending}
          aria-busy={pending}
          onClick={onConfirm}
        >
          {verb}
        </button>
      )}
    </div>
  );
}
