import type { FilterDescription } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import { Icon } from '../../base/icons/icon.tsx';
import { useLocale } from '../../base/locale/use-locale.ts';
import { isActive } from '../../model/conditions/filter-state.ts';
import { FilterTrigger } from './filter-trigger.tsx';
import type { FilteredTable } from './filtered-table.ts';

interface FilterButtonProps {
  table: FilteredTable;
  filter: FilterDescription;
  place: 'header' | 'toolbar';
}

/** Opens one filter's control. While the filter is active it has a filled funnel, and says so in its description. */
export function FilterButton({ table, filter, place }: FilterButtonProps): ReactNode {
  const { messages, translate } = useLocale();
  const label = translate(filter.label);
  const active = isActive(filter, table.state.filters);
  const button = {
    className: place === 'header' ? 'rc-button rc-header-filter' : 'rc-button rc-filter-button',
    'aria-label': messages.filterBy(label),
    title: active ? messages.filterActive : undefined,
    'data-active': active ? '' : undefined,
    children: (
      <>
        {(active || place === 'header') && <Icon name="funnel" />}
        {place === 'toolbar' && label}
        {place === 'toolbar' && <Icon name="expand" />}
      </>
    ),
  };
  return (
    <FilterTrigger button={button}>
      {({ FilterPopover }) => <FilterPopover table={table} filter={filter} button={button} />}
    </FilterTrigger>
  );
}
