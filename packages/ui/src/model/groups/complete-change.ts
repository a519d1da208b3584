import type { Sort, TableDescription, TableState } from '@rowcall/tables/protocol';
import { isEqual } from '../../base/values/is-equal.ts';

/** Adds to a change of a grouped table's state what follows from it for the page, the open groups and their order. */
export function completeChange(change: TableState, before: TableState, table: TableDescription): TableState {
  const { page, groupBy = [], groupSort } = before;
  const fields = Object.keys(change);
  if (isEqual(fields, ['openGroups'])) return { page, ...change };
  if (fields.includes('groupBy')) {
    const kept = groupBy.findIndex((level, depth) => !isEqual(level, change.groupBy?.[depth]));
    const open = before.openGroups?.filter((keys) => kept < 0 || keys.length <= kept);
    const order = change.groupBy?.length ? groupSort : undefined;
    return { openGroups: open?.length ? open : undefined, groupSort: order, ...change };
  }
  if (!fields.includes('sort') || isEqual(change.sort, before.sort)) return change;

  const isGrouped = ({ id }: Sort): boolean => groupBy.some((level) => level.id === id);
  const bySummaries = (sort: readonly Sort[] = []): Sort[] =>
    sort.flatMap((one) => {
      const { summaries = [] } = table.columns.find(({ id }) => id === one.id) ?? {};
      // A least or greatest value says less about a group than these do.
      const summary = summaries.find((name) => name === 'sum' || name === 'avg') ?? summaries[0];
      return summary && !isGrouped(one) ? { id: `${one.id}.${summary}`, ...(one.desc && { desc: true }) } : [];
    });
  const [first] = change.sort ?? [];
  if (first && isGrouped(first)) return { groupSort: undefined, ...change };
  const next = bySummaries(change.sort);
  if (next.length > 0) return { groupSort: next, ...change };
  if (!first && isEqual(groupSort, bySummaries(before.sort))) return { groupSort: undefined, ...change };
  // Only the rows inside the groups move, unless keys lose their direction.
  const movesKeys = !groupSort?.length && [...(before.sort ?? []), ...(change.sort ?? [])].some(isGrouped);
  return fields.length > 1 || movesKeys ? change : { page, ...change };
}
