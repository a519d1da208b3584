import type { GroupBy, GroupKey, GroupsInput, TableDescription, TableState } from '@rowcall/tables/protocol';
import { matchingOf } from '../conditions/matching-of.ts';

/** How the server component and the browser both ask for a page of the groups inside `above`. */
export function groupsInput(
  state: TableState,
  { settings }: TableDescription,
  above: readonly GroupKey[],
  page: number,
): GroupsInput {
  const by = state.groupBy?.[above.length] as GroupBy;
  const within = [...(state.within ?? []), ...above];
  // Keys go the way that their column's header shows.
  const desc = (state.sort?.length ? state.sort : settings.sort)?.find(({ id }) => id === by.id)?.desc ?? false;
  return {
    ...matchingOf(state),
    ...(within.length > 0 && { within }),
    by,
    page,
    pageSize: state.pageSize ?? settings.pageSize,
    sort: state.groupSort?.length ? state.groupSort : [{ id: 'key', desc }],
  };
}
