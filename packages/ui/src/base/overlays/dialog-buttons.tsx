import type { ActionDescription } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import { useLocale } from '../locale/use-locale.ts';

interface DialogButtonsProps {
  action: ActionDescription;
  /** Of the main button, unless the action's confirmation has its own. Without it there is only Cancel. */
  label?: string;
  tone?: string;
  pending?: boolean;
  onCancel(): void;
  /** Without it, the main button submits the form around it. */
  onConfirm?(): void;
}

/** Cancel comes first, so that it has the focus when a confirmation opens. */
export function DialogButtons({ action, label, tone, pending, onCancel, onConfirm }: DialogButtonsProps): ReactNode {
  const { messages } = useLocale();
  return (
    <div className="rc-dialog-buttons">
      <button
        type="button"
        className="rc-button rc-action"
        data-variant="default"
        aria-disabled={pending}
        onClick={onCancel}
      >
        {action.confirm?.cancelLabel ?? messages.cancel}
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
          {action.confirm?.confirmLabel ?? label}
        </button>
      )}
    </div>
  );
}
