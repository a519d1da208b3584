'use client';

import type { ColumnDescription } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import { Icon } from '../../base/icons/icon.tsx';
import { useLocale } from '../../base/locale/use-locale.ts';
import type { Keyed } from '../../base/values/row-id.ts';
import { isActive } from '../../model/conditions/filter-state.ts';
import type { PartProps } from '../../model/table-model.ts';
import { type FilterLayout, headerFilter } from './filter-layout.ts';
import { FilterTrigger } from './filter-trigger.tsx';
import { asFiltered } from './filtered-table.ts';

interface HeaderFilterProps {
  /** The column whose filter it opens. */
  column: Pick<ColumnDescription, 'id'>;
  /** The table's `filterLayout`. Default: `header`. */
  layout?: FilterLayout;
}

/**
 * The button of a column's first filter. Draws nothing if it has none, or if the layout keeps filters out of headers.
 *
 * @example
 * <HeaderFilter table={table} column={{ id: 'status' }} />
 */
export function HeaderFilter<Row extends Keyed>({
  table,
  column,
  layout = 'header',
}: PartProps<Row> & HeaderFilterProps): ReactNode {
  const { messages, translate } = useLocale();
  const filter = table.description && headerFilter(table.description, column.id, layout);
  if (!filter) return null;
  const filtered = asFiltered(table);
  const active = isActive(filter, filtered.state.filters);
  const button = {
    className: 'rc-button rc-header-filter',
    'aria-label': messages.filterBy(translate(filter.label)),
    title: active ? messages.filterActive : undefined,
    'data-active': active ? '' : undefined,
    children: <Icon name="funnel" />,
  };
  return (
    <FilterTrigger button={button}>
      {({ FilterPopover }) => <FilterPopover table={filtered} filter={filter} button={button} />}
    </FilterTrigger>
  );
}
