import type { Field, PathField } from '../../query/field.ts';
import { pathField } from '../../query/field.ts';
import type { Codec } from '../codecs/codec.ts';
import type { Dialect } from '../dialect.ts';
import type { OrmCondition, Visibility } from '../executor.ts';
import type { Sql } from '../fragment.ts';
import { allTests, anyTest, joinSql, nothing, sql } from '../fragment.ts';
import type { RelationModel, TableModel } from '../model/model.ts';
import { resolvePath } from '../model/paths.ts';
import type { Thresholds } from '../thresholds.ts';
import { codecOf } from './codec-of.ts';

/** What the ORM has written beforehand, since it may do so asynchronously. */
export interface Prepared {
  /** For the root table, and for each relation that the fields cross. */
  readonly visibilities: ReadonlyMap<TableModel | RelationModel, Visibility>;
  readonly conditions: ReadonlyMap<object, OrmCondition>;
}

export interface StatementSettings extends Prepared {
  readonly dialect: Dialect;
  readonly thresholds: Thresholds;
  /** Whether every read must lock, because a plain one would see the rows as they were when the transaction began. */
  readonly readsLatest: boolean;
  readonly groupedRelations: ReadonlySet<RelationModel>;
  schemaOf(table: TableModel): string | undefined;
  queryOf(table: TableModel): Sql | undefined;
}

/** What the parts of one SQL statement share: names, and which rows the caller may see. */
export class Statement {
  readonly dialect: Dialect;
  readonly thresholds: Thresholds;
  /** Ends each SELECT that reads a table. */
  readonly locking: Sql;
  readonly schemaOf: StatementSettings['schemaOf'];
  readonly groupedRelations: ReadonlySet<RelationModel>;
  readonly #prepared: Prepared;
  readonly #queryOf: StatementSettings['queryOf'];
  readonly #codecs = new Map<Field, { table: TableModel; codec: Codec }>();
  #aliases = 0;

  constructor(settings: StatementSettings) {
    this.dialect = settings.dialect;
    this.thresholds = settings.thresholds;
    this.locking = settings.readsLatest ? sql` for update` : nothing;
    this.schemaOf = settings.schemaOf;
    this.groupedRelations = settings.groupedRelations;
    this.#prepared = settings;
    this.#queryOf = settings.queryOf;
  }

  codec(table: TableModel, field: Field): Codec {
    const known = this.#codecs.get(field);
    if (known?.table === table) return known.codec;
    const codec = codecOf(this.dialect, table, field);
    this.#codecs.set(field, { table, codec });
    return codec;
  }

  alias(): Sql {
    return sql`t${this.#aliases++}`;
  }

  column(alias: Sql, name: string): Sql {
    return sql`${alias}.${this.dialect.identifier(name)}`;
  }

  columns(alias: Sql, names: readonly string[]): Sql[] {
    return names.map((name) => this.column(alias, name));
  }

  table(table: TableModel, alias: Sql): Sql {
    const query = this.#queryOf(table);
    if (query) return sql`(${query}${this.locking}) as ${alias}`;
    return sql`${table.parent ? this.#withAncestors(table) : this.tableName(table)} as ${alias}`;
  }

  tableName(table: TableModel): Sql {
    const schema = this.schemaOf(table);
    const name = this.dialect.identifier(table.name);
    return schema ? sql`${this.dialect.identifier(schema)}.${name}` : name;
  }

  equal(left: Sql, leftColumns: readonly string[], right: Sql, rightColumns: readonly string[]): Sql {
    const others = this.columns(right, rightColumns);
    return allTests(this.columns(left, leftColumns).map((column, index) => sql`${column} = ${others[index] as Sql}`));
  }

  /** Whether the ORM's filters may hide the related row. */
  hides(relation: RelationModel): boolean {
    const visibility = this.#prepared.visibilities.get(relation);
    return !visibility || visibility.where.length > 0 || visibility.dependsOn.length > 0;
  }

  /** The tests under which the ORM's filters let the row at `alias` be seen. */
  visible(table: TableModel, alias: Sql, via?: RelationModel): Sql[] {
    const visibility = this.#prepared.visibilities.get(via ?? table);
    if (!visibility) throw new Error(`The entity filters of ${table.label} were not loaded.`);
    const required = visibility.dependsOn.map(({ relation, where }) => {
      const [target, inner] = [relation.target(), this.alias()];
      const { columns, targetColumns, discriminator } = relation.link();
      const tests = allTests([this.equal(alias, columns, inner, targetColumns), this.#test(target, inner, where)]);
      const exists = sql`exists (select 1 from ${this.table(target, inner)} where ${tests}${this.locking})`;
      if (discriminator) {
        const names = discriminator.values.map((value) => this.dialect.literal(value));
        return anyTest([
          sql`(${this.dialect.among(this.column(alias, discriminator.column), names)}) is not true`,
          exists,
        ]);
      }
      return relation.isNullable ? anyTest([sql`${this.column(alias, columns[0] ?? '')} is null`, exists]) : exists;
    });
    return [...visibility.where.map((where) => this.#test(table, alias, where)), ...required];
  }

  /** A condition in the ORM's own language, as a test of the row at `alias`. */
  native(table: TableModel, alias: Sql, where: object): Sql {
    const condition = this.#prepared.conditions.get(where);
    if (!condition) throw new Error(`A condition on ${table.label} was not prepared.`);
    return this.#test(table, alias, condition);
  }

  /** The field that such a condition compares with one value, if that is all it does. */
  fixedBy(table: TableModel, where: object): PathField | undefined {
    const path = this.#prepared.conditions.get(where)?.fixes;
    const route = path === undefined ? undefined : resolvePath(table, path);
    return path && route ? pathField(path, route.info) : undefined;
  }

  #test(table: TableModel, alias: Sql, condition: OrmCondition): Sql {
    const test = condition.test(alias.text);
    if (test) return test;
    // The condition brought joins, which must not multiply the rows of the outer query.
    const inner = this.alias();
    const keyAt = (at: Sql): Sql =>
      table.viewColumns
        ? this.#spelt(this.columns(at, table.viewColumns))
        : joinSql(this.columns(at, table.keyColumns));
    return sql`(${keyAt(alias)}) in (select ${keyAt(inner)} from (${condition.keys}${this.locking}) as ${inner})`;
  }

  /** Text that only rows with the very same values have. A view's key could let one row pass for another. */
  #spelt(values: readonly Sql[]): Sql {
    const texts = values.map((value) => this.dialect.binary(this.dialect.asText(value)));
    return sql`concat_ws(',', ${joinSql(texts.map((text) => sql`coalesce(length(${text}), -1), ${text}`))})`;
  }

  /** With table-per-type inheritance, a record's columns are spread over its own table and its ancestors'. */
  #withAncestors(table: TableModel): Sql {
    const [own, key] = [this.alias(), table.keyColumns];
    const columns = new Map(key.map((name) => [name, this.column(own, name)]));
    const tables = ancestry(table).map((part) => {
      const alias = part === table ? own : this.alias();
      for (const name of part.ownColumns ?? []) if (!columns.has(name)) columns.set(name, this.column(alias, name));
      const named = sql`${this.tableName(part)} as ${alias}`;
      return part === table ? named : sql`${named} on ${this.equal(own, key, alias, key)}`;
    });
    return sql`(select ${joinSql([...columns.values()])} from ${joinSql(tables, sql` join `)}${this.locking})`;
  }
}

/** The table, then those that hold its inherited columns. */
export function ancestry(table: TableModel): TableModel[] {
  return table.parent ? [table, ...ancestry(table.parent)] : [table];
}
