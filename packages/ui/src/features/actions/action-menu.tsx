import { Menu } from '@base-ui/react/menu';
import {
  type ComponentProps,
  createContext,
  type ReactNode,
  type RefObject,
  useContext,
  useEffect,
  useId,
  useRef,
} from 'react';
import { Icon } from '../../base/icons/icon.tsx';
import { DropdownMenu, Submenu } from '../../base/overlays/dropdown-menu.tsx';
import type { Opening } from '../../base/overlays/lazy-trigger.tsx';
import { preload } from '../../base/overlays/use-lazy.ts';
import { SafeLink } from '../../base/provider/safe-link.tsx';
import { actionAttributes } from './action-attributes.ts';
import { useRunner } from './action-context.ts';
import { ActionItem } from './action-item.tsx';
import type { ControlProps } from './action-types.ts';
import { isRunning } from './is-running.ts';
import { loadDialog, loadRunner } from './load-overlays.ts';
import { useActionIcon } from './use-action-icon.tsx';

const MenuTrigger = createContext<RefObject<HTMLElement | null>>({ current: null });

export function ActionMenu(props: ControlProps & { button: ComponentProps<'button'>; opening: Opening }): ReactNode {
  const { action, row, button, opening } = props;
  const trigger = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    preload(loadRunner);
    preload(loadDialog);
  }, []);
  return (
    <MenuTrigger value={trigger}>
      <DropdownMenu button={button} trigger={trigger} opening={opening}>
        <Items action={action} row={row} />
      </DropdownMenu>
    </MenuTrigger>
  );
}

function Items({ action, row }: ControlProps): ReactNode {
  const trigger = useContext(MenuTrigger);
  return action.items?.map((item) => (
    <ActionItem key={item.name} action={item} row={row} control={MenuControl} menuTrigger={trigger} />
  ));
}

function MenuControl({ action, row, children, onPress }: ControlProps): ReactNode {
  const { start, running } = useRunner();
  const trigger = useContext(MenuTrigger);
  const icon = useActionIcon(action);
  const reasonId = useId();
  const { type, label } = action;
  const reason = typeof action.disabled === 'string' && action.disabled;
  const disabled = Boolean(action.disabled) || (type !== 'menu' && isRunning(running, action, row));
  const item = {
    ...actionAttributes(action, 'rc-menu-item'),
    ...(reason && { 'aria-describedby': reasonId }),
    children: (
      <>
        {children === undefined && icon}
        <span className="rc-menu-label">
          {children ?? label}
          {reason && (
            <small id={reasonId} aria-hidden="true">
              {reason}
            </small>
          )}
        </span>
        {type === 'menu' && <Icon name="next" />}
      </>
    ),
  };
  if (!disabled && !onPress && type === 'menu') {
    return (
      <Submenu item={item}>
        <Items action={action} row={row} />
      </Submenu>
    );
  }
  if (!disabled && !onPress && type === 'link' && !action.confirm) {
    const { href, target, prefetch } = action;
    return (
      <Menu.LinkItem
        {...item}
        closeOnClick
        render={(anchor) => <SafeLink {...anchor} href={href} target={target} prefetch={prefetch} />}
      />
    );
  }
  return (
    <Menu.Item
      {...item}
      disabled={disabled}
      onClick={() => (onPress ? onPress() : start(action, row, trigger.current))}
    />
  );
}
