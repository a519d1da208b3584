import { badRequest } from '../../errors/bad-request.ts';
import type { Group, TableGroups } from '../../protocol/groups.ts';
import type { Condition } from '../../query/condition.ts';
import type { GroupOrder } from '../../query/query.ts';
import type { OpenSource } from '../../query/source.ts';
import { checkChosenRows, checkWindow, matchingFields } from '../../request/check-state.ts';
import { type CheckedLevel, checkGroupSort, checkLevel, summariesOf } from '../../request/groups/check-groups.ts';
import type { OpenTable } from '../../request/open-table.ts';
import { byColumn } from '../read-totals.ts';
import { groupLabel } from './group-label.ts';

export const groupFields: readonly string[] = [...matchingFields, 'by', 'page', 'pageSize', 'sort'];

export interface GroupsRequest {
  readonly where: Condition;
  readonly level: CheckedLevel;
  readonly order: readonly GroupOrder[];
  readonly page: number;
  readonly pageSize: number;
}

export function checkGroupsRequest(table: OpenTable, given: Readonly<Record<string, unknown>>): GroupsRequest {
  const { where, timeZone } = checkChosenRows(table, given);
  if (Array.isArray(given.within) && given.within.length >= table.limits.groupLevels)
    throw badRequest('within', `there are at most ${table.limits.groupLevels} levels of groups, and "by" is one.`);
  return {
    where,
    level: checkLevel(table, given.by, 'by', timeZone),
    order: checkGroupSort(table, given.sort, 'sort'),
    ...checkWindow(table, given),
  };
}

export function groupReader({ source }: OpenTable, at: string): NonNullable<OpenSource['groups']> {
  if (!source.groups) throw badRequest(at, 'this table\'s source cannot group rows, since it has no "groups" method.');
  return source.groups;
}

/** A page past the end is the last page. */
export async function readGroups(table: OpenTable, request: GroupsRequest): Promise<TableGroups> {
  const {
    where,
    level: { column, ...level },
    order,
    pageSize,
  } = request;
  const read = groupReader(table, 'by');
  const wanted = summariesOf(table);
  const query = { where, by: [level], order, summaries: wanted.map(({ aggregate, field }) => ({ aggregate, field })) };
  let page = Math.min(request.page, Math.floor(Number.MAX_SAFE_INTEGER / pageSize));
  let found = await read({ ...query, offset: (page - 1) * pageSize, limit: pageSize });
  if (found.groups.length === 0 && page > 1) {
    found = await read({ ...query, offset: 0, limit: pageSize });
    page = Math.max(1, Math.ceil(found.total / pageSize));
    if (page > 1) found = await read({ ...query, offset: (page - 1) * pageSize, limit: pageSize });
  }
  const groups = found.groups.map(
    ({ keys: [key = null], count, summaries }): Group => ({
      key,
      ...groupLabel(column, level.bucket, key),
      count,
      summaries: byColumn(wanted, summaries),
    }),
  );
  return { groups, total: found.total, page };
}
