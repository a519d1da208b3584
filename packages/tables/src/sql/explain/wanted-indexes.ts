import type { FieldCondition } from '../../query/condition.ts';
import { fieldsOf, leavesOf } from '../../query/condition.ts';
import type { Field } from '../../query/field.ts';
import type { StreamQuery } from '../../query/query.ts';
import { chainsOf } from '../model/chains.ts';
import type { RelationModel, TableModel } from '../model/model.ts';
import { requirePath } from '../model/paths.ts';

export interface WantedIndex {
  readonly table: TableModel;
  /** An index that starts with these columns will do. */
  readonly columns: readonly string[];
  /** Columns that are read against the direction of the others. */
  readonly descending?: readonly string[];
  /** It serves a search for part of its one column's text. */
  readonly isText?: boolean;
}

/** The indexes that would serve a query, the most useful first. */
export function wantedIndexes(table: TableModel, query: StreamQuery): WantedIndex[] {
  const { where, order, fields } = query;
  const narrowing = [...fieldsOf(where), ...order.map(({ field }) => field)];
  return [
    ...forOrder(table, query),
    ...leavesOf(where).flatMap((leaf) => forCondition(table, leaf)),
    ...narrowing.flatMap((field) => forRelations(table, field, true)),
    ...fields.flatMap((field) => forRelations(table, field, false)),
  ];
}

/** The plain column that a field is, and the table that has it. */
function plainColumn(root: TableModel, field: Field): { table: TableModel; name: string } | undefined {
  if (field.kind !== 'path') return undefined;
  const { relations, column } = requirePath(root, field.path);
  const { place } = column;
  if (place.kind !== 'column' || column.list) return undefined;
  const last = relations.at(-1);
  if (last?.holdsForeignKey && relations.length === 1) {
    const { columns, targetColumns } = last.link();
    if (targetColumns.length === 1 && targetColumns[0] === place.column) return { table: root, name: columns[0] ?? '' };
  }
  return { table: last?.target() ?? root, name: place.column };
}

/** The columns that every row shares come first, then the order, which ends with the key. */
function forOrder(table: TableModel, { where, order }: StreamQuery): WantedIndex[] {
  const own = (field: Field): string[] => {
    const column = plainColumn(table, field);
    return column?.table === table ? [column.name] : [];
  };
  const sorted = order.flatMap(({ field }) => own(field));
  if (sorted.length < order.length) return [];
  const fixed = (where.kind === 'and' ? where.conditions : [where]).flatMap((one) =>
    one.kind === 'in' && one.values.length === 1 ? own(one.field) : [],
  );
  const descending = order.filter(({ desc }) => desc !== order[0]?.desc).flatMap(({ field }) => own(field));
  return [{ table, columns: [...new Set([...fixed, ...sorted])], descending }];
}

function forCondition(root: TableModel, leaf: FieldCondition): WantedIndex[] {
  const column = plainColumn(root, leaf.field);
  if (!column || leaf.kind === 'null' || leaf.field.type === 'boolean') return [];
  const wanted = { table: column.table, columns: [column.name] };
  if (leaf.kind !== 'text') return [wanted];
  const isFolded = leaf.field.type === 'text' && !leaf.caseSensitive && leaf.transformers.length === 0;
  return isFolded ? [{ ...wanted, isText: true }] : [];
}

/** Children are always found by their foreign key. A row's own one matters only when the related row narrows it. */
function forRelations(root: TableModel, field: Field, narrows: boolean): WantedIndex[] {
  return chainsOf(root, field).flatMap((chain) => forChain(root, chain, narrows));
}

function forChain(root: TableModel, chain: readonly RelationModel[], narrows: boolean): WantedIndex[] {
  return chain.flatMap((relation, index, all) => {
    const { columns, targetColumns, pivot } = relation.link();
    if (relation.holdsForeignKey) return narrows ? [{ table: all[index - 1]?.target() ?? root, columns }] : [];
    return [
      pivot ? { table: pivot.table, columns: pivot.columns } : { table: relation.target(), columns: targetColumns },
    ];
  });
}
