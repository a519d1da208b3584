import type { EntityMetadata, EntityProperty } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import type { Dialect } from './dialects/dialect.ts';
import type { NativeConditions } from './native-conditions.ts';
import { hasColumns, keyColumns, targetOf } from './paths.ts';
import type { Thresholds } from './thresholds.ts';
import type { Visibilities } from './visibility.ts';

/** What the parts of one SQL statement share: names, quoting, and which rows the caller may see. */
export class Statement {
  readonly em: SqlEntityManager;
  readonly dialect: Dialect;
  readonly thresholds: Thresholds;
  /** Ends each SELECT that reads a table. */
  readonly locking: string;
  readonly #visibilities: Visibilities;
  readonly #natives: NativeConditions;
  #aliases = 0;

  constructor(
    em: SqlEntityManager,
    settings: { dialect: Dialect; thresholds: Thresholds; readsLatest: boolean },
    visibilities: Visibilities,
    natives: NativeConditions,
  ) {
    this.em = em;
    this.dialect = settings.dialect;
    this.thresholds = settings.thresholds;
    this.locking = settings.readsLatest ? ' for update' : '';
    this.#visibilities = visibilities;
    this.#natives = natives;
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
    return `${meta.tptParent ? this.#withAncestors(meta) : this.tableName(meta)} as ${alias}`;
  }

  tableName(meta: EntityMetadata): string {
    const schema = this.schemaOf(meta);
    return this.identifier(schema ? `${schema}.${meta.tableName}` : meta.tableName);
  }

  /** With table-per-type inheritance, an entity's columns are spread over its own table and its ancestors'. */
  #withAncestors(meta: EntityMetadata): string {
    const [own, key] = [this.alias(), keyColumns(meta)];
    const columns = new Map(key.map((name) => [name, this.column(own, name)]));
    const tables = [];
    for (let part: EntityMetadata | undefined = meta; part; part = part.tptParent) {
      const alias = part === meta ? own : this.alias();
      tables.push(
        `${this.tableName(part)} as ${alias}${part === meta ? '' : ` on ${this.equal(own, key, alias, key)}`}`,
      );
      for (const name of (part.ownProps ?? []).filter(hasColumns).flatMap(({ fieldNames }) => fieldNames)) {
        if (!columns.has(name)) columns.set(name, this.column(alias, name));
      }
    }
    return `(select ${[...columns.values()].join(', ')} from ${tables.join(' join ')}${this.locking})`;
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
      const exists = `exists (select 1 from ${this.table(target, inner)} where ${link} and ${this.native(target, inner, where)}${this.locking})`;
      return relation.nullable ? `(${this.column(alias, relation.joinColumns[0] ?? '')} is null or ${exists})` : exists;
    });
    return [...visibility.where.map((where) => this.native(meta, alias, where)), ...required];
  }

  /** Lets MikroORM write a condition in its own language, as a test of the row at `alias`. */
  native(meta: EntityMetadata, alias: string, where: object): string {
    const test = this.#natives.test(meta, alias, where);
    if (test) return test;
    // The condition brought joins, which must not multiply the rows of the outer query.
    const key = keyColumns(meta).map((name) => this.column(alias, name));
    const inner = this.alias();
    const columns = keyColumns(meta).map((name) => this.column(inner, name));
    return `(${key.join(', ')}) in (select ${columns.join(', ')} from (${this.#natives.keyQuery(meta, where)}${this.locking}) as ${inner})`;
  }
}
