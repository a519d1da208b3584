import type { Table, View } from 'drizzle-orm';
import type { TableModel } from '../../../sql/model/model.ts';
import type { TableConfig } from './table-config.ts';

export interface DrizzleModel extends TableModel {
  readonly from: Table | View;
  readonly config: TableConfig;
  /** The name in the database of a property's column. */
  columnOf(property: string): string;
}
