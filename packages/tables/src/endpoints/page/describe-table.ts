import type { TableDescription } from '../../protocol/index.ts';
import { MAX_SEARCH_PARAMS } from '../../request/check-state.ts';
import { offeredFormats, viewOwner } from '../../request/offers.ts';
import type { OpenTable } from '../../request/open-table.ts';
import { checkboxColumns } from '../actions/checkboxes.ts';
import { tableActions } from '../actions/offer-actions.ts';

export async function describeTable(table: OpenTable, timeZone: string): Promise<TableDescription> {
  const { definition, limits } = table;
  const { dateFormats } = definition;
  const columns = table.columns.map(({ description }) => (dateFormats ? { ...description, dateFormats } : description));
  const actions = tableActions(table);
  const csrf = definition.csrf?.(table.ctx as never);
  return {
    name: table.name,
    columns,
    filters: table.filters.map(({ description }) => description),
    actions,
    settings: {
      pageSize: Math.min(definition.pageSize, limits.pageSize),
      maxPageSize: limits.pageSize,
      limits: {
        sortKeys: limits.sortKeys,
        searchLength: limits.searchLength,
        searchWords: limits.searchWords,
        textLength: limits.textLength,
        conditions: limits.conditions,
        nesting: limits.nesting,
        listLength: limits.listLength,
        ...(columns.some(({ grouping }) => grouping) && { groupLevels: limits.groupLevels }),
        ...(columns.some(({ editing }) => editing) && { editCells: limits.editCells }),
        searchParamsLength: MAX_SEARCH_PARAMS,
      },
      sort: table.defaultSort.filter(({ id }) => columns.some((column) => column.id === id && column.sortable)),
      timeZone,
      defaultTimeZone: definition.timeZone,
      counting: definition.counting,
      hasRowActions: definition.actions.some(({ context }) => context === 'row'),
      ...(table.key.length === 0 && { hasKey: false }),
      storesViews: viewOwner(table) !== undefined,
      checkboxes: checkboxColumns(table, actions),
      ...(csrf && { csrf }),
      exportFormats: (await offeredFormats(table)).map(({ extension }) => extension),
      app: table.settings,
      searchable: table.columns.some((column) => column.definition.search),
    },
  };
}
