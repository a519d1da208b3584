'use client';

import type { ColumnDescription } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import type { Keyed } from '../../base/values/row-id.ts';
import type { PartProps } from '../../model/table-model.ts';
import { FilterButton } from './filter-button.tsx';
import { type FilterLayout, headerFilter } from './filter-layout.ts';
import { asFiltered } from './filtered-table.ts';

interface HeaderFilterProps {
  column: Pick<ColumnDescription, 'id'>;
  /** Default: `header`. */
  layout?: FilterLayout;
}

/** The button of a column's first filter. Draws nothing if it has none, or if the layout keeps filters out of headers. */
export function HeaderFilter<Row extends Keyed>({
  table,
  column,
  layout = 'header',
}: PartProps<Row> & HeaderFilterProps): ReactNode {
  const filter = table.description && headerFilter(table.description, column.id, layout);
  return filter ? <FilterButton table={asFiltered(table)} filter={filter} place="header" /> : null;
}
