import { type Condition, type FieldCondition, fieldsOf, leavesOf } from '../../query/condition.ts';
import type { Field } from '../../query/field.ts';
import type { ExplainedQuery } from '../../query/query.ts';
import { isPlainlyFolded } from '../compiler/text-sql.ts';
import { chainsOf } from '../model/chains.ts';
import type { RelationModel, TableModel } from '../model/model.ts';
import { relationsOf } from '../model/paths.ts';
import { conjunctsOf } from '../planner/condition-trees.ts';
import { plainColumn } from '../planner/plain-columns.ts';

export interface WantedIndex {
  readonly table: TableModel;
  /** An index that starts with these columns will do. */
  readonly columns: readonly string[];
  /** It must also have these, in any order, so that no row needs to be fetched. */
  readonly holds?: readonly string[];
  /** Columns that are read against the direction of the others. */
  readonly descending?: readonly string[];
  /** It serves a search for part of its one column's text, or for the whole or the start. */
  readonly text?: 'part' | 'start' | undefined;
}

/** The indexes that would serve a query, the most useful first. */
export function wantedIndexes(table: TableModel, query: ExplainedQuery): WantedIndex[] {
  const { where, order, fields, options = [] } = query;
  const sorted = order.map(({ field }) => field);
  return [
    ...forGroups(table, query),
    ...forOrder(table, query),
    ...forRelatedOrder(table, sorted[0]),
    ...forCounts(table, where, options),
    ...leavesOf(where).flatMap((leaf) => [...forList(table, leaf), ...forCondition(table, leaf)]),
    ...[...fieldsOf(where), ...sorted, ...options].flatMap((field) => forRelations(table, field, true)),
    ...fields.flatMap((field) => forRelations(table, field, false)),
  ];
}

/** The plain column that a field is, and the table that has it. A related row's key is in the foreign key. */
function storedAt(root: TableModel, field: Field): { table: TableModel; name: string } | undefined {
  const column = plainColumn(root, field);
  const relations = relationsOf(root, field);
  const last = relations.at(-1);
  if (!column || !last?.holdsForeignKey) return column;
  const { columns, targetColumns } = last.link();
  return targetColumns.join() === column.name
    ? { table: relations.at(-2)?.target() ?? root, name: columns.join() }
    : column;
}

/** The columns that every row shares come first, then the order, which ends with the key. */
function forOrder(table: TableModel, { where, order }: ExplainedQuery): WantedIndex[] {
  const own = (field: Field): string[] => {
    const column = field.many ? undefined : storedAt(table, field);
    return column?.table === table ? [column.name] : [];
  };
  const sorted = order.flatMap(({ field }) => own(field));
  if (sorted.length < order.length) return [];
  const fixed = conjunctsOf(where).flatMap((one) =>
    one.kind === 'in' && one.values.length === 1 ? own(one.field) : [],
  );
  const descending = order.filter(({ desc }) => desc !== order[0]?.desc).flatMap(({ field }) => own(field));
  return [{ table, columns: [...new Set([...fixed, ...sorted])], descending }];
}

/** The page lies among the rows of a few related rows, which a range of that column finds. */
function forRelatedOrder(root: TableModel, first: Field | undefined): WantedIndex[] {
  const column = first && storedAt(root, first);
  const isRelated = first && column && relationsOf(root, first).length > 0 && column.table !== root;
  return isRelated ? [{ table: column.table, columns: [column.name] }] : [];
}

/** The column of the table itself that decides a field's value: its own, or the foreign key on the way to it. */
function decidingColumn(root: TableModel, field: Field): string | undefined {
  if (field.kind !== 'path' || field.many) return undefined;
  const [relation] = relationsOf(root, field);
  if (!relation) return plainColumn(root, field)?.name;
  return relation.holdsForeignKey && relation.link().columns.length === 1 ? relation.link().columns.join() : undefined;
}

/** Counts and options are read from an index alone if it has all that they test and group by. Long texts stay out of it. */
function forCounts(table: TableModel, where: Condition, options: readonly Field[]): WantedIndex[] {
  const grouped = options.flatMap((field) => decidingColumn(table, field) ?? []);
  const isKeyed = (leaf: FieldCondition): boolean =>
    leaf.kind !== 'text' || leaf.match === 'equals' || relationsOf(table, leaf.field).length > 0;
  const tested = leavesOf(where).map((leaf) => (isKeyed(leaf) ? decidingColumn(table, leaf.field) : undefined));
  if (tested.length === 0) return grouped.map((name) => ({ table, columns: [name] }));
  const sought = conjunctsOf(where).filter((one) => 'field' in one);
  const isRange = (one: FieldCondition): number =>
    Number(one.kind === 'range' && relationsOf(table, one.field).length === 0);
  const [first] = sought.toSorted((a, b) => isRange(a) - isRange(b));
  const lead = first && decidingColumn(table, first.field);
  const holds = [...new Set([...tested, ...grouped])].filter((name) => name !== lead);
  const isCovered = holds.every((name) => name !== undefined) && holds.length > 0 && holds.length < MOST_COLUMNS;
  return lead && isCovered && isKeyed(first) ? [{ table, columns: [lead], holds }] : [];
}

/** Groups are read from an index alone if it has them in order, with all that is tested and summed. */
function forGroups(table: TableModel, { where, groups }: ExplainedQuery): WantedIndex[] {
  const own = (field: Field): string[] => [decidingColumn(table, field) ?? []].flat();
  const grouped = groups?.by.flatMap(({ field }) => own(field)) ?? [];
  if (!groups || grouped.length === 0) return [];
  const fixed = conjunctsOf(where).flatMap((one) =>
    one.kind === 'in' && one.values.length === 1 ? own(one.field) : [],
  );
  const tested = leavesOf(where).filter((leaf) => leaf.kind !== 'text' || relationsOf(table, leaf.field).length > 0);
  const columns = [...new Set([...fixed, ...grouped])];
  const holds = [...new Set([...groups.summaries, ...tested].flatMap(({ field }) => own(field)))].filter(
    (name) => !columns.includes(name),
  );
  return [{ table, columns, holds: holds.slice(0, Math.max(0, MOST_COLUMNS - columns.length)) }];
}

/** A wider index would be nearly as long to read as the table. */
const MOST_COLUMNS = 6;

/** From the children that pass to their parents, without fetching a child. */
function forList(root: TableModel, leaf: FieldCondition): WantedIndex[] {
  const [relation] = leaf.field.kind === 'path' && leaf.kind !== 'null' ? relationsOf(root, leaf.field) : [];
  if (!relation?.isMany) return [];
  const { pivot, targetColumns } = relation.link();
  if (pivot) return [{ table: pivot.table, columns: pivot.targetColumns, holds: pivot.columns }];
  const column = leaf.kind === 'text' ? undefined : storedAt(root, leaf.field);
  const isTested = column?.table === relation.target() && column.name !== column.table.keyColumns.join();
  return isTested ? [{ table: column.table, columns: [column.name], holds: targetColumns }] : [];
}

function forCondition(root: TableModel, leaf: FieldCondition): WantedIndex[] {
  const column = storedAt(root, leaf.field);
  if (!column || leaf.kind === 'null' || leaf.field.type === 'boolean') return [];
  const wanted = { table: column.table, columns: [column.name] };
  if (leaf.kind !== 'text') return [wanted];
  // A test of a related key's text is tried on the related table.
  if (leaf.field.type !== 'text' || !isPlainlyFolded(leaf) || column.table !== plainColumn(root, leaf.field)?.table)
    return [];
  return [{ ...wanted, text: leaf.match === 'equals' || leaf.match === 'startsWith' ? 'start' : 'part' }];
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
