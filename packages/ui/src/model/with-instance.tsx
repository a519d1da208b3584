import type { AnyRow } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import type { Keyed } from '../base/values/row-id.ts';
import { useTableInstance } from './instance/use-table-instance.ts';
import type { PartProps, TableModel } from './table-model.ts';

interface WithInstanceProps<Row extends Keyed> extends PartProps<Row> {
  /** From here on any row will do. */
  children(table: TableModel): ReactNode;
}

/** An app may pass a copy of the model with a layout of its own. The model's instance knows nothing of that one. */
export function WithInstance<Row extends Keyed>({ table: given, children }: WithInstanceProps<Row>): ReactNode {
  const table = given as unknown as TableModel;
  const own = table['~headless'];
  if (own?.layout === table.layout && own.setLayout === table.setLayout) return children(table);
  return <WithNewInstance table={table}>{children}</WithNewInstance>;
}

function WithNewInstance({ table, children }: WithInstanceProps<AnyRow> & { table: TableModel }): ReactNode {
  const { layout, setLayout } = table;
  const { instance } = useTableInstance({ ...table, isCurrent: !table.isOutdated, latestState: () => table.state });
  return children({ ...table, '~headless': { instance, layout, setLayout } });
}
