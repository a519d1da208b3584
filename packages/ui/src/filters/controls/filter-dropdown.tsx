import { DirectionProvider } from '@base-ui/react/direction-provider';
import { Popover } from '@base-ui/react/popover';
import { type ComponentProps, type ReactNode, useRef, useState } from 'react';
import { usePortalTheme } from '../../overlays/use-portal-theme.ts';
import { firstInput } from './filter-panel.tsx';

interface FilterDropdownProps {
  button: ComponentProps<'button'>;
  label: string;
  onClose(): void;
  children: ReactNode;
}

/** The dropdown that takes over from a `FilterTrigger`. It starts open, with the focus where typing starts. */
export function FilterDropdown({ button, label, onClose, children }: FilterDropdownProps): ReactNode {
  const [open, setOpen] = useState(true);
  const theme = usePortalTheme(open);
  const trigger = useRef<HTMLButtonElement>(null);
  const popup = useRef<HTMLDivElement>(null);
  const change = (next: boolean): void => {
    if (!next) onClose();
    setOpen(next);
  };
  return (
    <DirectionProvider direction={theme.dir}>
      <Popover.Root open={open} onOpenChange={change}>
        <Popover.Trigger {...button} ref={trigger} />
        <Popover.Portal {...theme}>
          <Popover.Positioner className="rc-positioner" align="start" sideOffset={6} collisionPadding={8}>
            <Popover.Popup
              ref={popup}
              className="rc-menu rc-filter-dropdown"
              aria-label={label}
              // On a touch screen a focused input would raise the keyboard over the options.
              initialFocus={() =>
                matchMedia('(pointer: coarse)').matches ? popup.current : (firstInput(popup.current) ?? true)
              }
              finalFocus={trigger}
            >
              {children}
            </Popover.Popup>
          </Popover.Positioner>
        </Popover.Portal>
      </Popover.Root>
    </DirectionProvider>
  );
}
