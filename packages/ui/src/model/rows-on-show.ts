import { isBarred } from '../base/failures/is-barred.ts';
import type { Keyed } from '../base/values/row-id.ts';
import type { ShownGroup } from './groups/group-types.ts';
import type { DrawableTable } from './table-model.ts';

export function rowsOnShow<Row extends Keyed>({ rows, error }: DrawableTable<Row>): readonly Row[] {
  return isBarred(error) ? [] : rows;
}

export function groupsOnShow<Row extends Keyed>({
  groups,
  error,
}: DrawableTable<Row>): readonly ShownGroup<Row>[] | undefined {
  return groups && isBarred(error) ? [] : groups;
}

/** How many rows, or groups of the top level, are on show. */
export function countOnShow<Row extends Keyed>(table: DrawableTable<Row>): number {
  return (groupsOnShow(table) ?? rowsOnShow(table)).length;
}
