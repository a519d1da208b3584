'use client';

import { type ReactNode, useState } from 'react';
import { Icon } from '../../base/icons/icon.tsx';
import { useLocale } from '../../base/locale/use-locale.ts';
import type { Keyed } from '../../base/values/row-id.ts';
import { type ColumnChoice, drawnColumns } from '../../model/columns/arrange-columns.ts';
import { groupsOf, isActive } from '../../model/conditions/filter-state.ts';
import type { PartProps } from '../../model/table-model.ts';
import { FilterButton } from './filter-button.tsx';
import { type FilterLayout, offeredFilters, toolbarFilters } from './filter-layout.ts';
import { FilterTrigger } from './filter-trigger.tsx';
import { asFiltered } from './filtered-table.ts';

const ALWAYS_SHOWN = 3;

interface TableFiltersProps {
  /** Default: `toolbar`. */
  layout?: FilterLayout;
}

/** The toolbar's filters: a button for the first three and for each one in use, a list of all, and the builder. */
export function TableFilters<Row extends Keyed>(
  props: PartProps<Row> & NoInfer<ColumnChoice<Row>> & TableFiltersProps,
): ReactNode {
  const { layout = 'toolbar' } = props;
  const { messages } = useLocale();
  const table = asFiltered(props.table);
  const { description, state } = table;
  const drawn = drawnColumns(props.table, props as ColumnChoice).map((column) => column.id);
  const filters = description ? toolbarFilters(description, drawn, layout) : [];
  // A button outlives its filter's value, or emptying a control would close it.
  const [used, setUsed] = useState<readonly string[]>([]);
  const newlyUsed = filters.filter((filter) => isActive(filter, state.filters) && !used.includes(filter.name));
  if (newlyUsed.length > 0) setUsed([...used, ...newlyUsed.map((filter) => filter.name)]);
  if (!description || layout === 'none' || offeredFilters(description).length === 0) return null;

  const listButton = {
    className: 'rc-button rc-filter-button rc-filter-list-button',
    children: (
      <>
        <Icon name="list" />
        {messages.filters}
      </>
    ),
  };
  const hasGroups = groupsOf(state.filters) !== undefined;
  const builderButton = {
    className: 'rc-button rc-filter-button rc-builder-button',
    title: hasGroups ? messages.filterActive : undefined,
    'data-active': hasGroups ? '' : undefined,
    children: (
      <>
        <Icon name={hasGroups ? 'funnel' : 'groups'} />
        {messages.advancedFilter}
      </>
    ),
  };
  return (
    <div className="rc-filters">
      {filters.length > ALWAYS_SHOWN && (
        <FilterTrigger button={listButton}>
          {({ FilterList }) => <FilterList table={table} filters={filters} button={listButton} />}
        </FilterTrigger>
      )}
      {filters
        .filter((filter, index) => index < ALWAYS_SHOWN || used.includes(filter.name))
        .map((filter) => (
          <FilterButton key={filter.name} table={table} filter={filter} place="toolbar" />
        ))}
      <FilterTrigger button={builderButton}>
        {({ FilterBuilder }) => <FilterBuilder table={table} button={builderButton} />}
      </FilterTrigger>
    </div>
  );
}
