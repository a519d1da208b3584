import { Dialog } from '@base-ui/react/dialog';
import { type ReactNode, useContext } from 'react';
import { Icon } from '../icons/icon.tsx';
import { useLocale } from '../locale/use-locale.ts';
import { focusTarget, RootElement } from './root-element.ts';
import { usePortalTheme } from './use-portal-theme.ts';

interface ModalProps {
  title: string;
  description?: string;
  tone?: string;
  /** A `question` is an alert dialog. Only `content` has a close button, and closes on a click outside it. */
  purpose: 'question' | 'form' | 'content';
  /** Where the focus goes back to. Default: where it was. */
  trigger?: HTMLElement | null;
  onClose(): void;
  children: ReactNode;
}

/** A dialog that is open while it is mounted. It imports Base UI, so only a module loaded on demand may import it. */
export function Modal({ title, description, tone, purpose, trigger, onClose, children }: ModalProps): ReactNode {
  const { messages } = useLocale();
  const root = useContext(RootElement);
  return (
    <Dialog.Root open onOpenChange={onClose} disablePointerDismissal={purpose !== 'content'}>
      <Dialog.Portal {...usePortalTheme(true)}>
        <Dialog.Backdrop className="rc-backdrop" forceRender />
        <Dialog.Popup
          className="rc-dialog"
          role={purpose === 'question' ? 'alertdialog' : 'dialog'}
          data-tone={tone}
          finalFocus={trigger === undefined || (() => focusTarget(trigger, root.current))}
        >
          <div className="rc-dialog-header">
            {tone && <Icon name={tone === 'info' ? 'info' : 'warning'} />}
            <Dialog.Title>{title}</Dialog.Title>
            {purpose === 'content' && (
              <Dialog.Close className="rc-button" aria-label={messages.close}>
                <Icon name="close" />
              </Dialog.Close>
            )}
          </div>
          {description && <Dialog.Description className="rc-dialog-description">{description}</Dialog.Description>}
          {children}
        </Dialog.Popup>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
