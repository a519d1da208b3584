import type { Group, TableGroups } from '@rowcall/tables/protocol';
import { toJson } from '../../base/values/to-json.ts';

const idOf = ({ key }: Group): string => toJson([key]);

/** The figures of `after`, with the groups of `before` in their old order, so that an edited row's group stays where it is. */
export function keepGroups(before: TableGroups, after: TableGroups): TableGroups {
  const fresh = new Map(after.groups.map((group) => [idOf(group), group]));
  // Where there are more pages, a group that is gone from this one may only have moved.
  const isWhole = after.groups.length === after.total;
  const groups = before.groups.map(
    (group) => fresh.get(idOf(group)) ?? (isWhole ? { ...group, count: 0, summaries: {} } : group),
  );
  const known = new Set(groups.map(idOf));
  for (const [index, group] of after.groups.entries()) if (!known.has(idOf(group))) groups.splice(index, 0, group);
  return { ...after, groups, total: Math.max(after.total, groups.length) };
}
