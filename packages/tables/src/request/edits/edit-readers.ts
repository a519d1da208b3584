import type { CellSettings } from '../../definition/edit-options.ts';
import type { SourceRow } from '../../query/source.ts';
import type { Projection, RowReader } from '../columns/projection.ts';
import type { OpenTable } from '../open-table.ts';
import type { EditableColumn } from './check-changes.ts';
import { exactField } from './exact-moments.ts';

/** What the editor of a cell starts from. */
export function storedReader(
  { editing: { field }, definition: { value } }: EditableColumn,
  projection: Projection,
): RowReader {
  if (field) return projection.field(field);
  const read = value && projection.callback(value);
  return (row) => read?.(row) ?? null;
}

/** The text of a day or an instant whose cell may lack some of it, else null. */
export function exactReader(column: EditableColumn, projection: Projection): RowReader {
  const field = exactField(column);
  return field ? projection.field(field) : () => null;
}

/** Gives those of the columns whose cell in a row this caller may edit. Only `true` allows it. */
export function permissionReader(
  { definition, ctx }: OpenTable,
  columns: readonly EditableColumn[],
  projection: Projection,
): (row: SourceRow, wanted?: readonly EditableColumn[]) => Promise<EditableColumn[]> {
  const asking = ({ authorize, reads }: Pick<CellSettings, 'authorize' | 'reads'> = {}): RowReader | undefined => {
    const record = authorize && projection.record(reads);
    return record && ((row) => authorize({ record: record(row) as never, ctx }));
  };
  const ofRow = definition.edits.flatMap((options) => asking(options) ?? []);
  const ofCell = new Map(columns.map((column) => [column, asking(column.definition.edit)]));
  return async (row, wanted = columns) => {
    for (const ask of ofRow) if ((await ask(row)) !== true) return [];
    const allowed = [];
    for (const column of wanted) {
      const ask = ofCell.get(column);
      if (!ask || (await ask(row)) === true) allowed.push(column);
    }
    return allowed;
  };
}
