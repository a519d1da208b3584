'use client';

import { type ReactNode, useEffect, useState } from 'react';
import { TableLocale, type TableLocaleProps } from '../locale/table-locale.tsx';
import type { PartProps } from '../table/table-model.ts';
import type { Keyed } from '../trpc/inference.ts';

export interface RootProps extends TableLocaleProps {
  className?: string;
  /** Default: that of an ancestor's `data-theme`, else the system's. */
  theme?: 'light' | 'dark';
}

/** Holds a table's parts, and gives them their theme and locale. It has `data-interactive` once it takes input. */
export function TableRoot<Row extends Keyed>(props: PartProps<Row> & RootProps & { children: ReactNode }): ReactNode {
  const { table, className, theme, locale, messages, children } = props;
  const [interactive, setInteractive] = useState(false);
  useEffect(() => setInteractive(true), []);
  return (
    <div
      className={className ? `rc-root ${className}` : 'rc-root'}
      data-table={table.description?.name}
      data-status={table.status}
      data-theme={theme}
      data-interactive={interactive ? '' : undefined}
    >
      <TableLocale locale={locale} messages={messages}>
        {children}
      </TableLocale>
    </div>
  );
}
