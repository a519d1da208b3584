import type { Field } from '../../query/field.ts';
import type { FromClause } from '../compiler/from-clause.ts';
import type { ColumnModel } from '../model/column.ts';
import type { TableModel } from '../model/model.ts';
import { requirePath } from '../model/paths.ts';
import type { StoredType } from '../model/stored-type.ts';

export interface PlainColumn {
  readonly table: TableModel;
  readonly name: string;
  readonly model: ColumnModel;
}

/** The column that a field reads as it is stored, and the table that has it. */
export function plainColumn(root: TableModel, field: Field): PlainColumn | undefined {
  if (field.kind !== 'path') return undefined;
  const { relations, column: model } = requirePath(root, field.path);
  if (model.place.kind !== 'column' || model.list) return undefined;
  return { table: relations.at(-1)?.target() ?? root, name: model.place.column, model };
}

/** The column of the table itself that holds the field's value. A related row's key is in the foreign key. */
export function ownColumn(from: FromClause, field: Field): string | undefined {
  if (field.kind !== 'path' || field.many) return undefined;
  const { relations, column } = requirePath(from.table, field.path);
  const [relation, further] = relations;
  if (column.place.kind !== 'column' || further) return undefined;
  if (!relation) return column.place.column;
  if (!relation.holdsForeignKey || (from.statement.hides(relation) && !relation.isPrimary)) return undefined;
  const { columns, targetColumns } = relation.link();
  return columns[targetColumns.indexOf(column.place.column)];
}

/** The same, if the column's own order is the field's, so that an index on it serves comparisons and sorts. */
export function seekableColumn(from: FromClause, field: Field): string | undefined {
  const name = ownColumn(from, field);
  if (name === undefined) return undefined;
  const stored = from.statement.column(from.alias, name);
  return from.codec(field).ordered(stored).id === stored.id ? name : undefined;
}

/** Whether the database takes no two different values of the type for equal. */
export function comparesExactly({ family, comparesBytes }: StoredType): boolean {
  return comparesBytes === true || family === 'integer' || family === 'bigint' || family === 'uuid';
}
