import type { EntityMetadata, EntityProperty } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import type { Dialect } from './dialects/dialect.ts';
import { keyColumns, targetOf } from './paths.ts';
import type { Visibilities } from './visibility.ts';

/** What the parts of one SQL statement share: names, quoting, and which rows the caller may see. */
export class Statement {
  readonly em: SqlEntityManager;
  readonly dialect: Dialect;
  readonly #visibilities: Visibilities;
  #aliases = 0;

  constructor(em: SqlEntityManager, dialect: Dialect, visibilities: Visibilities) {
    this.em = em;
    this.dialect = dialect;
    this.#visibilities = visibilities;
  }

  alias(): string {
    return `t${this.#aliases++}`;
  }

  readonly quote = (value: unknown): string => String(this.em.getPlatform().quoteValue(value));

  identifier(name: string): string {
    return this.em.getPlatform().quoteIdentifier(name);
  }

  column(alias: string, name: string): string {
    return `${alias}.${this.identifier(name)}`;
  }

  schemaOf(meta: EntityMetadata): string | undefined {
    const schema = this.em.getDriver().getSchemaName(meta, { schema: this.em.schema });
    return schema === this.em.getPlatform().getDefaultSchemaName() ? undefined : schema;
  }

  table(meta: EntityMetadata, alias: string): string {
    // Such an entity is spread over its ancestors' tables, and the ORM knows how to put it together.
    if (meta.tptParent)
      return `(${this.em.createQueryBuilder(meta.class).select('*').getFormattedQuery()}) as ${alias}`;
    const schema = this.schemaOf(meta);
    return `${this.identifier(schema ? `${schema}.${meta.tableName}` : meta.tableName)} as ${alias}`;
  }

  equal(left: string, leftColumns: readonly string[], right: string, rightColumns: readonly string[]): string {
    return leftColumns
      .map((name, index) => `${this.column(left, name)} = ${this.column(right, rightColumns[index] ?? '')}`)
      .join(' and ');
  }

  hides(relation: EntityProperty): boolean {
    const visibility = this.#visibilities.get(relation);
    return !visibility || visibility.where.length > 0 || visibility.dependsOn.length > 0;
  }

  /** The conditions under which the entity filters let the row at `alias` be seen. */
  visible(meta: EntityMetadata, alias: string, via?: EntityProperty): string[] {
    const visibility = this.#visibilities.get(via ?? meta);
    if (!visibility) throw new Error(`The entity filters of ${meta.className} were not loaded.`);
    const required = visibility.dependsOn.map(({ relation, where }) => {
      const [target, inner] = [targetOf(relation), this.alias()];
      const link = this.equal(alias, relation.joinColumns, inner, relation.referencedColumnNames);
      const exists = `exists (select 1 from ${this.table(target, inner)} where ${link} and ${this.native(target, inner, where)})`;
      return relation.nullable ? `(${this.column(alias, relation.joinColumns[0] ?? '')} is null or ${exists})` : exists;
    });
    return [...visibility.where.map((where) => this.native(meta, alias, where)), ...required];
  }

  /** Lets MikroORM write a condition in its own language, as a test of the row at `alias`. */
  native(meta: EntityMetadata, alias: string, where: object): string {
    const query = (name: string, condition: object): string =>
      this.em
        .createQueryBuilder(meta.class, name)
        .select(meta.primaryKeys as never[])
        .where(condition as never)
        .getFormattedQuery();
    const [bare, filtered] = [query(alias, {}), query(alias, where)];
    if (filtered.startsWith(`${bare} where `) && !meta.tptParent) return `(${filtered.slice(bare.length + 7)})`;
    // The condition brought joins, which must not multiply the rows of the outer query.
    const key = keyColumns(meta).map((name) => this.column(alias, name));
    const inner = this.alias();
    const columns = keyColumns(meta).map((name) => this.column(inner, name));
    return `(${key.join(', ')}) in (select ${columns.join(', ')} from (${query(this.alias(), where)}) as ${inner})`;
  }
}
