'use client';

import { type ReactNode, useEffect, useState } from 'react';
import { SettingHandlers } from '../provider/setting-handlers.tsx';
import { TableProvider, type TableProviderProps } from '../provider/table-provider.tsx';
import type { PartProps } from '../table/table-model.ts';
import type { Keyed } from '../trpc/inference.ts';

export interface RootProps extends Pick<TableProviderProps, 'locale' | 'messages' | 'iconResolver'> {
  /** Stands for NULL. Default: the `nullValue` message, "-". */
  nullText?: string;
  /** Shown when there are no rows. Default: the `empty` message, "No results found." */
  emptyText?: string;
  className?: string;
  /** Default: that of an ancestor's `data-theme`, else the system's. */
  theme?: 'light' | 'dark';
}

/** Gives a table's parts their theme and locale, and runs its settings. Has `data-interactive` once it takes input. */
export function TableRoot<Row extends Keyed>(props: PartProps<Row> & RootProps & { children: ReactNode }): ReactNode {
  const { table, className, theme, locale, iconResolver, nullText, emptyText, children } = props;
  const messages = {
    ...props.messages,
    ...(nullText !== undefined && { nullValue: nullText }),
    ...(emptyText !== undefined && { empty: emptyText }),
  };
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
      <TableProvider locale={locale} messages={messages} iconResolver={iconResolver}>
        <SettingHandlers table={table} />
        {children}
      </TableProvider>
    </div>
  );
}
