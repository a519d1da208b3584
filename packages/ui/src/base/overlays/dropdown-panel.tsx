import { DirectionProvider } from '@base-ui/react/direction-provider';
import { Popover } from '@base-ui/react/popover';
import { type ComponentProps, type ReactNode, useEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { usePortalTheme } from './use-portal-theme.ts';

interface DropdownPanelProps {
  button: ComponentProps<'button'>;
  align: 'start' | 'end';
  /** Its name, class, ref and initial focus. */
  popup: ComponentProps<typeof Popover.Popup> & { 'aria-label': string; className: string };
  /** `false` keeps it open, so that a message can be read. */
  onClose?(): boolean;
  children: ReactNode;
}

/** A panel of controls that takes over from a `LazyTrigger`, and starts open. Only a module loaded on demand may import it. */
export function DropdownPanel({ button, align, popup, onClose, children }: DropdownPanelProps): ReactNode {
  const [open, setOpen] = useState(true);
  const theme = usePortalTheme(open);
  const trigger = useRef<HTMLButtonElement>(null);
  // One press outside asks twice to close, as the focus leaves and as the button is let go.
  const [isHeld, setHeld] = useState(false);
  useEffect(() => {
    if (!isHeld) return;
    const listening = new AbortController();
    for (const type of ['pointerdown', 'keydown'])
      window.addEventListener(type, () => flushSync(() => setHeld(false)), { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, [isHeld]);
  const change = (next: boolean, details: { cancel(): void }): void => {
    if (!next && (isHeld || onClose?.() === false)) {
      details.cancel();
      setHeld(true);
    } else setOpen(next);
  };
  return (
    <DirectionProvider direction={theme.dir}>
      <Popover.Root open={open} onOpenChange={change}>
        <Popover.Trigger {...button} ref={trigger} />
        <Popover.Portal {...theme}>
          <Popover.Positioner
            className="rc-positioner"
            align={align}
            sideOffset={6}
            collisionPadding={8}
            collisionAvoidance={{ fallbackAxisSide: 'none' }}
          >
            <Popover.Popup {...popup} className={`rc-menu ${popup.className}`} finalFocus={trigger}>
              {children}
            </Popover.Popup>
          </Popover.Positioner>
        </Popover.Portal>
      </Popover.Root>
    </DirectionProvider>
  );
}
