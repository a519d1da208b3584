'use client';

import { type ReactNode, useRef } from 'react';
import { RootElement } from '../base/overlays/root-element.ts';
import { type ClassNames, ClassNamesContext, joinClasses } from '../base/provider/class-names.ts';
import { TableProvider, type TableProviderProps } from '../base/provider/table-provider.tsx';
import { hasEqualEntries } from '../base/values/is-equal.ts';
import type { Keyed } from '../base/values/row-id.ts';
import { useStable } from '../base/values/use-stable.ts';
import { ActionHost, type ActionHostProps } from '../features/actions/action-host.tsx';
import type { ActionOverrides } from '../features/actions/action-types.ts';
import type { TypedPartProps } from '../model/table-model.ts';
import { SettingHandlers } from './setting-handlers.tsx';
import { useWatchers } from './watchers/use-watchers.ts';

export interface RootProps extends Pick<TableProviderProps, 'locale' | 'messages' | 'iconResolver'> {
  /** Stands for NULL. Default: the `nullValue` message, "-". */
  nullText?: string;
  /** Shown when there are no rows. Default: the `empty` message, "No results found." */
  emptyText?: string;
  /** Of the table's outermost element. */
  className?: string;
  /** Further classes, by part. */
  classNames?: ClassNames;
  /** Shades every second row. Default: `false`. */
  striped?: boolean;
  /** Shades the row under the pointer. Default: `true`. */
  hover?: boolean;
  /** Draws lines between the columns. Default: `false`. */
  bordered?: boolean;
  /** Tightens the rows and controls. Default: `false`. */
  compact?: boolean;
  /** Default: that of an ancestor's `data-theme`, else the system's. */
  theme?: 'light' | 'dark';
}

/**
 * Gives a table's parts their theme and locale, and runs its settings and actions. Has `data-interactive` once it takes input.
 *
 * @example
 * <TableRoot table={table}><TableGrid table={table} /></TableRoot>
 */
export function TableRoot<Row extends Keyed, Inputs = Record<string, unknown>, Dialogs extends string = string>(
  props: TypedPartProps<Row, Inputs, Dialogs> &
    NoInfer<ActionOverrides<Row, Inputs, Dialogs>> &
    RootProps & {
      /** The table's parts. */
      children: ReactNode;
    },
): ReactNode {
  const { table, className, theme, locale, iconResolver, nullText, emptyText, children } = props;
  const { striped, hover = true, bordered, compact } = props;
  const classNames = useStable(props.classNames ?? {}, hasEqualEntries);
  const messages = {
    ...props.messages,
    ...(nullText !== undefined && { nullValue: nullText }),
    ...(emptyText !== undefined && { empty: emptyText }),
  };
  const root = useRef<HTMLDivElement>(null);
  const { watchers, isSettled: interactive } = useWatchers();
  // The dialogs and forms were checked against this table's row and inputs; from here on any will do.
  const host = props as unknown as ActionHostProps;
  return (
    <div
      ref={root}
      className={joinClasses('rc-root', className, classNames.root)}
      data-table={table.description?.name}
      data-status={table.status}
      data-theme={theme}
      data-striped={striped ? '' : undefined}
      data-hover={hover ? '' : undefined}
      data-bordered={bordered ? '' : undefined}
      data-compact={compact ? '' : undefined}
      data-interactive={interactive ? '' : undefined}
    >
      <TableProvider locale={locale} messages={messages} iconResolver={iconResolver}>
        <SettingHandlers table={table} />
        {watchers && <watchers.RootWatcher root={root} selection={table.selection} />}
        <RootElement value={root}>
          <ActionHost table={host.table} dialogs={host.dialogs} forms={host.forms}>
            <ClassNamesContext value={classNames}>{children}</ClassNamesContext>
          </ActionHost>
        </RootElement>
      </TableProvider>
    </div>
  );
}
