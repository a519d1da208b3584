'use client';

import { type ComponentProps, type ReactNode, useId } from 'react';
import { Icon, type IconName } from '../../base/icons/icon.tsx';
import { useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishFilterBarMessages } from '../../base/locale/words/filter-bar.ts';
import type { Keyed } from '../../base/values/row-id.ts';
import { type ColumnChoice, drawnColumns } from '../../model/columns/arrange-columns.ts';
import { groupsOf, isActive } from '../../model/conditions/filter-state.ts';
import type { PartProps } from '../../model/table-model.ts';
import { type FilterLayout, offeredFilters, toolbarFilters } from './filter-layout.ts';
import { FilterTrigger } from './filter-trigger.tsx';
import { asFiltered } from './filtered-table.ts';

/** The description of "Add filter" names this many, so that a screen reader tells what it offers before it is opened. */
const NAMED_FILTERS = 3;

interface TableFiltersProps {
  /** The table's `filterLayout`. Default: `toolbar`. */
  layout?: FilterLayout;
}

/**
 * "Add filter" and the builder. In a narrow table one button takes their place, for a sheet that also has the sort.
 *
 * @example
 * <TableFilters table={table} layout="toolbar" />
 */
export function TableFilters<Row extends Keyed>(
  props: PartProps<Row> & NoInfer<ColumnChoice<Row>> & TableFiltersProps,
): ReactNode {
  const { layout = 'toolbar' } = props;
  const { messages, formats, translate } = useLocaleWith(englishFilterBarMessages);
  const summaryId = useId();
  const table = asFiltered(props.table);
  const { description, state } = table;
  if (!description) return null;
  const drawn = drawnColumns(props.table, props as ColumnChoice).map((column) => column.id);
  const filters = layout === 'none' ? [] : offeredFilters(description);
  // Those that no header has come first. The others are listed too, since a search for one must find it.
  const listed = [...new Set([...toolbarFilters(description, drawn, layout), ...filters])];
  const sortable = description.columns.filter((column) => column.sortable && column.visibility !== 'hidden');
  const hasGroups = groupsOf(state.filters) !== undefined;
  const buttonOf = (className: string, icon: IconName, label: string, active?: boolean): ComponentProps<'button'> => ({
    className: `rc-button rc-filter-button ${className}`,
    ...(active && { title: messages.filterActive, 'data-active': '' }),
    children: (
      <>
        <Icon name={active ? 'funnel' : icon} />
        {label}
      </>
    ),
  });

  const title =
    filters.length === 0 ? messages.sortOnly : sortable.length === 0 ? messages.filters : messages.sortAndFilter;
  const isFiltered = filters.length > 0 && (hasGroups || filters.some((filter) => isActive(filter, state.filters)));
  const sheetButton = buttonOf('rc-sheet-button', 'list', title, isFiltered);
  const sheet = (
    <FilterTrigger button={sheetButton}>
      {({ FilterSheet }) => (
        <FilterSheet table={table} title={title} filters={filters} sortable={sortable} button={sheetButton} />
      )}
    </FilterTrigger>
  );
  if (filters.length === 0) return sortable.length > 0 ? sheet : null;

  const listButton = { ...buttonOf('rc-filter-list-button', 'add', messages.addFilter), 'aria-describedby': summaryId };
  const named = listed.slice(0, NAMED_FILTERS).map(({ label }) => translate(label));
  const unnamed = listed.length - named.length;
  const builderButton = buttonOf('rc-builder-button', 'groups', messages.advancedFilter, hasGroups);
  return (
    <div className="rc-filters">
      <FilterTrigger button={listButton}>
        {({ FilterList }) => <FilterList table={table} filters={listed} button={listButton} />}
      </FilterTrigger>
      <span id={summaryId} hidden>
        {named.join(', ')} {unnamed > 0 && messages.moreValues(formats.number(unnamed))}
      </span>
      <FilterTrigger button={builderButton}>
        {({ FilterBuilder }) => <FilterBuilder table={table} button={builderButton} />}
      </FilterTrigger>
      {sheet}
    </div>
  );
}
