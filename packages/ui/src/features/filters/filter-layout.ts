import type { FilterDescription, TableDescription } from '@rowcall/tables/protocol';

/** Where the filter controls are. `none` draws no control; filters in the state still apply. */
export type FilterLayout = 'toolbar' | 'header' | 'both' | 'none';

/** The filters that get a control: all but the `.filterable()` of a column that is never drawn. */
export function offeredFilters({ columns, filters }: TableDescription): FilterDescription[] {
  return filters.filter(
    ({ column, hasControl }) =>
      hasControl || !columns.some(({ id, visibility }) => id === column && visibility === 'hidden'),
  );
}

export function headerFilter(
  table: TableDescription,
  column: string,
  layout: FilterLayout,
): FilterDescription | undefined {
  if (layout !== 'header' && layout !== 'both') return undefined;
  return offeredFilters(table).find((filter) => filter.column === column);
}

/** With `header`, the toolbar keeps each filter that no header on show has. */
export function toolbarFilters(
  table: TableDescription,
  drawn: readonly string[],
  layout: FilterLayout,
): FilterDescription[] {
  if (layout === 'none') return [];
  const inHeaders = layout === 'header' ? drawn.map((column) => headerFilter(table, column, layout)) : [];
  return offeredFilters(table).filter((filter) => !inHeaders.includes(filter));
}
