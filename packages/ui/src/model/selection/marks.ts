import type { Matching, Selection } from '@rowcall/tables/protocol';
import type { Keyed } from '../../base/values/row-id.ts';
import type { ShownGroup } from '../groups/group-types.ts';

export type TickedGroup = Pick<ShownGroup, 'id' | 'within' | 'path' | 'count'>;

/** A row or a group that is ticked although the group around it is not, or the reverse. */
export type Mark<Row> = { selected: boolean; path: readonly string[]; count: number } & (
  | { row: Row; within?: never }
  | { row?: never; within: TickedGroup['within'] }
);

/** What is ticked in one checkbox column. */
export interface Marks<Row> {
  /** By the id of the row or group. */
  marked: ReadonlyMap<string, Mark<Row>>;
  /** The number of matching rows, if all are ticked but for the marks. */
  total?: number | undefined;
  /** By how much the server's last count differed from what the marks add up to. */
  correction?: number | undefined;
}

/** The innermost mark on the way to a row or a group decides. */
export function isTicked({ marked, total }: Marks<unknown>, ids: readonly string[]): boolean {
  return marked.get(ids.findLast((id) => marked.has(id)) ?? '\0')?.selected ?? total !== undefined;
}

export function sumOf(marks: readonly Mark<unknown>[]): number {
  return marks.reduce((sum, { selected, count }) => sum + (selected ? count : -count), 0);
}

export function selectionOf<Row extends Keyed>(
  { marked, total, correction = 0 }: Marks<Row>,
  matching: Matching,
): { count: number; rows: Row[]; allMatching: boolean; request: Selection<Row['_key']> } {
  const all = [...marked.values()];
  const rowsThat = (are: boolean): Row[] => all.flatMap(({ row, selected }) => (row && selected === are ? [row] : []));
  const groupsThat = (are: boolean): TickedGroup['within'][] =>
    all.flatMap(({ within, selected }) => (within && selected === are ? [within] : []));
  const [rows, groups, exceptGroups] = [rowsThat(true), groupsThat(true), groupsThat(false)];
  const keys = rows.map((row) => row._key);
  const isAll = total !== undefined;
  if (!isAll && groups.length === 0) return { count: keys.length, rows, allMatching: false, request: { keys } };
  const count = (total ?? 0) + sumOf(all) + correction;
  const request = {
    matching,
    // The group that names no level holds every row.
    ...(groups.length > 0 && { groups: isAll ? [[], ...groups] : groups }),
    ...(exceptGroups.length > 0 && { exceptGroups }),
    ...(keys.length > 0 && { also: keys }),
    except: rowsThat(false).map((row) => row._key),
    expectedCount: count,
  };
  return { count, rows: [], allMatching: isAll && exceptGroups.length === 0, request };
}
