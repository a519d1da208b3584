import type { Group, TableGroups } from '@rowcall/tables/protocol';
import { toJson } from '../../base/values/to-json.ts';

const idOf = ({ key }: Group): string => toJson([key]);

/** The figures of `after`, with the groups of `before` in their old order, so that an edited row's group stays where it is. */
export function keepGroups(before: TableGroups, after: TableGroups): TableGroups {
  const fresh = new Map(after.groups.map((group) => [idOf(group), group]));
  const gone = before.groups.filter((group) => group.count > 0 && !fresh.has(idOf(group)));
  // Where there are more pages, a group that is gone from this one may only have moved. The number of groups tells.
  const areEmpty = after.groups.length === after.total || after.total === before.total - gone.length;
  const groups = before.groups.map(
    (group) => fresh.get(idOf(group)) ?? (areEmpty ? { ...group, count: 0, summaries: {} } : group),
  );
  const known = new Set(groups.map(idOf));
  for (const [index, group] of after.groups.entries())
    if (!known.has(idOf(group))) groups.splice(groups.indexOf(after.groups[index - 1] as Group) + 1, 0, group);
  return { ...after, groups, total: Math.max(after.total, groups.length) };
}
