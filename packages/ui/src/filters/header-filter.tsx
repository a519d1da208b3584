'use client';

import type { ColumnDescription } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import type { PartProps } from '../table/table-model.ts';
import type { Keyed } from '../trpc/inference.ts';
import { FilterButton } from './filter-button.tsx';
import { type FilterLayout, headerFilter } from './filter-layout.ts';
import { asFiltered } from './filter-state.ts';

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
