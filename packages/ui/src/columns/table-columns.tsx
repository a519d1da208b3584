'use client';

import { type ReactNode, useState } from 'react';
import { useLocale } from '../locale/use-locale.ts';
import { LazyTrigger } from '../overlays/lazy-trigger.tsx';
import { Icon } from '../parts/icon.tsx';
import type { PartProps } from '../table/table-model.ts';
import type { Keyed } from '../trpc/inference.ts';
import type { ColumnChoice } from './arrange-columns.ts';

const loadMenu = (): Promise<typeof import('./column-menu.tsx')> => import('./column-menu.tsx');

/** The menu that shows, hides, orders and pins columns. Give it the same two lists as `TableGrid`. */
export function TableColumns<Row extends Keyed>(props: PartProps<Row> & NoInfer<ColumnChoice<Row>>): ReactNode {
  const { table, visibleColumns, hiddenColumns } = props;
  const { messages } = useLocale();
  const [failed, setFailed] = useState(false);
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
    onClickCapture: () => setFailed(false),
  };
  return (
    <>
      <LazyTrigger load={loadMenu} popup="dialog" button={button} onError={() => setFailed(true)}>
        {({ ColumnMenu }) => <ColumnMenu table={table} choice={{ visibleColumns, hiddenColumns }} button={button} />}
      </LazyTrigger>
      {failed && (
        <p className="rc-problem" role="alert">
          {messages.overlayError}
        </p>
      )}
    </>
  );
}
