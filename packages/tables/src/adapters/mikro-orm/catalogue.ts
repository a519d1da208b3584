import type { EntityMetadata } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import type { Dialect, Run } from '../../sql/dialect.ts';
import type { CatalogueColumn } from '../../sql/model/stored-type.ts';
/** What the database says of the entities' columns. */
export class Catalogue {
  /** By the table's name. With a schema for each tenant, the first that is read stands for all. */
  readonly #tables = new Map<string, Map<string, CatalogueColumn>>();
  readonly #dialect: Dialect;

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  has(meta: EntityMetadata): boolean {
    return Boolean(meta.virtual) || this.#tables.has(idOf(meta));
  }

  /** Some databases do not mind the case of a name. */
  column(meta: EntityMetadata, name: string): CatalogueColumn | undefined {
    const columns = this.#tables.get(idOf(meta));
    const own = columns?.get(name) ?? columns?.get(name.toLowerCase());
    return own ?? (meta.tptParent && this.column(meta.tptParent, name));
  }

  /** Reads the tables that it lacks, and says whether it has found any. */
  async read(em: SqlEntityManager, run: Run): Promise<boolean> {
    const lacking = [...em.getMetadata().getAll().values()].filter(
      (meta) => meta.tableName && !meta.embeddable && !this.has(meta),
    );
    const tables = new Map(lacking.map((meta) => [idOf(meta), { schema: schemaOf(em, meta), table: meta.tableName }]));
    if (tables.size === 0) return false;
    const found = Map.groupBy(await this.#dialect.catalogue([...tables.values()], run), ({ origin }) =>
      JSON.stringify([origin.schema, origin.table]),
    );
    for (const [id, { schema, table }] of tables) {
      const columns = found.get(JSON.stringify([schema, table]));
      if (!columns) continue;
      const named = (spell: (name: string) => string): [string, CatalogueColumn][] =>
        columns.map((column) => [spell(column.origin.column), column]);
      this.#tables.set(id, new Map([...named((name) => name.toLowerCase()), ...named((name) => name)]));
    }
    return found.size > 0;
  }
}

function idOf({ schema, tableName }: EntityMetadata): string {
  return JSON.stringify([schema, tableName]);
}

/** `undefined` for the database's default. */
export function schemaOf(em: SqlEntityManager, meta: EntityMetadata): string | undefined {
  const named = [meta.schema, em.schema, em.config.get('schema')].find((name) => name && name !== '*');
  return named === em.getPlatform().getDefaultSchemaName() ? undefined : named;
}
