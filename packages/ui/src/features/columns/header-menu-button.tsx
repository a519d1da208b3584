import type { ReactNode } from 'react';
import { Icon } from '../../base/icons/icon.tsx';
import { useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishGridMessages } from '../../base/locale/words/grid.ts';
import { LazyTrigger } from '../../base/overlays/lazy-trigger.tsx';
import type { HeaderMenuProps } from './listed-columns.ts';

const loadMenu = (): Promise<typeof import('./header-menu.tsx')> => import('./header-menu.tsx');

export function HeaderMenuButton({ label, ...menu }: HeaderMenuProps & { label: string }): ReactNode {
  const { messages } = useLocaleWith(englishGridMessages);
  const button = {
    className: 'rc-button rc-header-menu',
    'aria-label': messages.columnOptions(label),
    children: <Icon name="expand" />,
  };
  return (
    <LazyTrigger load={loadMenu} popup="menu" button={button}>
      {({ HeaderMenu }, opening) => <HeaderMenu {...menu} {...{ button, opening }} />}
    </LazyTrigger>
  );
}
