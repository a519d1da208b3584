import type { ReactNode } from 'react';
import { useState } from 'react';
import { Icon } from '../../base/icons/icon.tsx';
import { useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishGridMessages } from '../../base/locale/words/grid.ts';
import { LazyTrigger } from '../../base/overlays/lazy-trigger.tsx';
import type { HeaderMenuProps } from './listed-columns.ts';

const loadMenu = (): Promise<typeof import('./header-menu.tsx')> => import('./header-menu.tsx');

export function HeaderMenuButton({ label, ...menu }: HeaderMenuProps & { label: string }): ReactNode {
  const { messages } = useLocaleWith(englishGridMessages);
  const [failed, setFailed] = useState(false);
  const button = {
    className: 'rc-button rc-header-menu',
    'aria-label': messages.columnOptions(label),
    children: <Icon name="expand" />,
    onClickCapture: () => setFailed(false),
  };
  return (
    <>
      <LazyTrigger load={loadMenu} popup="menu" button={button} onError={() => setFailed(true)}>
        {({ HeaderMenu }, opening) => <HeaderMenu {...menu} {...{ button, opening }} />}
      </LazyTrigger>
      {failed && (
        <span className="rc-filter-failure" role="alert">
          {messages.overlayError}
        </span>
      )}
    </>
  );
}
