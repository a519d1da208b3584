'use client';

import type { AnyRow } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import { Icon } from '../../base/icons/icon.tsx';
import { useLocale } from '../../base/locale/use-locale.ts';
import { LazyTrigger } from '../../base/overlays/lazy-trigger.tsx';
import type { Keyed } from '../../base/values/row-id.ts';
import type { ColumnChoice } from '../../model/columns/arrange-columns.ts';
import type { DrawableTable, PartProps } from '../../model/table-model.ts';
import { useRunner } from '../actions/action-context.ts';

export interface ExportProps {
  /** Where `createExportHandler` is mounted; `false` removes the menu. Default: `/export`. */
  exportUrl?: string | false;
}

const loadMenu = (): Promise<typeof import('./export-menu.tsx')> => import('./export-menu.tsx');

/**
 * The export menu, for a caller who may export. Give it the same two lists of columns as `TableGrid`.
 *
 * @example
 * <TableExport table={table} exportUrl="/api/export" />
 */
export function TableExport<Row extends Keyed>(
  props: PartProps<Row> & ExportProps & NoInfer<ColumnChoice<Row>>,
): ReactNode {
  const { exportUrl = '/export', visibleColumns, hiddenColumns } = props;
  // The menu looks at nothing of a row but its key.
  const table = props.table as unknown as DrawableTable<AnyRow>;
  const { messages } = useLocale();
  const { reportLoadError } = useRunner();
  const { description } = table;
  if (exportUrl === false || !description?.settings.exportFormats.length) return null;
  const button = {
    className: 'rc-button rc-columns-button',
    'data-variant': 'outline',
    children: (
      <>
        <Icon name="download" />
        <span className="rc-collapsible">{messages.export}</span>
      </>
    ),
  };
  const menu = { table, description, choice: { visibleColumns, hiddenColumns }, url: exportUrl, button };
  return (
    <LazyTrigger load={loadMenu} popup="menu" button={button} onError={reportLoadError}>
      {({ ExportMenu }, opening) => <ExportMenu {...menu} opening={opening} />}
    </LazyTrigger>
  );
}
