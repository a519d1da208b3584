import type { ComponentProps, ReactNode } from 'react';
import { useLocale } from '../../base/locale/use-locale.ts';
import { DropdownPanel } from '../../base/overlays/dropdown-panel.tsx';
import { ColumnList, type ColumnListProps } from './column-list.tsx';

export function ColumnMenu({ button, ...list }: ColumnListProps & { button: ComponentProps<'button'> }): ReactNode {
  const { messages } = useLocale();
  return (
    <DropdownPanel button={button} align="end" popup={{ 'aria-label': messages.columns, className: 'rc-columns-menu' }}>
      <ColumnList {...list} />
    </DropdownPanel>
  );
}
