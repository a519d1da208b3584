import { type Sql, sql, trusted } from '../../fragment.ts';
import type { CatalogueOrigin } from '../../model/stored-type.ts';
import { identifierWriter, singleQuoted } from '../standard-sql.ts';
import type { NativeSqlite } from './functions.ts';
/**
 * Any column of SQLite's can hold any value. An expression can cope with all of them, but cannot use an index. So an
 * indexed column is asked what it really holds, and the answer is kept until the database changes.
 */
export class ColumnContents {
  #connection: NativeSqlite | undefined;
  #statements = new Map<string, { get(): unknown }>();
  readonly #answers = new Map<string, unknown>();
  #changesOfOthers: string | undefined;
  #version: string | undefined;

  /** For each request, since another process may have written. */
  refresh(connection: NativeSqlite): void {
    if (connection !== this.#connection) [this.#statements, this.#version] = [new Map(), undefined];
    this.#connection = connection;
    this.#changesOfOthers = undefined;
  }

  /** Whether the column has an index, as a view's may behind it, and no value for which `isOdd` is true. */
  isIndexedWithout(origin: CatalogueOrigin | undefined, isOdd: (value: Sql) => Sql): boolean {
    return origin !== undefined && this.#isIndexed(origin) && this.first(origin, isOdd) === null;
  }

  /** A value that passes the test: `null` if there is none, and `undefined` if that cannot be known now. */
  first({ schema = 'main', table, column }: CatalogueOrigin, test: (value: Sql) => Sql): unknown {
    const value = identifier(column);
    return this.#ask(
      sql`select ${value} as v from ${identifier(schema)}.${identifier(table)} where ${test(value)} limit 1`,
    );
  }

  #isIndexed({ schema = 'main', table, column }: CatalogueOrigin): boolean {
    const [inSchema, name, wanted] = [schema, table, column].map((text) => trusted(singleQuoted(text))) as [
      Sql,
      Sql,
      Sql,
    ];
    return (
      this.#ask(
        sql`
        select 1 as v from pragma_table_info(${name}, ${inSchema}) where pk and name = ${wanted} union all
        select 1 from pragma_index_list(${name}, ${inSchema}) as list, pragma_index_info(list.name, ${inSchema}) as part
        where part.name = ${wanted} union all
        select 1 from ${identifier(schema)}.sqlite_master where type = 'view' and name = ${name} collate nocase`,
        'schema',
      ) === 1
    );
  }

  #ask({ text }: Sql, of: 'rows' | 'schema' = 'rows'): unknown {
    const connection = this.#connection;
    if (!connection) return undefined;
    try {
      this.#changesOfOthers ??= this.#valuesOf('pragma data_version') + this.#valuesOf('pragma schema_version');
      const version = this.#changesOfOthers + this.#valuesOf('select total_changes()');
      if (version !== this.#version) {
        // A rollback would undo what is seen here, and leave the version as it is.
        if (connection.inTransaction ?? connection.isTransaction)
          return of === 'schema' ? this.#answer(text) : this.#answerInTransaction(text);
        this.#answers.clear();
        this.#version = version;
      }
      if (!this.#answers.has(text)) this.#answers.set(text, this.#answer(text));
      return this.#answers.get(text);
    } catch {
      // The file is locked, or the table is gone. The statement itself will say so.
      return undefined;
    }
  }

  /** Only what an index answers at once is asked anew after each change. */
  #answerInTransaction(text: string): unknown {
    const steps = this.#connection?.prepare(`explain query plan ${text}`).all() as { detail: string }[];
    return steps.some(({ detail }) => detail.startsWith('SCAN')) ? undefined : this.#answer(text);
  }

  #answer(text: string): unknown {
    return (this.#statement(text).get() as { v: unknown } | undefined)?.v ?? null;
  }

  #valuesOf(text: string): string {
    return JSON.stringify(this.#statement(text).get());
  }

  #statement(text: string): { get(): unknown } {
    const statement = this.#statements.get(text) ?? (this.#connection as NativeSqlite).prepare(text);
    this.#statements.set(text, statement);
    return statement;
  }
}

/** In double quotes, the name of a column that does not exist would be read as text. */
export const identifier: (name: string) => Sql = identifierWriter('`');
