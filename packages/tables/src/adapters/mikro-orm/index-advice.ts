import { createHash } from 'node:crypto';
import type { EntityMetadata, EntityProperty } from '@mikro-orm/core';
import { type FieldCondition, fieldsOf, leavesOf } from '../../query/condition.ts';
import type { Field } from '../../query/field.ts';
import type { PageQuery } from '../../query/query.ts';
import type { FromClause } from './from-clause.ts';
import { hasColumns, holdsForeignKey, isArray, keyColumns, requirePath, targetOf } from './paths.ts';
import type { Session } from './session.ts';

interface Wanted {
  readonly meta: EntityMetadata;
  /** An index that starts with these columns will do. */
  readonly columns: readonly string[];
  /** Columns that are read against the direction of the others. */
  readonly descending?: readonly string[];
  /** It serves a search for part of its one column's text. */
  readonly isText?: boolean;
}

/** `CREATE INDEX` statements for what the query sorts, filters, searches and joins by, unless such an index exists. */
export async function adviseIndexes(
  session: Session,
  from: FromClause,
  { where, order, fields }: Pick<PageQuery, 'where' | 'order' | 'fields'>,
): Promise<string[]> {
  const { statement, meta } = from;
  const { dialect } = statement;
  const narrowing = [...fieldsOf(where), ...order.map(({ field }) => field)];
  const wanted = [
    ...forOrder(meta, { where, order }),
    ...leavesOf(where).flatMap((leaf) => forCondition(meta, leaf)),
    ...narrowing.flatMap((field) => relationsOf(meta, field)).flatMap((step) => forRelation(session, step, true)),
    ...fields.flatMap((field) => relationsOf(meta, field)).flatMap((step) => forRelation(session, step, false)),
  ];
  const advice: string[] = [];
  const known = new Map<EntityMetadata, string[][]>();
  for (const { meta: owner, columns, descending = [], isText } of wanted.filter((one) => !one.meta.tptParent)) {
    const schema = statement.schemaOf(owner);
    if (!known.has(owner)) {
      const rows = await session.run(dialect.indexesSql(owner.tableName, schema, statement.quote));
      known.set(owner, [keyColumns(owner), ...rows.map((row) => String(row.columns).split(','))]);
    }
    const indexes = known.get(owner) ?? [];
    const start = isText ? [`trigram:${columns[0]}`] : columns;
    if (indexes.some((index) => start.every((name, place) => index[place] === name))) continue;
    indexes.push([...start]);
    const create = `create index ${statement.identifier(indexName(owner, columns, isText))} on ${statement.identifier(schema ? `${schema}.${owner.tableName}` : owner.tableName)}`;
    const terms = columns.map((name) => statement.identifier(name) + (descending.includes(name) ? ' desc' : ''));
    advice.push(...(isText ? (dialect.textIndex?.(create, terms.join()) ?? []) : [`${create} (${terms.join(', ')});`]));
  }
  return [...new Set(advice)];
}

function indexName({ tableName }: EntityMetadata, columns: readonly string[], isText?: boolean): string {
  const name = [tableName, ...columns, isText ? 'trigram' : 'index'].join('_');
  return name.length <= 60
    ? name
    : `${name.slice(0, 50)}_${createHash('sha256').update(name).digest('hex').slice(0, 8)}`;
}

/** The plain column that a field is, and the entity that has it. */
function columnOf(root: EntityMetadata, field: Field): { meta: EntityMetadata; name: string } | undefined {
  if (field.kind !== 'path') return undefined;
  const { relations, property } = requirePath(root, field.path);
  const last = relations.at(-1);
  if (last && relations.length === 1 && holdsForeignKey(last) && property.primary && last.joinColumns.length === 1) {
    return { meta: root, name: last.joinColumns[0] ?? '' };
  }
  return hasColumns(property) && !isArray(property)
    ? { meta: last ? targetOf(last) : root, name: property.fieldNames[0] ?? '' }
    : undefined;
}

/** The columns that every row shares come first, then the order, which ends with the key. */
function forOrder(meta: EntityMetadata, { where, order }: Pick<PageQuery, 'where' | 'order'>): Wanted[] {
  const own = (field: Field): string[] =>
    [columnOf(meta, field)].flatMap((column) => (column?.meta === meta ? [column.name] : []));
  const sorted = order.flatMap(({ field }) => own(field));
  if (sorted.length < order.length) return [];
  const fixed = (where.kind === 'and' ? where.conditions : [where]).flatMap((one) =>
    one.kind === 'in' && one.values.length === 1 ? own(one.field) : [],
  );
  const descending = order.filter(({ desc }) => desc !== order[0]?.desc).flatMap(({ field }) => own(field));
  return [{ meta, columns: [...new Set([...fixed, ...sorted])], descending }];
}

function forCondition(root: EntityMetadata, leaf: FieldCondition): Wanted[] {
  const column = columnOf(root, leaf.field);
  if (!column || leaf.kind === 'null' || leaf.field.type === 'boolean') return [];
  const wanted = { meta: column.meta, columns: [column.name] };
  if (leaf.kind !== 'text') return [wanted];
  return leaf.field.type === 'text' && !leaf.caseSensitive && leaf.transformers.length === 0
    ? [{ ...wanted, isText: true }]
    : [];
}

function relationsOf(root: EntityMetadata, field: Field): { owner: EntityMetadata; relation: EntityProperty }[] {
  if (field.kind === 'sql' || field.parts) return [];
  const { relations } = requirePath(root, field.kind === 'path' ? field.path : field.of.path);
  return relations.map((relation, index) => ({
    owner: index === 0 ? root : targetOf(relations[index - 1] as EntityProperty),
    relation,
  }));
}

/** Children are always found by their foreign key. A row's own one matters only when the related row narrows it. */
function forRelation(
  { em }: Session,
  { owner, relation }: ReturnType<typeof relationsOf>[number],
  narrows: boolean,
): Wanted[] {
  if (holdsForeignKey(relation)) return narrows ? [{ meta: owner, columns: relation.joinColumns }] : [];
  if (relation.pivotEntity)
    return [{ meta: em.getMetadata().get(relation.pivotEntity), columns: relation.joinColumns }];
  return [{ meta: targetOf(relation), columns: targetOf(relation).properties[relation.mappedBy]?.joinColumns ?? [] }];
}
