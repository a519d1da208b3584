import { Menu } from '@base-ui/react/menu';
import type { TableState } from '@rowcall/tables/protocol';
import type { ComponentProps, ReactNode } from 'react';
import { useRef } from 'react';
import type { IconName } from '../../base/icons/icon.tsx';
import { Icon } from '../../base/icons/icon.tsx';
import { useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishHeaderMenuMessages } from '../../base/locale/words/header-menu.ts';
import { DropdownMenu } from '../../base/overlays/dropdown-menu.tsx';
import type { Opening } from '../../base/overlays/lazy-trigger.tsx';
import { usePortalTheme } from '../../base/overlays/use-portal-theme.ts';
import type { Side } from '../../model/columns/arrange-columns.ts';
import { GroupMenuItems } from '../groups/group-menu-items.tsx';
import type { HeaderMenuProps, ListedColumn } from './listed-columns.ts';
import { stepOf } from './listed-columns.ts';

type Item = [icon: IconName, label: string, run: (() => void) | undefined];

/** Sorts, groups by, moves, pins and hides one column. An item without anything to do is disabled. */
export function HeaderMenu(props: HeaderMenuProps & { button: ComponentProps<'button'>; opening: Opening }): ReactNode {
  const { table, columns, index, button, opening } = props;
  const { messages } = useLocaleWith(englishHeaderMenuMessages);
  const trigger = useRef<HTMLButtonElement>(null);
  const { column, headless, pinned } = columns[index] as ListedColumn;
  const isRtl = usePortalTheme(true).dir === 'rtl';
  const sorted = headless.getIsSorted();
  const sort = (desc: boolean) => (): void => headless.table.setSorting([{ id: headless.id, desc }]);
  const sorting: Item[] = [
    ['asc', messages.sortAscending, sort(false)],
    ['desc', messages.sortDescending, sort(true)],
  ];
  if (sorted && (table.state as TableState).sort?.length)
    sorting.push(['close', messages.clearSort, () => headless.clearSorting()]);
  const pin = (side: Side, icon: IconName, label: string): Item =>
    pinned === side
      ? ['close', messages.unpinColumn, () => headless.pin(false)]
      : [icon, label, () => headless.pin(side)];
  const hide = (): void => {
    // The menu's button goes with its column.
    const scroller = trigger.current?.closest<HTMLElement>('.rc-scroller');
    headless.toggleVisibility(false);
    requestAnimationFrame(() => scroller?.focus({ preventScroll: true }));
  };
  const isArranged = Object.values(table.layout).some((field) => Object.keys(field ?? {}).length > 0);
  const arranging: Item[][] = [
    [
      ['previous', isRtl ? messages.moveRight : messages.moveLeft, stepOf(columns, index, -1)],
      ['next', isRtl ? messages.moveLeft : messages.moveRight, stepOf(columns, index, 1)],
      pin('start', 'pinStart', messages.pinToStart),
      pin('end', 'pinEnd', messages.pinToEnd),
    ],
    [
      ['hide', messages.hideColumn, columns.length > 1 ? hide : undefined],
      ['columns', messages.resetColumns, isArranged ? () => table.setLayout({}) : undefined],
    ],
  ];
  const section = (items: Item[]): ReactNode => (
    <Menu.Group key={items[0]?.[0]} className="rc-menu-group">
      {items.map(([icon, label, run]) => (
        <Menu.Item key={icon} className="rc-menu-item" disabled={!run} onClick={run}>
          <Icon name={icon} />
          {label}
        </Menu.Item>
      ))}
    </Menu.Group>
  );
  const { description, state, update } = table;
  return (
    <DropdownMenu button={button} trigger={trigger} opening={opening}>
      {headless.getCanSort() && section(sorting)}
      {table.canGroup && description && <GroupMenuItems table={{ description, state, update }} column={column} />}
      {arranging.map(section)}
    </DropdownMenu>
  );
}
