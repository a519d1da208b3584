import type { TableState } from '@rowcall/tables/protocol';
import type { Keyed } from '../../base/values/row-id.ts';
import type { DrawableTable, TableModel } from '../../model/table-model.ts';

/** What the filter controls use of a table. */
export type FilteredTable = Pick<
  TableModel<Keyed, TableState>,
  'description' | 'state' | 'update' | 'facetsQuery' | 'histogramQuery' | 'refused' | 'scope'
>;

export function asFiltered<Row extends Keyed>(table: DrawableTable<Row>): FilteredTable {
  // The controls name only filters that the table's own description lists.
  return table as FilteredTable;
}
