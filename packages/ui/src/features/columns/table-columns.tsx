'use client';

import type { ReactNode } from 'react';
import { Icon } from '../../base/icons/icon.tsx';
import { useLocale } from '../../base/locale/use-locale.ts';
import { LazyTrigger } from '../../base/overlays/lazy-trigger.tsx';
import type { Keyed } from '../../base/values/row-id.ts';
import type { ColumnChoice } from '../../model/columns/arrange-columns.ts';
import type { PartProps } from '../../model/table-model.ts';
import { WithInstance } from '../../model/with-instance.tsx';

const loadMenu = (): Promise<typeof import('./column-menu.tsx')> => import('./column-menu.tsx');

/**
 * The menu that shows, hides, orders and pins columns. Give it the same two lists as `TableGrid`.
 *
 * @example
 * <TableColumns table={table} />
 */
export function TableColumns<Row extends Keyed>(props: PartProps<Row> & NoInfer<ColumnChoice<Row>>): ReactNode {
  const { table, visibleColumns, hiddenColumns } = props;
  const { messages } = useLocale();
  if (!table.description) return null;
  const button = {
    className: 'rc-button rc-columns-button',
    'data-variant': 'outline',
    children: (
      <>
        <Icon name="columns" />
        <span>{messages.columns}</span>
      </>
    ),
  };
  return (
    <LazyTrigger load={loadMenu} popup="dialog" button={button}>
      {({ ColumnMenu }) => (
        <WithInstance table={table}>
          {(own) => <ColumnMenu table={own} choice={{ visibleColumns, hiddenColumns }} button={button} />}
        </WithInstance>
      )}
    </LazyTrigger>
  );
}
