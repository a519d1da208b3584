import type { AnyRow, ColumnDescription, TableDescription } from '@rowcall/tables/protocol';
import {
  type Column,
  columnFilteringFeature,
  columnGroupingFeature,
  columnOrderingFeature,
  columnPinningFeature,
  columnSizingFeature,
  columnVisibilityFeature,
  globalFilteringFeature,
  type ReactTable,
  rowExpandingFeature,
  rowPaginationFeature,
  rowSelectionFeature,
  rowSortingFeature,
  type TableOptions,
} from '@tanstack/react-table';
import type { Keyed } from '../../base/values/row-id.ts';

export interface Features {
  columnFilteringFeature: typeof columnFilteringFeature;
  columnGroupingFeature: typeof columnGroupingFeature;
  columnOrderingFeature: typeof columnOrderingFeature;
  columnPinningFeature: typeof columnPinningFeature;
  columnSizingFeature: typeof columnSizingFeature;
  columnVisibilityFeature: typeof columnVisibilityFeature;
  globalFilteringFeature: typeof globalFilteringFeature;
  rowExpandingFeature: typeof rowExpandingFeature;
  rowPaginationFeature: typeof rowPaginationFeature;
  rowSelectionFeature: typeof rowSelectionFeature;
  rowSortingFeature: typeof rowSortingFeature;
  columnMeta: ColumnDescription;
  tableMeta: TableDescription;
}

// TanStack Table takes only the types of the two `Meta` entries.
export const features = {
  columnFilteringFeature,
  columnGroupingFeature,
  columnOrderingFeature,
  columnPinningFeature,
  columnSizingFeature,
  columnVisibilityFeature,
  globalFilteringFeature,
  rowExpandingFeature,
  rowPaginationFeature,
  rowSelectionFeature,
  rowSortingFeature,
} as Features;

export type TableInstance<Row extends Keyed> = ReactTable<Features, Row>;

export type InstanceColumn<Row extends Keyed = AnyRow> = Column<Features, Row, unknown>;

/** Some of the instance's state, with the options that send its changes to where it is kept. */
export type Slice<Row extends Keyed> = Partial<TableOptions<Features, Row>>;
