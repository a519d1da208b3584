import { DirectionProvider } from '@base-ui/react/direction-provider';
import { Menu } from '@base-ui/react/menu';
import { type ComponentProps, type ReactNode, type RefObject, useEffect, useId, useState } from 'react';
import type { Opening } from './lazy-trigger.tsx';
import { usePortalTheme } from './use-portal-theme.ts';

interface DropdownMenuProps {
  button: ComponentProps<'button'>;
  trigger: RefObject<HTMLButtonElement | null>;
  opening: Opening;
  children: ReactNode;
}

/** The menu that takes over from a `LazyTrigger`. It imports Base UI, so only a module loaded on demand may import it. */
export function DropdownMenu({ button, trigger, opening, children }: DropdownMenuProps): ReactNode {
  const [open, setOpen] = useState(opening === 'pointer');
  const theme = usePortalTheme(open);
  const ownId = useId();
  const id = button.id ?? ownId;
  // Base UI is still setting itself up during the first effects, so the key is replayed one render later.
  const [mounted, setMounted] = useState(false);
  useEffect(() => {
    trigger.current?.focus({ preventScroll: true });
    setMounted(true);
  }, [trigger]);
  useEffect(() => {
    if (!mounted || opening === 'pointer') return;
    // Base UI highlights an item only when its own trigger has seen the key.
    const key = opening === 'last' ? 'ArrowUp' : 'ArrowDown';
    trigger.current?.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true, cancelable: true }));
  }, [mounted, opening, trigger]);
  return (
    <DirectionProvider direction={theme.dir}>
      <Menu.Root open={open} onOpenChange={setOpen} modal={false}>
        <Menu.Trigger {...button} id={id} ref={trigger} />
        {/* At the end of the body nothing clips a menu, but it is outside the page's landmarks. So it is one itself. */}
        <Menu.Portal {...theme} role="region" aria-labelledby={id}>
          <Menu.Positioner className="rc-positioner" align="end" sideOffset={4} collisionPadding={8}>
            <Menu.Popup className="rc-menu">{children}</Menu.Popup>
          </Menu.Positioner>
        </Menu.Portal>
      </Menu.Root>
    </DirectionProvider>
  );
}

export function Submenu({ item, children }: { item: Menu.SubmenuTrigger.Props; children: ReactNode }): ReactNode {
  return (
    <Menu.SubmenuRoot>
      <Menu.SubmenuTrigger {...item} />
      <Menu.Portal>
        <Menu.Positioner className="rc-positioner" alignOffset={-5} sideOffset={2} collisionPadding={8}>
          <Menu.Popup className="rc-menu">{children}</Menu.Popup>
        </Menu.Positioner>
      </Menu.Portal>
    </Menu.SubmenuRoot>
  );
}
