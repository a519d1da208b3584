import type { AnyRow } from '../../protocol/output.ts';
import type { SourceRow } from '../../query/source.ts';
import type { Projection, RowReader } from '../../request/columns/projection.ts';
import type { ResolvedColumn } from '../../request/columns/resolve-column.ts';
import { isSameValue } from '../../request/edits/accept-value.ts';
import { editableColumns } from '../../request/edits/check-changes.ts';
import { permissionReader, storedReader } from '../../request/edits/edit-readers.ts';
import { type RowMapper, rowMapper } from '../../request/map-rows.ts';
import type { OpenTable } from '../../request/open-table.ts';
import { drawingExtras } from './drawing-extras.ts';
import { sendableRow } from './sendable-row.ts';

/** Maps rows as a page has them: with what draws them, and with the cells that this caller may edit. */
export function pageMapper(table: OpenTable, more?: (projection: Projection) => void): RowMapper {
  const columns = editableColumns(table);
  let permitted: ReturnType<typeof permissionReader> | undefined;
  const stored = new Map<ResolvedColumn, RowReader>();
  const { wanted, map } = rowMapper(table, (projection) => {
    more?.(projection);
    for (const column of columns) stored.set(column, storedReader(column, projection));
    permitted = columns.length > 0 ? permissionReader(table, columns, projection) : undefined;
    return { ...drawingExtras(table)(projection), ...(permitted && { _editable: (source: SourceRow) => source }) };
  });
  const withEdits = async (row: AnyRow): Promise<AnyRow> => {
    // A hook may have added the row.
    const source = row._editable as unknown as SourceRow | undefined;
    const allowed = source ? ((await permitted?.(source)) ?? []) : [];
    const result: AnyRow = { ...row, _editable: allowed.map(({ description }) => description.id) };
    const differing: [string, unknown][] = [];
    for (const column of allowed) {
      const value = stored.get(column)?.(source as SourceRow);
      if (!isSameValue(null, value, row[column.description.name])) differing.push([column.description.id, value]);
    }
    return differing.length > 0 ? { ...result, _stored: Object.fromEntries(differing) } : result;
  };
  return {
    wanted,
    async map(sources, offset) {
      const rows = await map(sources, offset);
      return (permitted ? await Promise.all(rows.map(withEdits)) : rows).map(sendableRow);
    },
  };
}
