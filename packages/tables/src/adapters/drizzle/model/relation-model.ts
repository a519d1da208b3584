import { type Column, is, One, type Relation, type TablesRelationalConfig } from 'drizzle-orm';
import { DefinitionError } from '../../../errors/definition-error.ts';
import type { ColumnModel } from '../../../sql/model/column.ts';
import type { Link, RelationModel } from '../../../sql/model/model.ts';
import type { DrizzleDatabase } from '../drizzle-internals.ts';
import type { DrizzleModel } from './drizzle-model.ts';

export interface DrizzleRelation extends RelationModel {
  /** Where it holds a foreign key: that key's properties. */
  readonly properties: readonly string[];
  target(): DrizzleModel;
}

/** By the rules of Drizzle's `normalizeRelation`. Its 1.0 lacks that, and would fail on the import before it could be refused. */
function endsOf(
  relation: Relation,
  schema: TablesRelationalConfig,
  label: string,
): Record<'fields' | 'references', readonly Column[]> {
  if (is(relation, One) && relation.config) return relation.config;
  const { relationName, sourceTable, referencedTable } = relation;
  const [reverse, ...more] = Object.values(schema)
    .flatMap(({ relations }) => Object.values(relations))
    .filter(
      (other) => other !== relation && other.sourceTable === referencedTable && other.referencedTable === sourceTable,
    )
    .filter((other) => !relationName || other.relationName === relationName);
  if (more.length > 0)
    throw new DefinitionError(
      `Several relations lead back from ${label}. Give both sides of each a "relationName" of its own.`,
    );
  if (!is(reverse, One) || !reverse.config)
    throw new DefinitionError(
      `Nothing says which columns ${label} joins. Declare its other side with one(table, { fields, references }), and put that table and its relations in the schema.`,
    );
  return { fields: reverse.config.references, references: reverse.config.fields };
}

/** `own` has its columns by now. */
export function relationModel(
  name: string,
  relation: Relation,
  own: DrizzleModel,
  target: () => DrizzleModel,
  { schema = {} }: DrizzleDatabase['_'],
): DrizzleRelation {
  const propertiesIn = ({ config }: DrizzleModel, columns: readonly Column[]): string[] =>
    columns.map((column) => [...config.columns].find(([, other]) => other === column)?.[0] ?? '');
  const [isOne, fields] = [
    is(relation, One),
    is(relation, One) ? propertiesIn(own, relation.config?.fields ?? []) : [],
  ];
  const columns = fields.map((property) => own.members.get(property) as ColumnModel | undefined);
  const stored = columns[0]?.stored;
  // A row's own key leads to another table's foreign key, unless a constraint says that it is one too.
  const holdsForeignKey =
    fields.length > 0 && (fields.join() !== own.primary.join() || stored?.origin?.isForeignKey === true);
  const isNullable =
    !holdsForeignKey || columns.some((column) => column?.info.nullable) || stored?.origin?.isForeignKey !== true;
  const findLink = (): Link => {
    const ends = endsOf(relation, schema, `${own.label}.${name}`);
    const [near, far] = [propertiesIn(own, ends.fields), propertiesIn(target(), ends.references)];
    if (
      isOne &&
      !target().config.unique.some((unique) => unique.every((property) => far.includes(property))) &&
      target().config.primary.length > 0
    )
      throw new DefinitionError(
        `${own.label}.${name} is a relation to one row, but several rows of ${target().label} may have the same ${far.join(', ')}. Declare that unique, or use many().`,
      );
    return {
      columns: near.map(own.columnOf),
      targetColumns: far.map(target().columnOf),
      isConstrained: holdsForeignKey && stored?.origin?.isForeignKey === true && far.join() === target().primary.join(),
      stored: holdsForeignKey ? stored : undefined,
    };
  };
  let link: Link | undefined;
  return {
    kind: 'relation',
    name,
    properties: fields,
    isMany: !isOne,
    holdsForeignKey,
    isNullable,
    declared:
      holdsForeignKey &&
      columns.every((column) => column?.declared) &&
      !fields.some((property) => own.primary.includes(property))
        ? { isNullable: columns.every((column) => column?.declared?.isNullable) }
        : undefined,
    target,
    link() {
      link ??= findLink();
      return link;
    },
  };
}
